"""Sets item numbers round a view (ISO 6433), with leaders that do not cross."""

from collections.abc import Mapping

import numpy as np
from scipy.optimize import linear_sum_assignment

from gearwright.drawings.toolkit.shapes import Line, Point, Text, circle
from gearwright.drawings.toolkit.view import View, crossings, rows

RADIUS = 4.5
_PITCH = 2 * RADIUS + 2.5
_OVER_TEXT = 1e3  # the cost of crossing a text, in mm of leader


def _spaced(low: float, high: float) -> list[float]:
    return np.linspace(low, high, int((high - low) // _PITCH) + 1).tolist()


def _slots(view: View, count: int) -> list[Point]:
    """Give places for balloons, on the smallest frame round the view that holds 1.5 × `count`."""
    left, bottom, right, top = view.box
    margin = max(RADIUS + 6, (1.5 * count * _PITCH - 2 * (right - left + top - bottom)) / 8)
    xs = _spaced(left - margin, right + margin)
    ys = _spaced(bottom - margin, top + margin)
    in_rows = [(x, y) for x in xs for y in (bottom - margin, top + margin)]
    in_columns = [(x, y) for x in (left - margin, right + margin) for y in ys[1:-1]]
    return in_rows + in_columns


def add_balloons(view: View, targets: Mapping[int, Point]) -> None:
    """Add a numbered balloon for each item, with a leader to the item's point in `targets`.

    The places are chosen for the least total length of leaders, because such leaders never cross.
    """
    tips = [view.paper(point) for point in targets.values()]
    slots = _slots(view, len(targets))
    costs = [
        [
            np.hypot(x - tip[0], y - tip[1])
            + _OVER_TEXT * crossings(rows([(*tip, x, y)]), view.taken)
            for x, y in slots
        ]
        for tip in tips
    ]
    _, chosen = linear_sum_assignment(np.reshape(costs, (len(tips), len(slots))))
    for item, tip, slot in zip(targets, tips, chosen, strict=True):
        centre = slots[slot]
        to_tip = np.subtract(tip, centre)
        rim = centre + RADIUS * to_tip / np.hypot(*to_tip)
        view.add(
            circle(tip, 0.3),
            Line([tip, tuple(rim)], "DIMENSIONS"),
            circle(centre, RADIUS, "THIN"),
            Text.centred(str(item), centre, 3.5),
        )
