"""A train with an idler needs no [[ratio]], and the idler is rated for what it really carries."""

from math import pi

import pytest
from pytest import approx

from gearwright.errors import InputError

TRAIN = """
[duty]
power = 4
speed = 1000
life = 15
{duty}
[[stage]]
shafts = ["input", "stub"]
gears = ["first", "idler"]
kind = "spur"
module = 3
teeth = [22, 37]
{stage}
[[stage]]
shafts = ["stub", "output"]
gears = ["idler", "last"]
teeth = [37, 44]
{second}
"""


def train(duty="", stage="", second=""):
    return TRAIN.format(duty=duty, stage=stage, second=second)


def test_one_ratio_is_assumed_and_the_shafts_lie_in_a_row(calc):
    results = calc(train())
    assert results["passed"]
    assert [each["ratio"] for each in results["ratios"]] == [2]
    assert [shaft["axis"] for shaft in results["shafts"]] == [[0, 0], [88.5, 0], [210, 0]]


def test_the_idlers_shaft_carries_no_torque(calc):
    torque = 4000 / (1000 * pi / 30)
    shafts = calc(train())["shafts"]
    assert [shaft["torque"] for shaft in shafts] == approx([torque, 0, 2 * torque])
    assert [shaft["power"] for shaft in shafts] == [4, 0, 4]


def test_an_idlers_safeties_are_those_of_its_worse_mesh(calc):
    results = calc(train())
    checks = {each["id"]: each["value"] for each in results["checks"]}
    sides = [(stage["rating"], stage["gears"].index("idler")) for stage in results["stages"]]
    assert [rating["factors"]["Y_M"][side] for rating, side in sides] == [0.7, 0.7]
    for check, kind in (("bending_safety", "root"), ("pitting_safety", "contact")):
        each_mesh = [e[f"{kind}_strength"][side] / e[f"{kind}_stress"][side] for e, side in sides]
        assert checks[f"idler.{check}"] == approx(min(each_mesh))


def test_two_ratios_that_load_an_idler_alike_count_as_one(calc):
    twice = calc(train() + '[[ratio]]\nname = "day"\n[[ratio]]\nname = "night"\n')
    for key in ("bending_safety", "pitting_safety"):
        once = calc(train())["stages"][0]["rating"][key]
        assert twice["stages"][0]["rating"][key] == approx(once, rel=1e-6)


def test_a_wanted_ratio_is_checked(calc):
    failed = [each["id"] for each in calc(train(duty="ratio = 3"))["checks"] if not each["passed"]]
    assert failed == ["duty.ratio_error"]


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"stage": 'loose = "pinion"'}, r"stage 1, loose: .*\nAdd \[\[ratio\]\]"),
        ({"second": "diametral_pitch = 8"}, "3.175 mm"),
    ],
)
def test_a_train_that_contradicts_itself_is_refused(calc, keys, words):
    with pytest.raises(InputError, match=words):
        calc(train(**keys))


@pytest.mark.parametrize("teeth", range(30, 40))
def test_a_helical_idler_has_no_net_thrust_and_always_the_same_checks(calc, teeth):
    results = calc(train().replace("spur", "helical").replace("37", str(teeth)))
    checks = {each["id"]: each["value"] for each in results["checks"]}
    assert checks["idler.circlip_groove_pressure"] == 0
    assert checks["stub_bearing_a.circlip_groove_pressure"] == 0
    assert results["shafts"][1]["torque"] == 0
