"""Builds a shaft's solid. Its axis is Z through the origin, and z is the drive's own."""

import cadquery as cq

from gearwright.drive import Shaft
from gearwright.drive.body import gear_body
from gearwright.errors import StageError
from gearwright.shafts.outline import Edge, Point, outline
from gearwright.shafts.shape import Keyseat, ShaftShape
from gearwright.solids.gear import gear_solid


def _only_solid(shape: cq.Shape) -> cq.Solid:
    solids = shape.Solids()
    if len(solids) != 1:
        raise StageError(f"it came out as {len(solids)} solids, not one")
    return solids[0]


def _in_space(point: Point) -> cq.Vector:
    # On the side away from the keyseats, so that they never cross the revolved faces' seams.
    return cq.Vector(0, -point[1], point[0])


def _trace(edge: Edge) -> cq.Edge:
    start = _in_space(edge.start)
    end = _in_space(edge.end)
    if edge.centre is None:
        return cq.Edge.makeLine(start, end)
    centre = _in_space(edge.centre)
    middle = centre + (start + end - centre * 2).normalized() * (start - centre).Length
    return cq.Edge.makeThreePointArc(start, middle, end)


def _turned(shape: ShaftShape) -> cq.Solid:
    edges = outline(shape)
    low = (shape.start, shape.bore / 2)
    high = (shape.end, shape.bore / 2)
    edges += [Edge(edges[-1].end, high), Edge(high, low), Edge(low, edges[0].start)]
    traces = [_trace(edge) for edge in edges if _in_space(edge.start) != _in_space(edge.end)]
    return cq.Solid.revolve(cq.Wire.assembleEdges(traces), [], 360, (0, 0, 0), (0, 0, 1))


def _end_mill(shape: ShaftShape, seat: Keyseat) -> cq.Solid:
    """Build the volume that the cutter sweeps to make a keyseat."""
    middle = (seat.start + seat.end) / 2
    floor = shape.section_at(middle).diameter / 2 - seat.depth
    plane = cq.Plane(origin=(0, floor, middle), xDir=(0, 0, 1), normal=(0, 1, 0))
    swept = cq.Workplane(plane).slot2D(seat.end - seat.start, seat.width).extrude(2 * seat.depth)
    if seat.radius:
        swept = swept.faces("<Y").edges().fillet(seat.radius)
    return _only_solid(swept.findSolid())


def shaft_solid(shape: ShaftShape) -> cq.Solid:
    """Build a shaft from its turned outline, less its bore and its keyseats."""
    cutters = [_end_mill(shape, seat) for seat in shape.keyseats]
    return _only_solid(_turned(shape).cut(*cutters)) if cutters else _turned(shape)


def toothed_shaft_solid(shaft: Shaft) -> cq.Solid:
    """Build a shaft as one solid with the gears that are cut on it.

    Each gear takes the place of its length of shaft, so the two meet on flat faces only, and never
    along the root cylinder that they share.
    """
    shape = shaft.shape
    gears = [mounted for mounted in shaft.gears if mounted.hub is None]
    plain = shaft_solid(shape)
    if not gears:
        return plain
    radius = max(section.diameter for section in shape.sections)
    slabs = []
    toothed = []
    for each in gears:
        width = float(each.gear.total_width)
        slabs.append(cq.Solid.makeCylinder(radius, width, (0, 0, each.position - width / 2)))
        solid = gear_solid(gear_body(each, shaft))
        toothed.append(solid.moved(z=each.position))
    return _only_solid(plain.cut(*slabs).fuse(*toothed, glue=True))
