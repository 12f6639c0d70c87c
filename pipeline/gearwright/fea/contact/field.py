"""Describes the field of contact and its lines. Rolls are the pinion's unless named."""

from dataclasses import dataclass
from functools import cached_property
from math import ceil, floor

import numpy as np

from gearwright.gears.pair import GearPair
from gearwright.mesh.element import Floats, Indices


@dataclass(frozen=True)
class Points:
    """Holds the middles of the slices that can touch in one position, each on a `line`."""

    line: Indices
    slice: Indices
    z: Floats
    roll: Floats
    width: Floats  # along Z; less than a slice's where the field's edge cuts it


@dataclass(frozen=True)
class Field:
    """Describes a pair's field of contact; for a herringbone, that of the helix z > 0.

    `side` is the sign of the torque on the gears.
    """

    pair: GearPair
    side: int

    @cached_property
    def span(self) -> tuple[float, float]:
        """The lowest and highest z in contact."""
        gear = self.pair.pinion
        width = float(self.pair.face_width)
        high = (width + gear.groove_width) / 2
        return high - width / gear.helices, high

    @cached_property
    def slope(self) -> float:
        """The roll that a contact line gains along Z."""
        gear = self.pair.pinion
        return float(-self.side * gear.hand * np.tan(gear.base_helix_angle))

    @cached_property
    def engagement(self) -> tuple[float, float]:
        """The roll at z = 0 of a line that just enters the field, and of one that just leaves."""
        lowest, highest = self.pair.active_rolls[0]
        leads = self.slope * np.array(self.span)
        return float(lowest - leads.max()), float(highest - leads.min())

    @property
    def lines(self) -> int:
        """The largest number of contact lines that cross the field at once."""
        return floor(self.pair.total_contact_ratio) + 1

    def usual_slices(self) -> int:
        """Choose enough slices to follow the load across the width and along a slanted line."""
        low, high = self.span
        module = self.pair.pinion.module
        return min(max(24, ceil(2.5 * (high - low) / module)), 60)

    def positions(self, count: int) -> Floats:
        """Give positions as shares of a pitch: `count` even ones, then those at the corners.

        Stress and transmission error jump or peak where a line reaches a corner of the field.
        """
        pitch = self.pair.pinion.base_pitch
        first = self.engagement[0]
        corners = np.subtract.outer(self.pair.active_rolls[0], self.slope * np.array(self.span))
        events = np.add.outer(
            (corners.ravel() - first) / pitch, [-1e-4, 1e-4] if not self.slope else [1e-4]
        )
        return np.append((np.arange(count) + 0.5) / count, np.unique(events.round(9) % 1))

    def rolls(self, position: float) -> Floats:
        """Give each contact line's roll length at z = 0."""
        return self.engagement[0] + (position + np.arange(self.lines)) * self.pair.pinion.base_pitch

    def points(self, position: float, slices: int) -> Points:
        """Cut the contact lines into slices at `position`, which is a share of the pitch."""
        edges = np.linspace(*self.span, slices + 1)
        rolls = self.rolls(position)[:, None]
        lowest, highest = self.pair.active_rolls[0]
        if self.slope:
            ends = np.sort((np.array([lowest, highest]) - rolls) / self.slope, axis=1)
        else:
            ends = np.where((rolls >= lowest) & (rolls <= highest), self.span, 0.0)
        low = np.maximum(edges[:-1], ends[:, :1])
        high = np.minimum(edges[1:], ends[:, 1:])
        line, index = np.nonzero(high - low > 1e-3 * (edges[1] - edges[0]))
        z = (low + high)[line, index] / 2
        return Points(line, index, z, rolls[line, 0] + self.slope * z, (high - low)[line, index])
