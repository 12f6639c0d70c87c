"""The rating's own invariants, and its curves at the points that the standard tables."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from gearwright.gears import inspection, quick
from gearwright.gears.form import InvoluteForm, form_diameter
from gearwright.gears.gear import Gear
from gearwright.gears.pair import GearPair, tight_center_distance
from gearwright.gears.rating import Conditions, Steel, rate
from gearwright.gears.rating.conditions import TREATMENTS
from gearwright.gears.rating.life import bending_curve, pitting_curve
from gearwright.gears.rating.load_factors import dynamic_factor
from gearwright.gears.rating.root_form import root_section

HARD = Steel("case-hardened", 1500, 430, hardness=700)


def pair_of(teeth, module, helix, shift, kind="helical"):
    pinion = Gear(kind, teeth, module, 12 * module, helix_angle=helix, profile_shift=shift)
    wheel = replace(pinion, teeth=3 * teeth + 1, profile_shift=0.0, hand=-1)
    return GearPair(pinion, wheel, tight_center_distance(pinion, wheel))


@pytest.mark.parametrize("edition", [2006, 2019])
@pytest.mark.parametrize("treatment", TREATMENTS)
def test_arrays_give_what_numbers_do(treatment, edition):
    random = np.random.default_rng(0)
    sizes = [
        random.integers(12, 60, 20),
        random.uniform(1, 20, 20),
        random.uniform(-0.2, 0.6, 20).clip(0),
        random.uniform(0, 0.5, 20),
    ]
    speeds, steels = 10 ** random.uniform(0, 4.3, 20), (HARD, Steel(treatment, 900, 300))
    at_once = rate(pair_of(*sizes), Conditions(500, speeds, steels, edition=edition))
    for index, speed in enumerate(speeds):
        pair = pair_of(*(each[index].item() for each in sizes))
        alone = rate(pair, Conditions(500, float(speed), steels, edition=edition))
        for key in ("pitting_safety", "bending_safety"):
            assert np.array(getattr(at_once, key))[:, index] == approx(getattr(alone, key))


@pytest.mark.parametrize(("teeth", "shift"), [(12, 0), (20, 0.5), (45, -0.3), (200, 0)])
def test_the_root_section_is_that_of_the_generated_fillet(teeth, shift):
    pair = pair_of(teeth, 1.0, 0.0, shift, "spur")
    x, y = InvoluteForm(pair.pinion).fillet(np.linspace(0, 1, 20_001)).T
    slope = np.unwrap(np.arctan2(-np.gradient(x), np.gradient(y)))
    at = np.abs(slope - np.pi / 6).argmin()
    radius = np.hypot(np.gradient(x), np.gradient(y))[at] / abs(np.gradient(slope)[at])
    section = root_section(pair, 0, 2019)
    assert (section.chord, section.radius) == approx((2 * x[at], radius), rel=1e-3)


def test_naming_the_wheel_first_changes_nothing():
    pair = pair_of(21, 3.0, 0.2, 0.3)
    soft = Steel("through-hardened", 740, 300)
    forward = rate(pair, Conditions(200, 900, (HARD, soft)))
    swapped = GearPair(pair.wheel, pair.pinion, pair.center_distance)
    backward = rate(swapped, Conditions(200 * pair.ratio, 900 / pair.ratio, (soft, HARD)))
    assert backward.pitting_safety[::-1] == approx(forward.pitting_safety)
    assert backward.bending_safety[::-1] == approx(forward.bending_safety)


def test_a_herringbone_has_the_nominal_stresses_of_one_helix_under_half_the_torque():
    helix = pair_of(25, 3.0, 0.5, 0.0)
    gears = (replace(gear, kind="herringbone", face_width=72.0) for gear in helix.gears)
    both = rate(GearPair(*gears, helix.center_distance), Conditions(400, 900, (HARD, HARD)))
    one = rate(helix, Conditions(200, 900, (HARD, HARD)))
    assert both.nominal_contact_stress == approx(one.nominal_contact_stress)
    assert both.nominal_root_stress == approx(one.nominal_root_stress)


def test_life_factors_at_their_corners():
    cycles, nitrided = np.array([1e2, 1e5, 5e7, 1e10, 1e12]), Steel("nitrided", 1250, 420)
    assert pitting_curve(HARD).factor(cycles) == approx([1.6, 1.6, 1, 0.85, 0.85])
    assert pitting_curve(nitrided).factor(np.array([1e5, 2e6])) == approx([1.3, 1])
    assert bending_curve(HARD).factor(np.array([1e3, 3e6, 1e10])) == approx([2.5, 1, 0.85])


def test_the_dynamic_factor_peaks_at_resonance():
    below, at, between, above = (dynamic_factor(n, 0.85, 1.5, 1, 1, 1) for n in (0.5, 1, 1.3, 2))
    assert (below, at, above) == approx((1 + 0.5 * 0.89, 2.56, 1.69))
    assert above < between < at


def test_chosen_spans_and_balls_touch_the_involute():
    random = np.random.default_rng(1)
    gear = Gear(
        "helical",
        random.integers(14, 300, 300),
        random.uniform(0.5, 25, 300),
        100,
        helix_angle=random.uniform(0, 0.75, 300),
        profile_shift=random.uniform(0, 0.6, 300),
    )
    span = inspection.span(gear, inspection.span_teeth(gear), gear.profile_shift)
    for diameter in (
        inspection.span_contact_diameter(gear, span),
        inspection.ball_contact_diameter(gear, inspection.ball_diameter(gear), gear.profile_shift),
    ):
        assert np.all((form_diameter(gear) < diameter) & (diameter < gear.tip_diameter))


def test_the_coaxial_exercises_last_mesh():
    assert quick.bending_stress(827, 20, 1.5) == approx(152, abs=0.5)


def test_the_tractor_studys_least_module():
    # The study rounds ∛11 to 2.22, and cuts 3.406 to 3.40.
    module = quick.least_module(34_110 / 117.1, 7, 30, 384)
    assert 3.40 <= module * 2.22 / 11 ** (1 / 3) < 3.41
