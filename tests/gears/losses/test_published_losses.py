"""Against Aroudj's thesis (Skikda), the measurements that it quotes, STplus, KISSsoft, GEARpie."""

from math import radians

import numpy as np
import pytest
from pytest import approx

from gearwright.gears.gear import Gear, Rack
from gearwright.gears.losses import drag, factors, friction, oil
from gearwright.gears.pair import GearPair, tight_center_distance


def make_pair(teeth, module, width, shifts=(0, 0), distance=None, tips=None, **more):
    def gear(index, alteration=0.0):
        kind = "helical" if more.get("helix_angle") else "spur"
        extra = {"profile_shift": shifts[index], "tip_alteration": alteration}
        return Gear(kind, teeth[index], module, width, **extra, **more)

    gears = [gear(0), gear(1)]
    if tips:
        gears = [gear(i, (tips[i] - gears[i].tip_diameter) / (2 * module)) for i in (0, 1)]
    return GearPair(*gears, distance or tight_center_distance(*gears))


PAIRS = {
    1: make_pair((20, 20), 10, 30, rack=Rack(1, 1.4)),
    2: make_pair((26, 157), 4, 40, (0.16, -0.16), rack=Rack(1, 1.4)),
    3: make_pair(
        (42, 155),
        10,
        400,
        (0.314, 0.238),
        rack=Rack(0.83, 1.3),
        pressure_angle=radians(22.5),
        helix_angle=radians(29),
    ),
}
VISCOSITY = {1: 320, 2: 60, 3: 60}
SPEEDS = {1: np.arange(1, 6) * 500.0, 2: np.arange(1, 7) * 1000.0, 3: np.arange(5, 11) * 180.0}
MEASURED = {
    1: [99.25, 99.43, 99.49, 99.54, 99.52],
    2: [99.48, 99.63, 99.68, 99.72, 99.70, 99.67],
    3: [99.68, 99.61, 99.53, 99.45, 99.30, 99.17],
}
COEFFICIENTS = np.array([0.08, 0.07, 0.06, 0.05, 0.04])


def percent(share):
    return 100 * (1 - share)


def misharin_share(number, speeds):
    pair = PAIRS[number]
    found = friction.misharin_friction(pair, speeds, VISCOSITY[number])
    return found * factors.debongnie_factor(pair)


def assumed_torque(pair):
    """No torque is printed. This gives F_t/(b·d_1)·(u + 1)/u = 2 MPa."""
    return 2 * pair.face_width * pair.pinion.reference_diameter**2 / 2000 / (1 + 1 / pair.ratio)


def windage_share(number, speeds):
    pair = PAIRS[number]
    mist = oil.Oil(VISCOSITY[number], oil.density_at(70, 890)).dynamic_viscosity
    loss = drag.windage_loss(pair.pinion, speeds, mist)
    loss += drag.windage_loss(pair.wheel, speeds / pair.ratio, mist)
    return loss / (assumed_torque(pair) * speeds * np.pi / 30_000)


def test_pair_1_at_constant_friction_is_as_printed():
    pair = PAIRS[1]  # the thesis takes π as 3.14, and cuts digits off
    assert factors.addendum_contact_ratios(pair) == approx((0.778, 0.778), abs=0.001)
    debongnie = percent(COEFFICIENTS * factors.debongnie_factor(pair))
    assert debongnie == approx([98.35, 98.56, 98.76, 98.97, 99.17], abs=0.01)
    velex = percent(COEFFICIENTS * factors.velex_ville_factor(pair, 0.55))
    assert velex == approx([97.85, 98.11, 98.38, 98.65, 98.92], abs=0.011)


def test_pair_2_is_as_printed_only_with_the_wheels_teeth_for_z1():
    share = 0.06 * factors.debongnie_factor(PAIRS[2])
    assert percent(share) == approx(99.35, abs=0.005)
    assert percent(share * 26 / 157) == approx(99.89, abs=0.005)
    velex = percent(COEFFICIENTS * factors.velex_ville_factor(PAIRS[2], 0.55))
    assert velex == approx([98.94, 99.07, 99.20, 99.33, 99.47], abs=0.015)


