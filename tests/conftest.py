"""Fixtures that several layers' tests share."""

import os
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest

# Tests run side by side, one to a core. This must be set before numpy is first imported.
for variable in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"):
    os.environ.setdefault(variable, "1")
# No test may pass on what an earlier one left. Those of the cache turn it on.
os.environ["GEARWRIGHT_CACHE"] = "off"

MODELS = Path(__file__).parents[1] / "models"


@pytest.fixture(scope="session")
def models():
    """The folder of the shipped design files."""
    return MODELS


@pytest.fixture(scope="session")
def case_a():
    """The Sizing of the herringbone example."""
    from gearwright.spec import read_design
    from gearwright.train import size

    return size(read_design(MODELS / "herringbone.toml"))


@pytest.fixture(scope="session")
def draft_run(tmp_path_factory):
    """`gearwright run` on the herringbone example at draft quality: `out` and `process`."""
    out = tmp_path_factory.mktemp("draft") / "essai n° 1"
    design = MODELS / "herringbone.toml"
    arguments = ["run", design, "--out", out, "--quality", "draft"]
    process = subprocess.run(
        [sys.executable, "-m", "gearwright", *arguments],
        capture_output=True,
        text=True,
        env=os.environ | {"GEARWRIGHT_CACHE": ""},
    )
    assert process.returncode in (0, 1), process.stderr
    return SimpleNamespace(out=out, process=process)


@pytest.fixture
def baseline_cache(tmp_path_factory, monkeypatch):
    """A cache for the tests of baselines alone, so that a design in two of them is solved once."""
    folder = tmp_path_factory.getbasetemp() / "baseline cache"
    monkeypatch.setenv("GEARWRIGHT_CACHE", str(folder))


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Keep a file's tests in one process of xdist, and likewise all that share a run or a cache."""
    for item in items:
        shared = (name for name in ("draft_run", "baseline_cache") if name in item.fixturenames)
        item.add_marker(pytest.mark.xdist_group(next(shared, item.nodeid.split("::")[0])))
