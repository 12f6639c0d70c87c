"""Checks that the parts on different shafts keep clear of each other."""

from collections.abc import Iterator
from itertools import combinations, product
from math import dist
from typing import NamedTuple

from gearwright.checks import Check, Criterion
from gearwright.drive import Drive, Shaft
from gearwright.names import spoken
from gearwright.train import criteria
from gearwright.train.bought_parts import seal

# In mm. Two outer rings need some housing between them.
LEAST_GAPS = {criteria.BEARING_CLEARANCE: 2.0, criteria.CLEARANCE: 0.0}


class Cylinder(NamedTuple):
    """Describes the room that a part takes up around a shaft's axis."""

    name: str
    middle: float
    length: float
    diameter: float


def _rings(shaft: Shaft) -> Iterator[Cylinder]:
    """Give the bearings' outer rings. Beside a coupling, a larger seal counts as the ring."""
    for end, mounted in zip(shaft.ends, shaft.bearings, strict=True):
        diameter = mounted.bearing.outer_diameter
        if end.coupling:
            diameter = max(diameter, seal(mounted.bearing.bore).outer_diameter)
        yield Cylinder(mounted.name, mounted.position, mounted.bearing.width, diameter)


def turning_parts(shaft: Shaft) -> Iterator[Cylinder]:
    """Give the room that a shaft and its parts sweep as they turn, without the bearings."""
    for section in shaft.shape.sections:
        middle = (section.start + section.end) / 2
        length = section.end - section.start
        yield Cylinder(section.name, middle, length, section.diameter)
    for gear in shaft.gears:
        yield Cylinder(gear.name, gear.position, gear.gear.total_width, gear.gear.tip_diameter)
        if gear.hub:
            yield Cylinder("hub", gear.position, gear.hub.length, gear.hub.boss_diameter)
    for spacer in shaft.spacers:
        middle = (spacer.start + spacer.end) / 2
        length = spacer.end - spacer.start
        yield Cylinder(spacer.name, middle, length, spacer.outer_diameter)
    for clip in shaft.circlips:
        ring = clip.circlip
        yield Cylinder(clip.name, clip.position, ring.groove_width, ring.seated_diameter)
    for each in shaft.couplings:
        yield Cylinder(each.name, each.position, each.length, each.coupling.outer_diameter)


def _cylinders(shaft: Shaft) -> list[Cylinder]:
    return [*_rings(shaft), *turning_parts(shaft)]


class _Gap(NamedTuple):
    width: float
    where: str
    criterion: Criterion
    shafts: set[str]


def _gaps(drive: Drive) -> Iterator[_Gap]:
    """Give the radial gap between every two parts that lie abreast on different shafts."""
    meshing = [set(mesh.gears) for mesh in drive.meshes]
    for first, second in combinations(drive.shafts, 2):
        distance = dist(first.axis, second.axis)
        bearings = {each.name for each in (*first.bearings, *second.bearings)}
        for one, other in product(_cylinders(first), _cylinders(second)):
            names = {one.name, other.name}
            if names not in meshing and (
                abs(one.middle - other.middle) < (one.length + other.length) / 2 - 1e-6
            ):
                where = f"{one.name} on {first.name} and {other.name} on {second.name}"
                yield _Gap(
                    distance - (one.diameter + other.diameter) / 2,
                    spoken(where),
                    criteria.BEARING_CLEARANCE if names <= bearings else criteria.CLEARANCE,
                    {first.name, second.name},
                )


def cramped_shafts(drive: Drive) -> list[set[str]]:
    """List the pairs of shafts whose parts are too close."""
    return [gap.shafts for gap in _gaps(drive) if gap.width < LEAST_GAPS[gap.criterion] - 1e-9]


def clearance_checks(drive: Drive) -> list[Check]:
    """Check the least radial gap between bearings' outer rings, and between any other parts."""
    widest_first = sorted(_gaps(drive), key=lambda gap: (gap.width, gap.where), reverse=True)
    least = {gap.criterion: gap for gap in widest_first}  # the narrowest comes last, and stays
    return [
        criterion.check("layout", gap.width, limit, f"a − (D_1 + D_2)/2, {gap.where}")
        for criterion, limit in LEAST_GAPS.items()
        if (gap := least.get(criterion))
    ]
