"""Gives a shaft's turned outline, which the solid, the mesh and the drawing revolve or trace."""

from dataclasses import dataclass
from itertools import pairwise
from math import copysign

from gearwright.shafts.shape import Groove, ShaftShape

Point = tuple[float, float]  # (z, radius)


@dataclass(frozen=True)
class Edge:
    """Describes a line, or with a `centre` the concave quarter circle of the notch `notch`."""

    start: Point
    end: Point
    centre: Point | None = None
    notch: str = ""


def _groove_fillets(groove: Groove) -> tuple[Edge, Edge]:
    floor = groove.diameter / 2
    radius = groove.radius
    low = groove.start + radius
    high = groove.end - radius
    level = floor + radius
    return (
        Edge((groove.start, level), (low, floor), (low, level), groove.name),
        Edge((high, floor), (groove.end, level), (high, level), groove.name),
    )


def outline(shape: ShaftShape) -> list[Edge]:
    """Give the edges of the outer surface from the low end to the high, without the end faces."""
    first = shape.sections[0]
    last = shape.sections[-1]
    chamfer = shape.chamfer
    # Each feature is a run of corners and fillets; straight lines then join them in order of z.
    features: list[tuple[float, list[Point | Edge]]] = []
    for (low, high), radius in zip(pairwise(shape.sections), shape.fillets, strict=True):
        z = low.end
        rising = high.diameter > low.diameter
        thin, thick = (low, high) if rising else (high, low)
        foot = (z - copysign(radius, high.diameter - low.diameter), thin.diameter / 2)
        wall = (z, foot[1] + radius)
        crest = (z, thick.diameter / 2)
        centre = (foot[0], wall[1])
        name = f"shoulder from {thin.name} to {thick.name}"
        if rising:
            features.append((z, [Edge(foot, wall, centre, name), crest]))
        else:
            features.append((z, [crest, Edge(wall, foot, centre, name)]))
    for groove in shape.grooves:
        top = shape.section_at((groove.start + groove.end) / 2).diameter / 2
        features.append(
            (groove.start, [(groove.start, top), *_groove_fillets(groove), (groove.end, top)])
        )
    items: list[Point | Edge] = [(first.start + chamfer, first.diameter / 2)]
    for _, run in sorted(features, key=lambda feature: feature[0]):
        items += run
    items += [(last.end - chamfer, last.diameter / 2), (last.end, last.diameter / 2 - chamfer)]

    edges = []
    here = (first.start, first.diameter / 2 - chamfer)
    for item in items:
        target = item.start if isinstance(item, Edge) else item
        if target != here:
            edges.append(Edge(here, target))
        here = target
        if isinstance(item, Edge):
            edges.append(item)
            here = item.end
    return edges
