"""Builds the solids of the housing's tiers and covers, in the drive's own frame."""

from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise
from math import atan2, degrees

import cadquery as cq

from gearwright.drive.housing import Box, Cover, Housing, Point, Ring, Screws, Span
from gearwright.solids.fittings import revolved

_FAR = 1e5  # mm, beyond any housing
_TAPPED_BEYOND = 1.0  # mm past a screw's tip


def _prism(corners: Sequence[Point], along: Span) -> cq.Solid:
    wire = cq.Wire.makePolygon([(x, y, along[0]) for x, y in corners], close=True)
    return cq.Solid.extrudeLinear(wire, [], (0, 0, along[1] - along[0]))


def _box(box: Box) -> cq.Solid:
    (x, right), (y, top), (z, far) = box
    return cq.Solid.makeBox(right - x, top - y, far - z, (x, y, z))


def _turned(rings: Sequence[Ring]) -> Iterator[cq.Solid]:
    """Build the union of solid `rings` as a few stepped cylinders, to keep the booleans quick."""
    for axis in sorted({ring.axis for ring in rings}):
        spans = [
            (round(ring.start, 6), round(ring.end, 6), ring.outer_diameter / 2)
            for ring in rings
            if ring.axis == axis
        ]
        steps = [
            (low, high, max((size for start, end, size in spans if start <= low < end), default=0))
            for low, high in pairwise(sorted({z for start, end, _ in spans for z in (start, end)}))
        ]
        for filled, run in groupby(steps, lambda step: step[2] > 0):
            outline = []
            for radius, group in groupby(run, lambda step: step[2]):
                level = list(group)
                outline += [(level[0][0], radius), (level[-1][1], radius)]
            if filled:
                closed = [(outline[0][0], 0.0), *outline, (outline[-1][0], 0.0)]
                yield revolved(closed).translate(cq.Vector(*axis, 0))


def _holes(screws: Screws, start: float, end: float, diameter: float) -> Iterator[cq.Solid]:
    """Build a cylinder under each screw's head, from the depth `start` to the depth `end`."""
    towards = cq.Vector(screws.towards)
    for point in screws.points:
        yield cq.Solid.makeCylinder(
            diameter / 2, end - start, cq.Vector(point) + towards * start, towards
        )


def _clearance_holes(screws: Screws) -> Iterator[cq.Solid]:
    return _holes(screws, 0, screws.grip, screws.size.clearance_hole)


def _tapped_holes(screws: Screws, least_depth: float = 0) -> Iterator[cq.Solid]:
    end = max(screws.length + _TAPPED_BEYOND, screws.grip + least_depth)
    return _holes(screws, screws.grip, end, screws.size.diameter)


def shell_solid(housing: Housing) -> cq.Shape:
    """Build the housing's whole shell, before it is split into tiers."""
    low, high = housing.length
    walls = (
        low + housing.wall,
        *(z for each in housing.partitions for z in each),
        high - housing.wall,
    )
    rooms = [_prism(housing.inner, span) for span in zip(walls[::2], walls[1::2], strict=True)]
    shell = _prism(housing.outer, housing.length).cut(*rooms)
    shell = shell.fuse(*map(_box, housing.blocks), *_turned(housing.bosses))
    drilled = [*_clearance_holes(housing.feet)]
    for screws in housing.screws:
        drilled += [*_clearance_holes(screws), *_tapped_holes(screws, 2 * screws.size.diameter)]
    for cover in housing.covers:
        drilled += _tapped_holes(cover.screws)
    for plug in housing.plugs:
        radius = plug.thread.diameter / 2
        inwards = (-plug.side, 0, 0)
        drilled.append(cq.Solid.makeCylinder(radius, housing.wall, plug.point, inwards))
    shell = shell.cut(*_turned(housing.voids), *map(_box, housing.passages), *drilled)
    # Merging faces only tidies, and Open CASCADE now and then spoils a solid by it.
    tidied = shell.copy().clean()
    return tidied if tidied.isValid() else shell


def tier_solids(shell: cq.Shape, low: float | None, high: float | None) -> cq.Shape:
    """Cut out the shell between two splits. None stands for no split on that side."""
    levels = -_FAR if low is None else low, _FAR if high is None else high
    return shell.intersect(_box(((-_FAR, _FAR), levels, (-_FAR, _FAR))))


def cover_solid(cover: Cover) -> cq.Shape:
    """Build a bearing cover about its own axis, at the z that it has in the drive."""
    (body,) = _turned(cover.rings)
    x, y = cover.rings[0].axis
    size = cover.diameter
    cutters = [*_turned(cover.hollows), *_clearance_holes(cover.screws)]
    for (across, up), far in cover.flats:
        beyond = _box(((far, far + size), (-size, size), (cover.face - _FAR, cover.face + _FAR)))
        cutters.append(beyond.moved(cq.Location(x, y, 0, rz=degrees(atan2(up, across)))))
    return body.cut(*cutters).translate(cq.Vector(-x, -y, 0))
