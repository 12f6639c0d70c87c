from itertools import pairwise
from math import pi

import numpy as np
import pytest
from pytest import approx

from gearwright.shafts.beam import Beam, beam_line
from gearwright.shafts.critical_speed import critical_speed, rayleigh_speed
from gearwright.shafts.loads import Load
from gearwright.shafts.shape import Section, ShaftShape
from gearwright.shafts.statics import diagram, reactions

E, NU = 210000, 0.3
G = E / 2.6
EI = E * pi * 40**4 / 64
KGA = 7.8 / 8.8 * G * pi * 20**2


def beam(lengths, diameters, supports, bore=0.0, modulus=E):
    ends = pairwise(np.cumsum([0, *lengths]).tolist())
    sections = tuple(Section("", *z, d) for z, d in zip(ends, diameters, strict=True))
    return Beam(ShaftShape(sections, (), bore=bore), supports, modulus, NU)


def test_a_central_load():
    line = beam_line(beam([300], [40], (0, 300)), [Load("", 150, (1000, 0, 0))], [0, 150])
    assert line.deflection[1] == approx([1000 * (300**3 / (48 * EI) + 300 / (4 * KGA)), 0])
    assert line.slope[:, 0] == approx([1000 * 300**2 / (16 * EI), 0])


@pytest.mark.parametrize(("supports", "tip"), [((0, 200), 300), ((300, 100), 0)])
def test_an_overhung_load(supports, tip):
    line = beam_line(beam([300], [40], supports), [Load("", tip, (0, 1000, 0))], [tip])
    assert line.deflection[0, 1] == approx(1000 * (100**2 * 300 / (3 * EI) + 150 / KGA))


def test_a_couple_at_a_bearing():
    line = beam_line(beam([300], [40], (0, 300)), [Load("", 0, moment=(1e5, 2e5, 0))], [0])
    assert line.slope[0] == approx(np.array([2e5, -1e5]) * (100 / EI + 1 / (300 * KGA)))


def test_a_slender_tube():
    line = beam_line(beam([9000], [40], (0, 9000), 20), [Load("", 4500, (1, 0, 0))], [4500])
    assert line.deflection[0, 0] == approx(9000**3 / (48 * EI * 15 / 16), rel=2e-4)


@pytest.mark.parametrize("seed", range(20))
def test_the_work_of_any_loads_is_the_strain_energy(seed):
    random = np.random.default_rng(seed)
    lengths, diameters = random.uniform(20, 90, 5), random.uniform(20, 60, 5)
    places = random.uniform(0, lengths.sum(), 6).tolist()
    shaft = beam(lengths, diameters, tuple(places[4:]))
    forces, moments = random.normal(0, 1e3, (4, 3)), random.normal(0, 1e5, (4, 3))
    moments[:, 2] -= moments[:, 2].mean()
    loads = [Load("", *each) for each in zip(places, forces, moments, strict=False)]
    line = beam_line(shaft, loads, places)
    turns = np.column_stack([-line.slope[:, 1], line.slope[:, 0], line.twist])
    work = np.sum(forces[:, :2] * line.deflection[:4]) + np.sum(moments * turns[:4])

    loads += reactions(loads, ("A", "B"), shaft.supports, 0)
    energy = 0
    for section in shaft.shape.sections:
        size = section.diameter / 40
        for low, high in pairwise(diagram(loads, section.start, section.end)):
            a, b = np.array(low.moment[:2]), np.array(high.moment[:2])
            bending = (a @ a + a @ b + b @ b) / (3 * EI) + low.torque**2 * 1.3 / EI
            shear = (low.force[0] ** 2 + low.force[1] ** 2) / KGA
            energy += (high.position - low.position) * (bending / size**4 + shear / size**2)
    assert work == approx(energy)
    assert line.deflection[4:] == approx(0, abs=1e-9)


def test_the_fva_beam_line_up_to_the_pinion():
    """Compare with FVA Workbench 8.1.0 DEV, on the input shaft of FVA's two-stage gearbox.

    Source: fva_2-stage_industry-gearbox_1-4_results.rexsj, in github.com/fva-net/rexs-diff at
    commit ffff65a. Its axes u, v and w are our z, x and y. Beyond 92 mm its pinion stiffens the
    shaft. Its bearing and housing give, so the line is measured from its tangent at the bearing.
    """
    z = np.array([0, 65, 80, 92])
    twist = [-0.6059998, -0.5308530, -0.5135254, -0.5068404]  # degrees
    moved_x = [74.29808, 32.44617, 23.56441, 16.19346]  # µm
    moved_y = [33.82541, 24.64038, 23.30150, 21.99241]
    tilt = np.radians([-0.03688473, -0.00809636])  # dx/dz and dy/dz at the bearing
    bearing = Load("", 65, (-7075.105, -6933.713, 5888.319), (57364.07, -46257.42, 0))

    loads = [Load("", 0, moment=(0, 0, -1e6)), bearing]
    line = beam_line(beam([80, 80, 30], [50, 60, 50], (100, 175)), loads, z)
    assert np.degrees(np.diff(line.twist)) == approx(np.diff(twist), rel=0.002)

    moved = np.column_stack([moved_x, moved_y]) / 1000
    ours = line.deflection[2:] - line.deflection[1] - np.outer(z[2:] - 65, line.slope[1])
    assert ours == approx(moved[2:] - moved[1] - np.outer(z[2:] - 65, tilt), rel=0.02)


def test_the_twist_of_the_tractor_shaft_segment_by_segment():
    # Printed as 5.39e-4 rad, by dividing the whole length by the sum of d⁴.
    lengths, diameters = [7, 40, 42, 37, 43.5, 22, 20], [30, 34, 37, 38.5, 42, 52.5, 25]
    shaft = beam(lengths, diameters, (0, 211.5), modulus=81000 * 2.6)
    loads = [Load("", 0, moment=(0, 0, -351120)), Load("", 211.5, moment=(0, 0, 351120))]
    assert beam_line(shaft, loads, [211.5]).twist[0] == approx(6.4e-3, abs=0.05e-3)


def test_the_critical_speed_of_a_bare_shaft():
    line_mass = 7850e-12 * pi * 20**2
    expected = (pi / 4000) ** 2 * (EI / line_mass) ** 0.5
    assert critical_speed(beam([4000], [40], (0, 4000)), 7850) == approx(expected, rel=2e-4)


def test_the_critical_speed_of_an_overhung_disc():
    flexibility = 100**2 * 300 / (3 * EI) + 150 / KGA
    speed = critical_speed(beam([300], [40], (0, 200)), 0, [(300, 12), (300, 8)])
    assert speed == approx((0.020 * flexibility) ** -0.5)


def test_rayleigh_is_a_close_upper_bound():
    shaft, masses = beam([200, 300], [30, 40], (0, 500)), [(120, 10), (380, 25)]
    loads = [Load("", z, (0, -9.80665 * mass, 0)) for z, mass in masses]
    sag = beam_line(shaft, loads, [120, 380]).deflection[:, 1]
    assert 1 <= rayleigh_speed([10, 25], sag) / critical_speed(shaft, 0, masses) < 1.01


def test_the_critical_speed_of_the_tractor_shaft():
    sag = [3.05, 5.87, 9.53, 12.0, 13.7, 12.9, 12.8, 11.9, 10.0, 7.53, 3.19, 2.96]
    weights = [1, 1, 19.43, 1, 1, 1.82, 1.82, 18.02, 1.82, 1.82, 3.56, 0.5]
    assert rayleigh_speed(weights, np.array(sag) / 1000) == approx(957.5, rel=0.002)
