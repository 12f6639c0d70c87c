"""Finds and copies the example design files."""

from pathlib import Path

from gearwright.errors import InputError
from gearwright.workflow.files import create_design


def examples() -> dict[str, Path]:
    """Give the examples' paths by name. They are inside an installed package, or in models/."""
    package = Path(__file__).resolve().parents[1]
    folder = package / "examples"
    if not folder.is_dir():
        folder = package.parents[1] / "models"
    return {path.stem: path for path in sorted(folder.glob("*.toml"))}


def copy_example(name: str, path: Path | None) -> Path:
    """Write an example to a file that does not exist yet, by default NAME.toml."""
    known = examples()
    source = known.get(name.lower().removesuffix(".toml"))
    if source is None:
        raise InputError(f"There is no example {name!r}. Choose one of: {', '.join(known)}.")
    path = path or Path(source.name)
    create_design(path, source.read_bytes())
    return path