def test_pair_3_corrected():
    """The printed 99.88 % has the wheel's teeth for z_1, and the contact ratios of pair 2."""
    # From ISO 21771 directly: α_wt = 25.920°, p_bt = 32.463 mm, paths of 21.763 and 14.389 mm.
    assert factors.addendum_contact_ratios(PAIRS[3]) == approx((0.6704, 0.4432), abs=1e-4)
    assert percent(0.06 * factors.debongnie_factor(PAIRS[3])) == approx(99.70, abs=0.005)
    velex = percent(0.06 * factors.velex_ville_factor(PAIRS[3], 0.55))
    assert velex == approx(99.61, abs=0.005)  # 0.06·0.09507·1.1136·0.55/0.8941; printed 99.41


def test_the_curve_fit_gives_the_thesis_table_of_pair_1():
    fit = percent(friction.aroudj_fit(PAIRS[1], SPEEDS[1], 320))
    assert fit == approx([99.38, 99.56, 99.64, 99.69, 99.72], abs=0.011)


@pytest.mark.parametrize("number", [1, 2])
def test_misharin_in_debongnie_is_within_0_2_points_of_the_measurements(number):
    mesh, air = misharin_share(number, SPEEDS[number]), windage_share(number, SPEEDS[number])
    assert percent(mesh) == approx(MEASURED[number], abs=0.2)
    assert percent(mesh + air) == approx(MEASURED[number], abs=0.2)


def test_pair_3_falls_with_speed_only_with_windage():
    speeds = SPEEDS[3] * PAIRS[3].ratio  # the printed speeds, read as the wheel's
    assert all(np.diff(percent(misharin_share(3, speeds))) > 0)
    assert all(np.diff(percent(misharin_share(3, speeds) + windage_share(3, speeds))) < 0)


def warm_oil(temperature, viscosity_40, viscosity_100, density_15):
    viscosity = oil.viscosity_at(temperature, viscosity_40, viscosity_100)
    return oil.Oil(viscosity, oil.density_at(temperature, density_15))


def test_stplus():
    """Compare with the losses that FVA STplus 11.1F calculates for the FZG type C pair.

    Source: the listing stplus/fzg_c/report.sta.txt of TUM FZG, in github.com/tkuhn39/semesterthesis
    at commit edc7165. The pinion carries 130 N·m at 1500 rpm, which is 20.42 kW.
    """
    pair = make_pair((16, 24), 4.5, 14, (0.1818, 0.1714), 91.5, tips=(82.45, 118.35))
    warm = warm_oil(60, 90.02, 10.41, 884.1)
    assert warm.viscosity == approx(36.2, rel=0.01)
    assert warm.dynamic_viscosity == approx(30.93, rel=0.005)
    factor = factors.ohlendorf_factor(pair)
    assert factor == approx(0.195, abs=0.001)
    found = friction.schlenk_friction(pair, 130, 1500, warm.dynamic_viscosity, 0.3)
    assert 20_420 * found * factor == approx(177.9, rel=0.05)  # W


def test_kisssoft():
    """Compare with the losses that KISSsoft 03/2017 A calculates for NREL's 5 MW gearbox, stage 3.

    Source: the report @NREL_5MW/stage_03.rtf, in github.com/gfsReboucas/Drivetrain at commit
    4a88df3. The pinion carries 40,953 N·m at 1165.9 rpm, and the application factor is 1.25.
    """
    tips = (380.747, 1395.376)
    pair = make_pair((24, 95), 14, 360, (0.48, 0.6691), 861, tips, helix_angle=radians(10))
    warm = warm_oil(80, 220, 19, 890)
    factor = factors.ohlendorf_factor(pair)
    assert factor == approx(0.106, abs=0.0005)
    found = friction.niemann_friction(pair, 40_953 * 1.25, 1165.9, warm.dynamic_viscosity, 0.6)
    assert 5000 * found * factor == approx(15.635, rel=0.05)  # kW


