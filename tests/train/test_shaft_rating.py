import json
from dataclasses import replace
from math import pi

import pytest
from pydantic import ValidationError
from pytest import approx

from gearwright.errors import InputError
from gearwright.report.html import _environment
from gearwright.spec.shaft_rating import ShaftRating
from gearwright.train.input_log import InputLog
from gearwright.train.shafts.shaft_rating import rate_shafts

KEYSEAT = "keyseat of input_coupling"


def rate(drive, record=None, **keys):
    return rate_shafts(drive, ShaftRating.model_validate(keys), record or InputLog("a.toml"))


def notch(ratings, name=KEYSEAT):
    return next(each for each in ratings.results["input_shaft"]["notches"] if each["name"] == name)


def test_every_notch_is_rated_and_the_example_holds(case_a):
    ratings = rate(case_a.drive)
    assert all(check.passed for check in ratings.checks)
    assert len({check.id for check in ratings.checks}) == len(ratings.checks)
    for shaft in case_a.drive.shafts:
        count = len(shaft.shape.fillets + shaft.shape.grooves + shaft.shape.keyseats) + 2
        assert len({each["name"] for each in ratings.results[shaft.name]["notches"]}) == count
    json.dumps(ratings.results, allow_nan=False)


@pytest.mark.parametrize(("torque", "share"), [("steady", 0), ("pulsating", 0.5), ("reversing", 1)])
def test_the_coupling_keyseat_carries_the_torque(case_a, torque, share):
    stress = 7.5e6 / (50 * pi) / (pi * 28**3 / 16)
    entry = notch(rate(case_a.drive, torque=torque, peak_factor=3))
    assert entry["stress_amplitude"][2] == approx(share * stress)
    assert entry["peak_stress"][2] == approx(3 * stress)


def test_the_worst_case_governs(case_a):
    def tripled(load):
        force, moment = (tuple(3 * x for x in each) for each in (load.force, load.moment))
        return replace(load, force=force, moment=moment)

    case = case_a.drive.cases[0]
    duty = case.shafts[0]
    loads, held = (tuple(map(tripled, each)) for each in (duty.loads, duty.reactions))
    heavy = replace(case, name="low", shafts=(replace(duty, loads=loads, reactions=held),))
    one, both = rate(case_a.drive), rate(replace(case_a.drive, cases=(case, heavy, case)))
    before, after = one.results["input_shaft"], both.results["input_shaft"]
    assert after["fatigue_safety"] == approx(before["fatigue_safety"] / 3)
    assert after["largest_deflection"] == approx(3 * before["largest_deflection"])
    assert notch(both)["fatigue_case"] == "low"
    assert both.results["output_shaft"] == one.results["output_shaft"]


@pytest.mark.parametrize(
    ("key", "value", "fails"),
    [
        ("least_fatigue_safety", 100, "input_shaft.fatigue_safety"),
        ("least_yield_safety", 100, "input_shaft.yield_safety"),
        ("gear_deflection", 0.001, "input_shaft.deflection_at_pinion"),
        ("bearing_slope", 0.0001, "input_bearing_a.slope"),
        ("critical_speed_margin", 100, "input_shaft.critical_speed"),
    ],
)
def test_a_given_limit_can_fail(case_a, key, value, fails):
    record = InputLog("a.toml")
    checks = rate(case_a.drive, record, **{key: value}).checks
    assert fails in [check.id for check in checks if not check.passed]
    assert record.inputs[f"shaft_rating, {key}"].origin == "given"


def test_a_given_factor_is_used_and_shown(case_a):
    factors = {"notch_factor": ["auto", "auto", 4], "size_factor": 1}
    ratings = rate(case_a.drive, notch={"Input shaft": {"Keyseat of input coupling": factors}})
    assert notch(ratings)["total_factor"][2] == 4
    assert notch(ratings)["notch_factor"][1] == notch(rate(case_a.drive))["notch_factor"][1]
    shafts = [{"name": name, "rating": rating} for name, rating in ratings.results.items()]
    page = _environment().get_template("shaft_rating.html").render(results={"shafts": shafts})
    assert "4.00*" in page


@pytest.mark.parametrize(
    ("tables", "message"),
    [
        ({"layshaft": {}}, 'Use one of "input_shaft"'),
        ({"input_shaft": {"thread": {}}}, KEYSEAT),
        ({"input_shaft": {KEYSEAT: {"stress_concentration": 2}}}, "Give notch_factor"),
    ],
)
def test_a_factor_that_would_go_unused_is_refused(case_a, tables, message):
    with pytest.raises(InputError, match=message):
        rate(case_a.drive, notch=tables)


def test_a_safety_below_that_of_the_standard_is_refused():
    with pytest.raises(ValidationError, match=r"Use 1\.2 to"):
        ShaftRating(least_fatigue_safety=1.1)
