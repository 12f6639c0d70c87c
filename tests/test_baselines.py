"""Every example still gives its stored baseline, with solids, contact and finite elements."""

from pathlib import Path

import pytest

import gearwright
from gearwright.workflow.regression.views import as_text

ROOT = Path(__file__).parents[1]
EXAMPLES = sorted(path.stem for path in ROOT.glob("models/*.toml"))
# It shows what failing checks look like. Its baseline holds which of them fail.
FAILS_ITS_CHECKS = "tractor"


@pytest.mark.parametrize("name", EXAMPLES)
def test_an_example_gives_its_whole_baseline(name, baseline_cache):
    baseline = ROOT / "results" / "baselines" / f"{name}.json"
    outcome = gearwright.check(ROOT / "models" / f"{name}.toml", baseline)
    assert outcome["unchanged"], as_text(outcome)
    assert {row["status"] for row in outcome["quantities"]} == {"same"}
    assert outcome["results"]["passed"] == (name != FAILS_ITS_CHECKS)
