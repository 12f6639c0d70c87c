from math import sqrt

import pytest
from pytest import approx

from gearwright.shafts import fatigue, notches
from gearwright.shafts.fatigue_steel import Steel, technological_size_factors
from gearwright.shafts.loads import Load
from gearwright.shafts.notches import Notch
from gearwright.shafts.statics import reactions

TEMPERED = Steel("quenched and tempered", 1000, 800)

# FVA Workbench 8.1.0 DEV to DIN 743:2012, on the input shaft of FVA's two-stage gearbox. Source:
# fva_2-stage_industry-gearbox_1-4_results.rexsj, in github.com/fva-net/rexs-diff at commit ffff65a.
# A triple is (tension, bending, torsion). The loads are in N and N·mm.
FVA_NOTCHES = {
    "shoulder at 80 mm": {
        "notch": Notch("shoulder", 49.4, 5.3, 0.8),
        "loads": (-5888.342, 67649.30, 999194.8),
        "peak_stress": (-3.072198, 5.715873, 42.21234),
        "notch_factor": (2.994333, 2.694373, 1.848147),
        "size_factor": (1, 0.874151, 0.874151),
        "total_factor": (3.207597, 3.295537, 2.226655),
        "yield_increase_factor": (1.15, 1.1, 1),
        "amplitude_strength": (148.8105, 153.6038, 138.5695),
        "fatigue_safety": 26.87320,
        "yield_safety": 13.71790,
    },
    "shoulder at 160 mm": {
        "notch": Notch("shoulder", 49.8, 5.1, 1.0),
        "loads": (0, 81082.62, 1011.917),
        "peak_stress": (0, 6.687131, 0.041728),
        "notch_factor": (2.774069, 2.508934, 1.751204),
        "size_factor": (1, 0.873613, 0.873613),
        "total_factor": (2.987333, 3.085170, 2.116990),
        "yield_increase_factor": (1.1, 1.1, 1),
        "amplitude_strength": (165.6938, 170.1628, 148.7932),
        "fatigue_safety": 25.44631,
        "yield_safety": 165.0330,
    },
    "hub of the pinion": {
        "notch": Notch("press fit", 60),
        "loads": (-5888.342, 193993.8, 999194.8),
        "peak_stress": (-2.082575, 9.148170, 23.55953),
        "notch_factor": (2.849430, 2.849430, 1.841881),
        "size_factor": (1, 0.861173, 0.861173),
        "total_factor": (2.849430, 3.308778, 2.138805),
        "yield_increase_factor": (1.1, 1.1, 1),
        "amplitude_strength": (170.2251, 155.5012, 145.5904),
        "fatigue_safety": 16.99807,
        "yield_safety": 24.32251,
    },
}


@pytest.mark.parametrize("name", FVA_NOTCHES)
def test_the_fva_sections(name):
    # This is not a blind test. Four inputs are inferred from FVA's factors: the hub is a press fit,
    # R_z is 12 µm, K_1 is that of a structural steel, and the overload is case 1.
    theirs = FVA_NOTCHES[name]
    steel = Steel("structural", 1100, 900)
    given = {"fatigue_limit": (495, 525, 315)}
    strength = fatigue.notch_strength(theirs["notch"], steel, 60, 12, given)
    peak = fatigue.nominal_stresses(theirs["notch"], *theirs["loads"])
    mean = (peak[0], 0, peak[2])
    amplitude = (0, peak[1], 0)
    bearable = fatigue.amplitude_strength(strength, mean, amplitude, proportional=False)
    assert peak == approx(theirs["peak_stress"], rel=1e-3)
    for factor in ("notch_factor", "size_factor", "total_factor", "yield_increase_factor"):
        assert getattr(strength, factor) == approx(theirs[factor], rel=1e-3), factor
    assert bearable == approx(theirs["amplitude_strength"], rel=1e-3)
    assert fatigue.safety(amplitude, bearable) == approx(theirs["fatigue_safety"], rel=1e-3)
    assert fatigue.safety(peak, strength.yield_limit) == approx(theirs["yield_safety"], rel=1e-3)


