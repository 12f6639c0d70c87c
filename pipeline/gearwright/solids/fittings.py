"""Builds keys, rings and the envelopes of bought parts, each at the origin with its axis Z."""

from collections.abc import Sequence

import cadquery as cq

from gearwright.catalog.bearings import Bearing
from gearwright.catalog.screws import Screw
from gearwright.drive import Key, MountedCoupling


def key_solid(key: Key) -> cq.Solid:
    """Build a parallel key, its width along X and its height along Y, chamfered top and bottom."""
    width = key.section.width
    height = key.section.height
    plan = cq.Workplane(cq.Plane(origin=(0, -height / 2, 0), xDir=(0, 0, 1), normal=(0, 1, 0)))
    plan = plan.slot2D(key.length, width) if key.form == "A" else plan.rect(key.length, width)
    body = plan.extrude(height)
    chamfer = max(key.section.key_chamfer, key.keyseat.radius)  # to clear the seat's fillet
    body = body.faces("<Y or >Y").edges().chamfer(chamfer)
    return body.findSolid().Solids()[0]


def revolved(outline: Sequence[tuple[float, float]]) -> cq.Solid:
    """Revolve a section's corners (z, radius) about Z. The seam is at −Y, off every joint."""
    corners = [each for index, each in enumerate(outline) if each != outline[index - 1]]
    wire = cq.Wire.makePolygon([(0, -radius, z) for z, radius in corners], close=True)
    return cq.Solid.revolve(wire, [], 360, (0, 0, 0), (0, 0, 1))


def ring_solid(outer_diameter: float, bore: float, length: float, chamfer: float = 0) -> cq.Solid:
    """Build a sleeve. `chamfer` is on both ends of its bore, to clear a shoulder's fillet."""
    outer = outer_diameter / 2
    inner = bore / 2
    half = length / 2
    chamfer = min(chamfer, 0.9 * half, 0.9 * (outer - inner))
    end = [(half - chamfer, inner), (half, inner + chamfer), (half, outer)]
    return revolved([*end, *((-z, radius) for z, radius in reversed(end))])


def bearing_solid(bearing: Bearing) -> cq.Solid:
    """Build a bearing as a plain ring of its boundary dimensions."""
    return ring_solid(bearing.outer_diameter, bearing.bore, bearing.width, bearing.corner_radius)


def coupling_solid(half: MountedCoupling, bore: float, fillet: float, side: int) -> cq.Shape:
    """Build a half coupling: a keyed hub, with its flange at the end that lies to `side`."""
    inner = bore / 2
    flange = half.coupling.outer_diameter / 2
    end = half.length / 2
    section = half.key.section
    hub = min(max(0.8 * bore, inner + section.hub_depth + 4, 0.5 * flange), flange)
    outline = [(fillet - end, inner), (-end, inner + fillet), (-end, hub), (0.3 * end, hub)]
    outline += [(0.3 * end, flange), (end, flange), (end, inner)]
    corner = (-section.width / 2, 0, -end)
    keyway = cq.Solid.makeBox(section.width, inner + section.hub_depth, half.length, corner)
    return revolved([(side * z, radius) for z, radius in outline]).cut(keyway)


def screw_solid(size: Screw, length: float) -> cq.Shape:
    """Build a screw without thread. Its head's underside is at z = 0, and its shank along +Z."""
    head = cq.Workplane().polygon(6, 2 * size.head_radius).extrude(-size.head_height)
    return head.findSolid().fuse(cq.Solid.makeCylinder(size.diameter / 2, length))
