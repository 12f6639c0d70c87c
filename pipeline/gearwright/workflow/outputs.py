"""Gives a command staging folders, which become the outputs only if it succeeds."""

import os
import shutil
import tempfile
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path

from filelock import FileLock, Timeout

from gearwright.errors import InputError
from gearwright.workflow.faults import stage
from gearwright.workflow.files import require_own_spelling
from gearwright.workflow.swap import Folder, swap, undo

Warn = Callable[[str], None]


@dataclass(frozen=True)
class Staging:
    """Holds the folders that will become results/NAME and meshes/NAME, and a scratch folder."""

    results: Path
    meshes: Path
    scratch: Path


def design_folder(out: Path, kind: str, name: str) -> Path:
    """Give the folder of the design `name`. `kind` is "results" or "meshes"."""
    if not name or name.startswith(".") or any(character in name for character in "/\\\0"):
        raise InputError(
            f"name: {name!r} cannot name a folder. Give a name with no slash and no leading dot."
        )
    require_own_spelling(out / kind / name)
    return out / kind / name


@contextmanager
def staged_outputs(out: Path, name: str, warn: Warn, with_meshes: bool = True) -> Iterator[Staging]:
    """Lock the outputs of the design `name`, and replace them if the block ends without error."""
    destinations = [design_folder(out, kind, name) for kind in ("results", "meshes")]
    # Earlier meshes go even when no new ones come: they may be another design's.
    with replacing(destinations, warn, 2 if with_meshes else 1) as (results, meshes):
        scratch = results.staging / "scratch"
        scratch.mkdir()
        yield Staging(results.new, meshes.new, scratch)


@contextmanager
def replacing(destinations: Sequence[Path], warn: Warn, filled: int = 1) -> Iterator[list[Folder]]:
    """Replace Gearwright's files in all `destinations` by those that the block stages.

    Only the first `filled` destinations get new files. The others only lose their old ones.
    """
    folders = [Folder(Path(os.path.realpath(path))) for path in destinations]
    with stage("writing the outputs"), ExitStack() as stack:
        try:
            stack.enter_context(_lock(folders[0].destination))
            _clear(folders)  # after a run that was killed
            stack.callback(_clear, folders)
            for index, folder in enumerate(folders):
                if index < filled or folder.destination.exists():
                    _prepare(folder)
        except Timeout:
            raise InputError(
                f"{destinations[0]}: another run is writing here. "
                "Wait for it to end, or choose another folder with --out."
            ) from None
        except OSError as error:
            raise InputError(
                f"{destinations[0]}: the outputs cannot be written ({error.strerror}: "
                f"{error.filename}). Choose another folder with --out."
            ) from error
        yield folders
        kept = swap(folders)
    for path in kept:
        warn(f"A file that you wrote or edited had the name of an output. It is now {path}.")


def _lock(destination: Path) -> FileLock:
    """Make a lock that the system releases when its holder dies."""
    destination.parent.mkdir(parents=True, exist_ok=True)
    return FileLock(destination.with_name(f".{destination.name}.lock"), timeout=0)


def _prepare(folder: Folder) -> None:
    """Make the staging folder. An unwritable destination fails here, before the work is done."""
    folder.new.mkdir(parents=True)
    if folder.destination.exists():
        tempfile.TemporaryFile(dir=folder.destination).close()


def _clear(folders: Sequence[Folder]) -> None:
    """Take back any unfinished swap, and remove the staging folders."""
    undo(folders)
    for folder in folders:
        if folder.staging.exists():
            shutil.rmtree(folder.staging)
