"""Defines a view: a group of shapes that moves as one, and knows where it has room for more."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from gearwright.drawings.toolkit.lettering import scale_name
from gearwright.drawings.toolkit.shapes import (
    Box,
    Dimension,
    Hatch,
    Line,
    Point,
    Shape,
    Text,
    Vertex,
    extent,
)

SCALES = (50, 20, 10, 5, 2, 1, 1 / 2, 1 / 5, 1 / 10, 1 / 20, 1 / 50, 1 / 100, 1 / 200, 1 / 500)
Rows = NDArray[np.float64]  # each a box, or the two ends of a straight line


def scale_for(size: float, room: float) -> float:
    """Choose the largest scale of ISO 5455 at which `size` takes no more than `room`."""
    return next((scale for scale in SCALES if scale * size <= room), SCALES[-1])


def rows(items: Sequence[Sequence[float]]) -> Rows:
    """Stack boxes or straight lines into an array with four columns."""
    return np.array(items, dtype=float).reshape(-1, 4)


def crossings(lines: Rows, boxes: Rows) -> int:
    """Count the pairs of a line and a box in which the line runs through the box."""
    x0, y0, x1, y1 = lines.T[:, :, None]
    left, bottom, right, top = boxes.T
    near = (np.minimum(x0, x1) < right) & (np.maximum(x0, x1) > left)
    near &= (np.minimum(y0, y1) < top) & (np.maximum(y0, y1) > bottom)
    dx = x1 - x0
    dy = y1 - y0
    aside = np.abs(dx * (bottom + top - 2 * y0) - dy * (left + right - 2 * x0))
    return int((near & (aside < np.abs(dx) * (top - bottom) + np.abs(dy) * (right - left))).sum())


@dataclass
class View:
    """Holds `shapes` in mm of paper. `draw`, `cut` and `paper` take the part's own mm."""

    scale: float = 1.0
    shapes: list[Shape] = field(default_factory=list)
    lines: Rows = field(default_factory=lambda: rows([]))  # every straight piece that is drawn
    taken: Rows = field(default_factory=lambda: rows([]))  # the boxes of text and symbols
    blank: Rows = field(default_factory=lambda: rows([]))  # boxes that must stay free of text

    @property
    def box(self) -> Box:
        """The smallest box round all of the view's shapes."""
        return extent(self.shapes)

    def paper(self, point: Point) -> Point:
        """Convert a point of the part to mm of paper."""
        return float(self.scale * point[0]), float(self.scale * point[1])

    def keep_clear(self, box: Box) -> None:
        """Keep later text and leaders out of `box`."""
        self.taken = np.vstack([self.taken, box])

    def keep_blank(self, box: Box) -> None:
        """Keep later text out of `box`. Leaders may cross it."""
        self.blank = np.vstack([self.blank, box])

    def add(self, *shapes: Shape) -> None:
        """Add shapes that are already in mm of paper, and record the room that they take."""
        self.shapes += shapes
        pieces = []
        for shape in shapes:
            for each in (shape.text, *shape.lines) if isinstance(shape, Dimension) else (shape,):
                if isinstance(each, Text):
                    self.keep_clear(each.box)
                elif isinstance(each, Line):
                    pieces += [(*start, *end) for start, end in pairwise(each.points)]
        self.lines = np.vstack([self.lines, rows(pieces)])

    def draw(
        self, vertices: Sequence[Vertex], layer: str = "OUTLINE", closed: bool = False
    ) -> None:
        """Draw a line that is given in the part's own mm."""
        self.add(Line(vertices, layer, closed).moved(0, 0, self.scale))

    def cut(self, *loops: Sequence[Vertex], angle: float = 45.0, outlined: bool = True) -> None:
        """Draw a hatched face of the part. Loops after the first are its holes."""
        lines = [Line(loop, closed=True).moved(0, 0, self.scale) for loop in loops]
        self.add(Hatch(lines, angle), *(lines if outlined else ()))

    def centre_line(self, start: Point, end: Point) -> None:
        """Draw a centre line between two points of the part, and 3 mm of paper past each."""
        first = np.array(self.paper(start))
        second = np.array(self.paper(end))
        past = 3 * (second - first) / np.hypot(*(second - first))
        self.add(Line([tuple(first - past), tuple(second + past)], "CENTRE"))

    def caption(self, text: str, with_scale: bool = True) -> None:
        """Write a caption above everything that is drawn so far."""
        left, _, right, top = self.box
        text += f" ({scale_name(self.scale)})" if with_scale else ""
        self.add(Text.centred(text, ((left + right) / 2, top + 5), 3.5))

    def clashes(self, box: Box, margin: float = 0.25) -> float:
        """Give the cost of writing in `box`: much for each text there, and less for each line."""
        grown = np.add(box, (-margin, -margin, margin, margin))
        left, bottom, right, top = grown
        x0, y0, x1, y1 = np.vstack([self.taken, self.blank]).T
        over = (x0 < right) & (x1 > left) & (y0 < top) & (y1 > bottom)
        return 1e5 * int(over.sum()) + 1e3 * crossings(self.lines, grown[None])
