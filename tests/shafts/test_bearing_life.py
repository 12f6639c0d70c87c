from math import hypot

import pytest
from pytest import approx

from gearwright.shafts import bearing_life as iso

# FVA Workbench 8.1.0 DEV to ISO 281:2007, on the input shaft of FVA's two-stage gearbox. Source:
# fva_2-stage_industry-gearbox_1-4_results.rexsj, in github.com/fva-net/rexs-diff at commit ffff65a.
# Forces are in kN, speeds in rpm and lives in hours.
FVA_BEARINGS = {
    "6210-2Z": {
        "exponent": iso.BALL_EXPONENT,
        "ratings": (39.0, 24.2),  # dynamic, static
        "radial": (7.075105, 6.933713),
        "axial": 5.888319,
        "speed": 1000,
        "equivalent_load": 12.37794,
        "life": 521.3115,
        "static_safety": 2.442906,
    },
    "K50X58X25": {
        "exponent": iso.ROLLER_EXPONENT,
        "ratings": (44.0, 81.0),
        "radial": (8.176640, 0.552379),
        "axial": 0,
        "speed": 1000 - 358.1315,  # its outer race turns too
        "equivalent_load": 8.195277,
        "life": 7036.653,
        "static_safety": 9.883742,
    },
}


@pytest.mark.parametrize("designation", FVA_BEARINGS)
def test_the_bearings_of_the_fva_workbench(designation):
    theirs = FVA_BEARINGS[designation]
    dynamic, static = theirs["ratings"]
    radial = hypot(*theirs["radial"])
    axial = theirs["axial"]
    load = iso.equivalent_load(radial, axial, 14 * axial / static)  # f_0 = 14 is our assumption
    life = iso.rating_life(dynamic, load, theirs["speed"], theirs["exponent"])
    assert load == approx(theirs["equivalent_load"], rel=0.005)
    assert life == approx(theirs["life"], rel=0.01)
    assert static / iso.static_load(radial, axial) == approx(theirs["static_safety"], rel=1e-4)


@pytest.mark.parametrize(
    ("thrust", "expected"),
    [(0, (1000, 1000)), (300, (1000, 1300)), (-300, (1000, 700)), (-900, (1400, 500))],
)
def test_a_tapered_pair_balances_the_thrust_and_each_holds_what_it_induces(thrust, expected):
    assert iso.tapered_thrusts((3200, 1500), (1.6, 1.5), thrust) == approx(expected)


def test_tapered_loads_on_either_side_of_e():
    assert iso.tapered_load(1000, 370, 0.37, 1.6) == 1000
    assert iso.tapered_load(1000, 1000, 0.37, 1.6) == approx(2000)
    assert iso.tapered_static_load(1000, 1000, 0.88) == approx(1380)
    assert iso.tapered_static_load(1000, 100, 0.88) == 1000
