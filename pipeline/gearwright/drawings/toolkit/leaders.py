"""Draws leaders, and finds a free place for the symbols that each one carries.

A leader runs from its tip to a knee, on to an elbow, and then along a level shelf.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from math import hypot
from typing import NamedTuple

import numpy as np

from gearwright.drawings.toolkit.dimensions import label
from gearwright.drawings.toolkit.shapes import (
    ARROW,
    Dimension,
    Line,
    Point,
    Text,
    arrowhead,
    extent,
)
from gearwright.drawings.toolkit.symbols import Symbol, words
from gearwright.drawings.toolkit.view import Rows, View, crossings, rows

_TRIALS = 8  # the most orders of placing that are tried
_BLOCKED = 1e3  # the cost of a leader through a text
# The steps to try from a leader's knee to its elbow, as (cost, dx, dy), the cheapest first.
_STEPS = sorted(
    (
        (hypot(1.3 * dx, dy), dx, dy)
        for dx in (0, 3, -3, 7, -7, 13, -13, 22, -22, 35, -35, 55, -55)
        for dy in (*range(3, 60, 4), *range(62, 200, 8))
        if abs(dx) <= 3 * dy
    ),
)


@dataclass(frozen=True)
class Callout:
    """Asks for a leader that points at `tip` on the part, with `symbols` stacked on its shelf.

    With a `diameter` pattern, it is also the dimension from `tip` to its mirror in the axis y = 0.
    """

    tip: Point
    symbols: Sequence[Symbol] = ()
    diameter: str = ""
    lean: int = 0  # the leader leaves the tip to the left (−1), to the right (1) or straight up
    level: bool = False  # the leader leaves along x, square to an end face


class _Placement(NamedTuple):
    cost: float
    path: list[Point]  # the tip, the knee and the elbow
    left: float  # the x of the shelf's left end


def _meetings(path: Sequence[Point], lines: Rows) -> int:
    """Count how many of `lines` the path's last piece crosses."""
    (x0, y0), (x1, y1) = path[-2:]
    ax, ay, bx, by = lines.T
    # Two segments cross if the ends of each lie on opposite sides of the other.
    side_of_a = (x1 - x0) * (ay - y0) - (y1 - y0) * (ax - x0)
    side_of_b = (x1 - x0) * (by - y0) - (y1 - y0) * (bx - x0)
    side_of_start = (bx - ax) * (y0 - ay) - (by - ay) * (x0 - ax)
    side_of_end = (bx - ax) * (y1 - ay) - (by - ay) * (x1 - ax)
    return int(np.sum((side_of_a * side_of_b < -1e-9) & (side_of_start * side_of_end < -1e-9)))


def _knee(view: View, callout: Callout) -> list[Point]:
    """Give a leader's tip and knee on the paper."""
    x, y = view.paper(callout.tip)
    if callout.level:
        return [(x, y), (x + 4.5 * callout.lean, y)]
    return [(x, y), (x + 2.2 * callout.lean, y + ARROW + 1)]


def _place(view: View, callout: Callout, ahead: Rows, floor: float, span: Point) -> float:
    """Draw a callout in its cheapest place, and give that place's cost.

    The shelf lies above `floor`. It costs more where it covers the lines `ahead`, which later
    leaders need, or reaches beyond the x range `span`.
    """
    start = _knee(view, callout)
    (x, y), knee = start
    text = label(callout.diameter, 2 * callout.tip[1])
    stack: list[Line | Text] = []
    height = 0.0
    for symbol in [*([words(text)] if text else []), *callout.symbols]:
        stack += [shape.moved(0, height) for shape in symbol]
        height += extent(symbol)[3] + 1
    width = extent(stack)[2] + 0.8
    best: _Placement | None = None
    for length, dx, dy in _STEPS:
        if best and best.cost <= length:
            break
        elbow = knee[0] + dx, knee[1] + dy
        if elbow[1] < floor:
            continue
        path = [*start, elbow]
        pieces = rows([(*first, *second) for first, second in pairwise(path)])
        base = length + _BLOCKED * crossings(pieces, view.taken) + 15 * _meetings(path, view.lines)
        for left in (elbow[0], elbow[0] - width):
            if (best and best.cost <= base) or dx * (left + width / 2 - elbow[0]) < 0:
                continue
            box = left, elbow[1] - 0.5, left + width, elbow[1] + height
            cost = base + view.clashes(box, 1.0) + 60 * crossings(ahead, rows([box]))
            cost += 1.5 * max(span[0] - left, left + width - span[1], 0)
            if best is None or cost < best.cost:
                best = _Placement(cost, path, left)
    assert best
    cost, path, left = best
    level = path[-1][1]
    stack = [shape.moved(left, level) for shape in stack]
    shelf = [(left + width if left == path[-1][0] else left, level)]
    if text:
        arrows_inside = 2 * y > 2 * ARROW + 1
        lines = [
            Line([(x, -y if arrows_inside else -y - 4), *path, *shelf], "DIMENSIONS"),
            *(arrowhead((x, end), (x, 0 if arrows_inside else 2 * end)) for end in (y, -y)),
        ]
        value = Text(text, (left + 0.8, level + 1.1))
        view.add(
            Dimension((x, -y), (x, y), (x, y), True, view.scale, callout.diameter, value, lines)
        )
        view.add(*stack[1:])
    else:
        view.add(Line([*path, *shelf], "DIMENSIONS"), arrowhead(*start), *stack)
    view.keep_clear((left - 0.7, level - 0.3, left + width + 0.7, level + height))
    return cost


def _has_several_lines(callout: Callout) -> bool:
    return len(callout.symbols) + bool(callout.diameter) > 1


def call_out(view: View, callouts: Sequence[Callout], above: float = -1e9) -> None:
    """Draw the callouts with their shelves higher than the part's y of `above`.

    Callouts of one line are placed first, so they lie lowest.
    """
    places = [callout.tip[0] for callout in callouts]
    middle = (min(places, default=0) + max(places, default=0)) / 2
    span = view.box[0] - 8, view.box[2] + 8  # going beyond it would widen the sheet
    ordered = sorted(
        callouts, key=lambda each: (_has_several_lines(each), -round(abs(each.tip[0] - middle), 6))
    )
    trials = []
    for _ in range(_TRIALS):
        trial = replace(view, shapes=list(view.shapes))
        costs = []
        for index, callout in enumerate(ordered):
            knees = [_knee(view, each)[1] for each in ordered[index + 1 :]]
            ahead = rows([(x, y - ARROW, x, y + 60) for x, y in knees])
            costs.append(_place(trial, callout, ahead, view.scale * above + 3, span))
        trials.append((sum(costs), trial))
        if max(costs, default=0) < _BLOCKED:
            break
        # The callout that is hemmed in worst goes first in the next trial.
        ordered.insert(0, ordered.pop(costs.index(max(costs))))
    _, best = min(trials, key=lambda each: each[0])
    view.shapes = best.shapes
    view.lines = best.lines
    view.taken = best.taken
