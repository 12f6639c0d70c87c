"""Chooses the positions through which tooth 0 is stepped, and the lines loaded in each."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from gearwright.gears.gear import Gear
from gearwright.gears.involute import Real
from gearwright.gears.pair import GearPair

EVEN_PER_PITCH = 10

# What the contact analysis found in each of its positions; see `contact.analysis.line_loads`.
LineLoads = Sequence[dict[str, Any]]


@dataclass(frozen=True)
class Line:
    """Holds a contact line, with its roll length at z = 0 and its `load` at some levels `z`."""

    tooth: int
    roll: float
    z: Sequence[float] = (0.0,)
    load: Sequence[float] = (1.0,)
    force: float | None = None  # the line's whole force, where it is known


@dataclass(frozen=True)
class Position:
    """Holds the lines loaded at once. `through` runs from 0 to 1 as tooth 0 is engaged."""

    through: float
    lines: list[Line]
    helix: int = 1

    @property
    def words(self) -> str:
        """The position as the results describe it."""
        mirrored = ", with the load of the helix z < 0, mirrored" * (self.helix < 0)
        return f"{100 * self.through:.0f} % along the tooth's engagement{mirrored}"


def lead(gear: Gear, side: int, z: Real) -> Real:
    """Give how much further along its roll the contact is at `z` than at z = 0."""
    return -side * gear.base_diameter / 2 * gear.twist(z)


def _leads(pair: GearPair, index: int, side: int) -> Real:
    """Give the `lead` at both ends of the helix."""
    gear = pair.gears[index]
    inner = gear.groove_width / 2 if gear.helices == 2 else -pair.face_width / 2
    return lead(gear, side, np.array([inner, (pair.face_width + gear.groove_width) / 2]))


def _engagement(pair: GearPair, index: int, side: int) -> tuple[float, float]:
    """Give the roll length at z = 0 where tooth 0 enters contact, and where it leaves."""
    lowest, highest = pair.active_rolls[index]
    leads = _leads(pair, index, side)
    return lowest - leads.max(), highest - leads.min()


def even_positions(pair: GearPair, index: int, side: int) -> list[Position]:
    """Choose positions through the engagement, with the same load on every unit of length."""
    gear = pair.gears[index]
    first, last = _engagement(pair, index, side)
    pitch = gear.base_pitch
    reach = max(1, int(pair.total_contact_ratio))
    teeth = np.arange(-reach, reach + 1)
    # The stress peaks just as a line reaches a corner of the field of contact; on a spur gear,
    # just after it has left.
    inwards = np.array([1e-6, -1e-6]) * pitch * (1 if gear.helix_angle else -1)
    corners = np.subtract.outer(pair.active_rolls[index] + inwards, _leads(pair, index, side))
    events = np.add.outer(corners.ravel(), pitch * teeth).ravel()
    count = min(EVEN_PER_PITCH * (last - first) / pitch, 4 * EVEN_PER_PITCH)
    even = np.linspace(first, last, int(count) + 2)[1:-1]
    return [
        Position(
            (roll - first) / (last - first),
            [Line(tooth, roll - side * tooth * pitch) for tooth in teeth.tolist()],
        )
        for roll in np.unique(np.append(even, events[(events > first) & (events < last)]))
    ]


def solved_positions(pair: GearPair, index: int, side: int, found: LineLoads) -> list[Position]:
    """Make positions from the contact analysis: tooth 0 takes each loaded line in turn."""
    first, last = _engagement(pair, index, side)
    pitch = pair.pinion.base_pitch
    positions = [
        Position(
            (own["roll"] - first) / (last - first),
            [
                Line(side * round((own["roll"] - each["roll"]) / pitch), **each)
                for each in state["lines"]
            ],
            state["helix"],
        )
        for state in found
        for own in state["lines"]
    ]
    return sorted(positions, key=lambda each: (-each.helix, each.through))
