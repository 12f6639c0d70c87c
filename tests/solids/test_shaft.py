from math import pi, radians
from types import SimpleNamespace

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad

from gearwright.drive.body import ExternalBody
from gearwright.gears.gear import Gear
from gearwright.shafts.shape import Groove, Keyseat, Section, ShaftShape
from gearwright.solids.gear import gear_solid
from gearwright.solids.shaft import shaft_solid, toothed_shaft_solid


def ring(radius, fillet):
    """The volume of a fillet that stands on `radius`, by Pappus's rule."""
    centroid = fillet * (10 - 3 * pi) / (12 - 3 * pi)
    return 2 * pi * (radius + centroid) * (1 - pi / 4) * fillet**2


def seat_volume(seat, radius):
    half, straight = seat.width / 2, seat.end - seat.start - seat.width

    def slice_at(x):
        depth = np.sqrt(radius**2 - x**2) - radius + seat.depth
        return depth * (straight + 2 * np.sqrt(half**2 - x**2))

    fillet = 2 * straight * (1 - pi / 4) * seat.radius**2 - ring(-half, seat.radius)
    return quad(slice_at, -half, half)[0] - fillet


@pytest.mark.parametrize(("scale", "bore"), [(0.3, 0.0), (1.0, 12.0), (4.5, 0.0)])
def test_a_stepped_shaft_has_its_steps_notches_and_bore(scale, bore, through_step, measure):
    def sized(kind, *sizes):
        return kind("", *(scale * size for size in sizes))

    steps = [(-50, 0, 28), (0, 80, 45), (80, 120, 30)]
    seats = (sized(Keyseat, -42, -10, 8, 4, 0.25), sized(Keyseat, 10, 65, 14, 5.5, 0.4))
    shape = ShaftShape(
        tuple(sized(Section, *step) for step in steps),
        (scale, 2 * scale),
        (sized(Groove, 110, 111.6, 28.6, 0.15),),
        seats,
        chamfer=scale,
        bore=bore,
    )
    solid = through_step(shaft_solid(shape))

    turned = sum(pi / 4 * diameter**2 * (end - start) for start, end, diameter in steps)
    turned += ring(14, 1) + ring(15, 2) + 2 * ring(14.3, 0.15) - pi * (15**2 - 14.3**2) * 1.6
    turned -= pi * (14 - 1 / 3) + pi * (15 - 1 / 3)
    milled = seat_volume(seats[0], 14 * scale) + seat_volume(seats[1], 22.5 * scale)
    bored = pi / 4 * bore**2 * 170 * scale
    assert solid.Volume() == approx(turned * scale**3 - milled - bored, rel=1e-5)
    cylinders = measure.cylinders(solid) / scale
    for wanted in [(28, -49, -1), (45, 0, 80), (30, 82, 110), (28.6, 110.15, 111.45)]:
        assert abs(cylinders - wanted).max(axis=1).min() < 1e-6
    flats = [face for face in solid.Faces() if face.geomType() == "PLANE"]
    floors = sorted(face.Center().toTuple()[1:] for face in flats if face.normalAt().y > 0.999)
    assert np.array(floors) / scale == approx(np.array([(10, -26), (17, 37.5)]))
    assert sum(face.geomType() == "TORUS" for face in solid.Faces()) >= 4 + 4


@pytest.mark.parametrize(
    "overrun",
    [0, 3],
    ids=["shoulders at the faces", "root diameter runs on"],
)
def test_a_pinion_cut_on_its_shaft_is_one_solid_with_it(overrun, through_step):
    gear = Gear("helical", 10, 2.0, 20.0, helix_angle=radians(20), profile_shift=0.3)
    low, high, root, neighbour = 40 - overrun, 60 + overrun, gear.root_diameter, 14
    sections = (
        Section("low", 0, low, neighbour),
        Section("pinion", low, high, root),
        Section("high", high, 90, neighbour),
    )
    shape = ShaftShape(sections, (0.5, 0.5), bore=5.0)
    pinion = SimpleNamespace(gear=gear, position=50.0, hub=None)
    solid = through_step(toothed_shaft_solid(SimpleNamespace(shape=shape, gears=[pinion])))
    plain = pi / 4 * (neighbour**2 * (70 - 2 * overrun) + root**2 * 2 * overrun - 25 * 90)
    plain += 2 * ring(neighbour / 2, 0.5)
    assert solid.Volume() == approx(plain + gear_solid(ExternalBody(gear)).Volume(), rel=2e-5)
    flanks = [face for face in solid.Faces() if face.geomType() == "BSPLINE"]
    assert len(flanks) == 4 * 10
    assert {round(vertex.Z, 6) for face in flanks for vertex in face.Vertices()} == {40, 60}
