"""Defines the shapes that a sheet holds. The DXF and PDF writers draw only these shapes."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from math import atan, ceil, cos, hypot, sin
from typing import NamedTuple, Self

from gearwright.drawings.toolkit.lettering import HEIGHT, text_width

Point = tuple[float, float]
Box = tuple[float, float, float, float]  # left, bottom, right, top
# (x, y), or (x, y, bulge) where an arc follows. The bulge is the tangent of a quarter of the arc's
# angle, and is positive anticlockwise.
Vertex = tuple[float, ...]
QUARTER = 2**0.5 - 1  # the bulge of a quarter circle
ARROW = 2.5  # the length of an arrowhead


class Layer(NamedTuple):
    """Holds a pen's width and dashes in mm, and a colour index for CAD screens."""

    width: float
    dashes: tuple[float, ...] = ()
    colour: int = 7


LAYERS = {
    "FRAME": Layer(0.7),
    "OUTLINE": Layer(0.5),
    "THIN": Layer(0.25),
    "HIDDEN": Layer(0.25, (3, 1), 8),
    "CENTRE": Layer(0.18, (8, 1, 0.5, 1), 1),
    "ZONE": Layer(0.5, (3, 0.8, 0.4, 0.8), 6),
    "HATCH": Layer(0.18, (), 8),
    "DIMENSIONS": Layer(0.18, (), 3),
    "TEXT": Layer(0.25),
}


def bounds(points: Iterable[Point]) -> Box:
    """Give the smallest box round some points."""
    xs, ys = zip(*points, strict=True)
    return min(xs), min(ys), max(xs), max(ys)


def _arc(start: Vertex, end: Vertex) -> list[Point]:
    """Give points on the piece from `start` up to but not including `end`.

    The chords between the points stay within 0.01 mm of the arc.
    """
    if len(start) < 3 or not start[2]:
        return [(start[0], start[1])]
    bulge = start[2]
    dx = end[0] - start[0]
    dy = end[1] - start[1]
    angle = 4 * atan(bulge)
    aside = (1 / bulge - bulge) / 4
    # (x, y) runs from the arc's centre to its start.
    x = aside * dy - dx / 2
    y = -aside * dx - dy / 2
    count = ceil(abs(angle) * (hypot(x, y) / 0.08) ** 0.5) + 1
    turns = (angle * step / count for step in range(count))
    return [
        (start[0] - x + x * cos(turn) - y * sin(turn), start[1] - y + x * sin(turn) + y * cos(turn))
        for turn in turns
    ]


@dataclass(frozen=True)
class Line:
    """Holds straight pieces and arcs, joined end to end. A filled line has three corners."""

    vertices: Sequence[Vertex]
    layer: str = "OUTLINE"
    closed: bool = False
    filled: bool = False

    @cached_property
    def points(self) -> list[Point]:
        """The points along the line, with each arc replaced by chords."""
        run = [*self.vertices, *self.vertices[:1]] if self.closed else self.vertices
        points = [point for start, end in pairwise(run) for point in _arc(start, end)]
        return [*points, (run[-1][0], run[-1][1])]

    @property
    def box(self) -> Box:
        """The smallest box round the line."""
        return bounds(self.points)

    def moved(self, dx: float, dy: float, scale: float = 1) -> Self:
        """Give a copy that is scaled about the origin, and then moved."""
        vertices = [(scale * x + dx, scale * y + dy, *bulge) for x, y, *bulge in self.vertices]
        return replace(self, vertices=vertices)


@dataclass(frozen=True)
class Text:
    """Holds one line of text. `at` is the start of its baseline. An upright text reads upwards."""

    text: str
    at: Point
    height: float = HEIGHT
    upright: bool = False

    @classmethod
    def centred(cls, text: str, at: Point, height: float = HEIGHT) -> Self:
        """Make a text whose capitals are centred on `at`."""
        return cls(text, (at[0] - text_width(text, height) / 2, at[1] - height / 2), height)

    @cached_property
    def box(self) -> Box:
        """The box round the text, including the letters' tails."""
        x, y = self.at
        width = text_width(self.text, self.height)
        below = 0.28 * self.height
        above = 1.1 * self.height
        if self.upright:
            return x - above, y, x + below, y + width
        return x, y - below, x + width, y + above

    def moved(self, dx: float, dy: float) -> Self:
        """Give a moved copy."""
        return replace(self, at=(self.at[0] + dx, self.at[1] + dy))


@dataclass(frozen=True)
class Hatch:
    """Holds a hatched face, which is the area inside an odd number of `loops`."""

    loops: Sequence[Line]
    angle: float = 45.0  # degrees
    spacing: float = 2.5

    @property
    def box(self) -> Box:
        """The smallest box round the face."""
        return bounds(point for loop in self.loops for point in loop.points)


@dataclass(frozen=True)
class Dimension:
    """Holds a drawn length along x or y, in a view of `scale`. In `pattern`, <> is its value."""

    start: Point
    end: Point
    through: Point  # a point on the dimension line
    vertical: bool
    scale: float
    pattern: str
    text: Text
    lines: Sequence[Line]

    @property
    def value(self) -> float:
        """The measured length, in the part's own mm."""
        return abs(self.end[self.vertical] - self.start[self.vertical]) / self.scale

    @property
    def box(self) -> Box:
        """The smallest box round the text and the lines."""
        return extent([self.text, *self.lines])


Shape = Line | Text | Hatch | Dimension


def extent(shapes: Iterable[Shape]) -> Box:
    """Give the smallest box round some shapes."""
    boxes = [shape.box for shape in shapes]
    return bounds(corner for box in boxes for corner in (box[:2], box[2:]))


def rectangle(box: Box, layer: str = "OUTLINE") -> Line:
    """Give a box's outline, anticlockwise."""
    left, bottom, right, top = box
    return Line([(left, bottom), (right, bottom), (right, top), (left, top)], layer, closed=True)


def circle(centre: Point, radius: float, layer: str = "OUTLINE") -> Line:
    """Give a circle, as two half arcs."""
    x, y = centre
    return Line([(x + radius, y, 1), (x - radius, y, 1)], layer, closed=True)


def arrowhead(tip: Point, tail: Point) -> Line:
    """Give a filled arrowhead at `tip` that points away from `tail`."""
    size = ARROW / hypot(tail[0] - tip[0], tail[1] - tip[1])
    dx = size * (tail[0] - tip[0])
    dy = size * (tail[1] - tip[1])
    corners = [(tip[0] + dx + side * dy, tip[1] + dy - side * dx) for side in (-0.15, 0.15)]
    return Line([tip, *corners], "DIMENSIONS", closed=True, filled=True)


def slot(start: float, end: float, half_width: float) -> list[Vertex]:
    """Give the outline of a round-ended slot along y = 0."""
    low = start + half_width
    high = end - half_width
    return [(low, -half_width), (high, -half_width, 1), (high, half_width), (low, half_width, 1)]
