import pkgutil
import subprocess
import sys
import tomllib
import zipfile
from pathlib import Path

from hatchling.builders.wheel import WheelBuilder
from packaging.requirements import Requirement

import gearwright

ROOT = Path(__file__).parents[1]


def test_no_public_name_is_also_a_subpackage():
    """Importing such a subpackage would replace the function of the same name."""
    modules = {each.name for each in pkgutil.iter_modules(gearwright.__path__)}
    assert modules & set(gearwright.__all__) == set()


def test_the_wheel_holds_the_examples_and_every_file_of_the_package(tmp_path):
    (wheel,) = WheelBuilder(str(ROOT)).build(directory=str(tmp_path), versions=["standard"])
    source = ROOT / "pipeline"
    files = [path for path in source.rglob("*") if path.is_file() and path.suffix != ".pyc"]
    expected = {path.relative_to(source).as_posix() for path in files}
    expected |= {f"gearwright/examples/{path.name}" for path in ROOT.glob("models/*.toml")}
    with zipfile.ZipFile(wheel) as archive:
        assert expected - set(archive.namelist()) == set()
        archive.extractall(tmp_path / "site")
    command = [sys.executable, "-c", "import gearwright as g; print(g.__file__, g.new())"]
    process = subprocess.run(command, cwd=tmp_path / "site", capture_output=True, text=True)
    assert str(tmp_path) in process.stdout, process.stderr
    assert (tmp_path / "site/herringbone.toml").is_file()


def test_every_dependency_is_pinned_within_its_range():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    lines = (ROOT / "requirements.txt").read_text().lower().splitlines()
    pins = dict(line.split("==") for line in lines if not line.startswith("#"))
    for text in project["dependencies"] + project["optional-dependencies"]["dev"]:
        requirement = Requirement(text)
        assert pins[requirement.name] in requirement.specifier