def test_the_reactions_of_the_coaxial_reducer():
    held = reactions([Load("", 44, (1000, 350, 0))], ("A", "B"), (0, 65), 0)
    assert [-each.force[i] for i in (0, 1) for each in held] == approx(
        [323, 677, 113, 237], abs=0.5
    )


def test_the_reactions_of_the_tractor_shaft_to_the_radial_forces():
    loads = [Load("", 22, (0, 1637.2, 0)), Load("", 137, (0, 2019.1, 0))]
    held = reactions(loads, ("A", "B"), (0, 210), 0)
    assert [-each.force[1] for each in held] == approx([2168, 1489], rel=0.002)


def test_the_shoulder_of_the_coaxial_reducer():
    # The exercise reads 2.8 and 2.15 off a chart, for 42.5 MPa. DIN's formula, worked by hand:
    # 1 + 1/√(0.062 + 0.1896 + 0.0002) and 1 + 1/√(0.34 + 0.6211 + 0.0076).
    _, bending, torsion = notches.stress_concentration(Notch("shoulder", 26, 4, 0.4))
    assert (bending, torsion) == approx((2.993, 2.016), abs=0.001)
    assert sqrt((6.9 * bending) ** 2 + 3 * (10.1 * torsion) ** 2) == approx(42.5, rel=0.05)


def test_the_groove_of_the_tractor_shaft_with_its_own_factors():
    groove = Notch("groove", 29.4, 0.3, 1.2, 2.4)
    given = {"total_factor": (None, 2.037, 1.75), "fatigue_limit": (None, 500, 300)}
    limits = fatigue.notch_strength(groove, TEMPERED, 16, 6.3, given).alternating_strength
    _, bending, torsion = fatigue.nominal_stresses(groove, 0, 73900, 776600 / 2)
    assert fatigue.safety((0, bending, 0), limits) == approx(8.27, rel=0.003)
    assert fatigue.safety((0, 0, torsion), limits) == approx(2.20, rel=0.003)
    assert fatigue.safety((0, bending, torsion), limits) == approx(2.12, abs=0.011)


@pytest.mark.parametrize(
    ("notch", "bending", "torsion"),
    [
        (Notch("keyseat", 40), 3.0, 1.78),
        (Notch("spline", 29), 1.235, 1.522),
        # ρ* = 0.01862 mm, so that √(t/r_f) is 2.279 in bending and 2.597 in torsion.
        (Notch("groove", 30, 0.8, 0.1, 1.6), 3.241, 2.5),
    ],
)
def test_notch_factors_worked_by_hand_at_the_size_of_the_specimen(notch, bending, torsion):
    strength = fatigue.notch_strength(notch, TEMPERED, 16, 6.3)
    assert strength.notch_factor[1:] == approx((bending, torsion), abs=0.001)


def test_a_strength_stated_for_a_thick_bar_is_not_reduced_twice():
    assert technological_size_factors(TEMPERED, 160) == approx((0.74, 0.66))
    stated = Steel(TEMPERED.group, 740, 528, reference_diameter=160)
    assert technological_size_factors(stated, 160) == (1, 1)
    assert technological_size_factors(stated, 20) == (1, 1)


@pytest.mark.parametrize("mean", [0, 20, 200, 2000])
def test_both_overload_cases_meet_on_the_same_limit_line(mean):
    strength = fatigue.notch_strength(Notch("keyseat", 40), TEMPERED, 40, 6.3)
    limit = fatigue.amplitude_strength(strength, (0, mean, 0), (0, 30, 0), True)[1]
    at_failure = (0, mean * limit / 30, 0)
    assert fatigue.amplitude_strength(strength, at_failure, (0, 1, 0), False)[1] == approx(limit)


def test_a_mean_stress_beyond_yield_leaves_no_safety():
    strength = fatigue.notch_strength(Notch("keyseat", 40), TEMPERED, 40, 6.3)
    limits = fatigue.amplitude_strength(strength, (0, 0, 900), (0, 10, 0), False)
    assert fatigue.safety((0, 10, 0), limits) == 0


def test_a_low_shoulder_is_out_of_range():
    assert notches.out_of_range(Notch("shoulder", 100, 0.5, 0.4)) == ["d/D > 0.98"]
