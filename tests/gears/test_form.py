"""The tooth form against a rack that is rolled past the blank, one small step at a time."""

import random
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from gearwright.gears.form import largest_root_radius, least_shift, tooth_form
from gearwright.gears.gear import Gear, Rack
from gearwright.gears.interference import fillet_clearance
from gearwright.gears.involute import inverse_involute, involute
from gearwright.gears.pair import GearPair, tight_center_distance


def random_gear(seed):
    draw = random.Random(seed)
    angle, dedendum = np.radians(draw.choice([14.5, 20, 25])), draw.uniform(1.15, 1.4)
    return Gear(
        "helical",
        teeth=draw.choice([8, 11, 14, 20, 45, 150]),
        module=draw.uniform(0.5, 10),
        face_width=10,
        pressure_angle=angle,
        helix_angle=np.radians(draw.choice([0, 15, 30, 45])),
        profile_shift=draw.uniform(-0.3, 0.4),
        rack=Rack(1, dedendum, draw.uniform(0.3, 1) * largest_root_radius(dedendum, angle)),
        thickness_allowance=-draw.uniform(0, 0.03),
    )


def distance_to_cutter(gear, points):
    """The least signed distance, in modules, from each point to the rolling rack's tooth."""
    alpha, rounding, module = gear.pressure_angle, gear.rack.root_radius, gear.module
    radius = gear.teeth * module / np.cos(gear.helix_angle) / 2
    feed = gear.profile_shift + gear.thickness_allowance / (2 * module * np.tan(alpha))
    roll = np.linspace(-8, 8, 8001)[:, None] * module / radius
    angle = np.arctan2(points[:, 0], points[:, 1]) - np.pi / gear.teeth + roll
    size = np.hypot(*points.T)
    along = abs(size * np.sin(angle) - radius * roll) * np.cos(gear.helix_angle) / module
    height = (size * np.cos(angle) - radius) / module - feed
    # The cutter is a sharp-cornered tooth, grown all round by its tip radius.
    depth = gear.rack.dedendum - rounding
    across = along - (np.pi / 4 - depth * np.tan(alpha) - rounding / np.cos(alpha))
    below = -depth - height
    to_flank = across * np.cos(alpha) + below * np.sin(alpha)
    at_corner = (across > 0) & (below * np.cos(alpha) > across * np.sin(alpha))
    sharp = np.where(at_corner, np.hypot(across, below), np.maximum(to_flank, below))
    return (sharp - rounding).min(axis=0)


@pytest.mark.parametrize("seed", range(24))
def test_the_rack_touches_every_point_of_the_tooth_and_cuts_none(seed):
    gear, steps = random_gear(seed), np.linspace(0, 1, 15)
    form = tooth_form(gear)
    points = np.concatenate([form.root_land(steps[::7]), form.fillet(steps), form.flank(steps)])
    assert distance_to_cutter(gear, points) == approx(0, abs=2e-5)


@pytest.mark.parametrize("seed", range(24))
def test_the_curves_join(seed):
    form = tooth_form(replace(random_gear(seed), keeps_root=seed % 2 == 0))
    assert form.root_land(1.0) == approx(form.fillet(0.0), abs=1e-6)
    assert form.fillet(1.0) == approx(form.flank(0.0), abs=1e-6)
    assert form.flank(1.0) == approx(form.tip_land(0.0), abs=1e-6)


def test_undercut_begins_at_17_1_teeth():
    assert least_shift(Gear("spur", 17.1, 1, 10)) == approx(0, abs=1e-3)


def test_the_inverse_involute():
    angles = np.radians(np.linspace(1, 80, 50))
    assert inverse_involute(involute(angles)) == approx(angles)


def test_backlash_is_the_sum_of_the_allowances_seen_along_the_normal():
    pinion = random_gear(1)
    wheel = replace(pinion, teeth=57, profile_shift=0.3, thickness_allowance=-0.1)
    pair = GearPair(pinion, wheel, tight_center_distance(pinion, wheel))
    thinning = 0.1 - pinion.thickness_allowance
    assert pair.normal_backlash == approx(thinning * np.cos(pinion.pressure_angle))


@pytest.mark.parametrize("seed", range(24))
def test_a_mate_that_fits_inside_the_rack_never_touches_the_fillet(seed):
    gear = replace(random_gear(seed), thickness_allowance=0)
    rack = gear.rack
    addendum = rack.dedendum - rack.root_radius * (1 - np.sin(gear.pressure_angle))
    mate = replace(gear, teeth=90, profile_shift=-gear.profile_shift, tip_alteration=addendum - 1)
    distance = tight_center_distance(gear, mate)
    assert fillet_clearance(gear, mate, distance) > -1e-9
    assert fillet_clearance(gear, replace(mate, teeth=90, tip_alteration=0.7), distance) < 0
