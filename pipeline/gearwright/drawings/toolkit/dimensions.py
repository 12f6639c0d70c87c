"""Sets linear dimensions in rows beside a view, so that no text meets another."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import count
from typing import Literal, NamedTuple

from gearwright.drawings.toolkit.lettering import HEIGHT, number, text_width
from gearwright.drawings.toolkit.shapes import ARROW, Dimension, Line, Point, Text, arrowhead
from gearwright.drawings.toolkit.view import View, crossings, rows

Side = Literal["below", "above", "left", "right"]
ROW = 7.0  # mm between rows


class Size(NamedTuple):
    """Asks for a dimension between two points of the part. In `pattern`, <> is the value."""

    start: Point
    end: Point
    pattern: str = "<>"


def label(pattern: str, value: float) -> str:
    """Write a dimension's text, with `value` in place of the <> in `pattern`."""
    return pattern.replace("<>", number(value))


class _Placement(NamedTuple):
    cost: float
    level: float
    near: float  # where the dimension line starts
    far: float
    text: Text


@dataclass
class _Rows:
    """Places dimensions in rows on one side of a view.

    A position is given `along` the dimension lines, and by its `level` across them.
    """

    view: View
    vertical: bool
    sense: int  # 1 if further rows lie at higher levels, else −1
    first: float  # the level of the nearest row
    used: list[tuple[float, float, float]]  # each placed dimension's level, start and end

    def point(self, along: float, level: float) -> Point:
        """Convert a position in the rows to (x, y) on the paper."""
        return (level, along) if self.vertical else (along, level)

    def extension(self, foot: Point, level: float) -> Iterator[Line]:
        """Give the extension line from `foot` to a row, broken where it passes a text."""
        along = int(self.vertical)
        across = int(not self.vertical)
        at = foot[along]
        low, high = sorted((foot[across] + 0.8 * self.sense, level + 1.5 * self.sense))
        passed = [box for box in self.view.taken if box[along] - 0.2 < at < box[along + 2] + 0.2]
        gaps = sorted((box[across] - 0.4, box[across + 2] + 0.4) for box in passed)
        for start, end in [*gaps, (high, high)]:
            if min(start, high) > low:
                yield Line([self.point(at, low), self.point(at, min(start, high))], "DIMENSIONS")
            low = max(low, end)

    def is_used(self, level: float, near: float, far: float) -> bool:
        """Tell whether a dimension already lies between `near` and `far` in a row."""
        return any(
            used_level == level and start < far - 1e-6 and end > near + 1e-6
            for used_level, start, end in self.used
        )

    def place(self, size: Size, coming: Sequence[Size]) -> None:
        """Add a dimension in its cheapest place, with its text off the `coming` extensions."""
        view = self.view
        vertical = self.vertical
        start, end = sorted(map(view.paper, size[:2]), key=lambda point: point[vertical])
        low = start[vertical]
        high = end[vertical]
        words = label(size.pattern, (high - low) / view.scale)
        width = text_width(words)
        arrows_inside = high - low > 2 * ARROW + 1
        tail = 0.0 if arrows_inside else ARROW + 1.5
        # Each spot is where the text may start, with its cost: beyond either end, or in between.
        spots = [(high + max(tail, 1.5), 2.0), (low - max(tail, 1.5) - width, 2.1)]
        if (spare := high - low - width - 1.2) > 0:
            shares = (0.5, 0.35, 0.65, 0.2, 0.8, 0.05, 0.95)
            spots += [(low + 0.6 + share * spare, abs(share - 0.5)) for share in shares]
        feet = [view.paper(point) for each in coming for point in each[:2]]
        ahead = rows([(*foot, *self.point(foot[vertical], self.sense * 1e4)) for foot in feet])
        best: _Placement | None = None
        for row in count():
            if best and best.cost <= 1.5 * row:
                break
            level = self.first + self.sense * ROW * row
            for along, cost in spots:
                near = min(low - tail, along)
                far = max(high + tail, along + width)
                if self.is_used(level, near, far):
                    continue
                text = Text(
                    words, self.point(along, level + (-1.1 if vertical else 1.1)), HEIGHT, vertical
                )
                line = rows([(*self.point(near, level), *self.point(far, level))])
                cost += 1.5 * row + view.clashes(text.box) + 1e3 * crossings(line, view.taken)
                cost += 4 * min(crossings(ahead, rows([text.box])), 2)
                if best is None or cost < best.cost:
                    best = _Placement(cost, level, near, far, text)
        assert best
        _, level, near, far, text = best
        self.used.append((level, near, far))
        inwards = 1 if arrows_inside else -1
        lines = [
            Line([self.point(near, level), self.point(far, level)], "DIMENSIONS"),
            arrowhead(self.point(low, level), self.point(low + inwards, level)),
            arrowhead(self.point(high, level), self.point(high - inwards, level)),
            *self.extension(start, level),
            *self.extension(end, level),
        ]
        through = self.point(high, level)
        view.add(Dimension(start, end, through, vertical, view.scale, size.pattern, text, lines))


def dimension(view: View, side: Side, edge: float, sizes: Sequence[Size]) -> None:
    """Add `sizes` on one side of a view, beyond the part's x or y of `edge`, the shortest first."""
    vertical = side in ("left", "right")
    sense = 1 if side in ("above", "right") else -1
    placed = _Rows(view, vertical, sense, view.scale * edge + 10 * sense, [])
    ordered = sorted(
        sizes, key=lambda size: round(abs(size.end[vertical] - size.start[vertical]), 6)
    )
    for index, size in enumerate(ordered):
        placed.place(size, ordered[index + 1 :])