def test_gearpie():
    """Compare with C. Fernandes's research program GEARpie, on four of its test gears.

    Source: the reports in REPORT/ of github.com/cfernandesFEUP/GEARpie at commit cb30c91. The
    face widths and roughnesses are from its CLASSES/GEAR_LIBRARY.py.
    """
    spur = {"shifts": (0.1817, 0.1715), "distance": 91.5, "tips": (82.636, 118.544)}
    c14 = make_pair((16, 24), 4.5, 14, **spur)
    c40 = make_pair((16, 24), 4.5, 40, **spur)
    helical = {"distance": 91.5, "helix_angle": radians(15)}
    h501 = make_pair((20, 30), 3.5, 23, (0.1809, 0.0891), tips=(80.672, 116.264), **helical)
    h701 = make_pair((28, 42), 2.5, 17, (0.229, 0.1489), tips=(78.552, 114.386), **helical)
    found = [factors.ohlendorf_factor(pair) for pair in (c14, c40, h501, h701)]
    assert found == approx([0.1986, 0.1986, 0.1639, 0.1225], rel=0.002)

    # Friction is compared on spur teeth only: on helical teeth, GEARpie takes another line load.
    # The arguments are the torque, the speed, η, the gears' mean R_a and X_L.
    roughness = (0.4 + 0.31) / 2
    found = [
        friction.schlenk_friction(c14, 200, 1500, 13.28, roughness, 0.85),
        friction.schlenk_friction(c40, 215.5, 1800, 49.85, roughness, 0.65),
    ]
    assert found == approx([0.0449, 0.0256], rel=0.01)


def test_the_usual_oil_is_near_a_data_sheet():
    found = oil.usual_viscosity_100(np.array([68, 100, 150, 220, 320]))
    assert found == approx([8.8, 11.2, 14.7, 19.0, 24.1], rel=0.035)  # Mobilgear 600 XP
    assert oil.viscosity_at(np.array([40, 100]), 220, 19) == approx([220, 19])


def test_loss_factors_are_the_integral_of_sliding_over_the_path():
    random = np.random.default_rng(4)
    teeth, shifts = random.integers(20, 120, (2, 40)), random.uniform(0, 0.2, (2, 40))
    pair = make_pair(teeth, 3.0, 30.0, shifts)
    assert all(factors.shares_load_in_two(pair))
    low, high = pair.active_rolls[0]
    roll, pitch = np.linspace(low, high, 4001), pair.pinion.base_pitch
    slide = abs(roll - pair.line_of_action / (1 + pair.ratio)) * (1 + 1 / pair.ratio)
    lost = slide / (pair.pinion.base_diameter / 2)
    load = np.where((roll + pitch <= high) | (roll - pitch >= low), 0.5, 1)
    shared = (load * lost).mean(axis=0) * pair.transverse_contact_ratio
    assert factors.debongnie_factor(pair) == approx(shared, rel=0.002)
    even = factors.velex_ville_factor(pair, factors.unrelieved_shape_factor(pair))
    assert even == approx(lost.mean(axis=0), rel=0.002)


def test_arrays_give_what_numbers_do_whichever_gear_is_first():
    def figures(pair, torque, speed):
        return [
            factors.ohlendorf_factor(pair),
            friction.schlenk_friction(pair, torque, speed, 30, 0.8),
            friction.niemann_friction(pair, torque, speed, 30, 0.8),
            friction.misharin_friction(pair, speed, 50),
        ]

    teeth = np.array([[21, 30, 45], [80, 31, 19]])
    many = np.array(figures(make_pair(teeth, 3.0, 30.0, helix_angle=0.3), 500, 1500))
    for (first, second), expected in zip(teeth.T, many.T, strict=True):
        swapped, ratio = make_pair((second, first), 3.0, 30.0, helix_angle=0.3), second / first
        assert figures(swapped, 500 * ratio, -1500 / ratio) == approx(expected)


def test_churning_by_hand():
    # D = 100, f_g = 0.2, R_f = 5.606: (147.4 + 7.37·20·5.606/0.41991)·10^9.4·0.2·50·1e9/2e25.
    gear, dips = Gear("spur", 48, 2.0, 20.0), np.array([-5, 20, 500])
    assert drag.churning_loss(gear, -1000, dips, 50) == approx([0, 2.657e-3, 13.28e-3], rel=0.001)
