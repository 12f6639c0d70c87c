"""Holds the S–N curves of ISO 6336-2 and -3, which are straight in logarithmic axes."""

from typing import NamedTuple

import numpy as np

from gearwright.gears.involute import Real
from gearwright.gears.rating.conditions import NITRIDED, Steel

LAST_CYCLE = 1e10
LAST_FACTOR = 0.85


class Curve(NamedTuple):
    """Describes a life factor that is `static` up to `first` cycles and falls to 1 at `knee`."""

    static: float
    first: float
    knee: float

    def static_share(self, cycles: Real) -> Real:
        """Give the weight of the static strength: 1 up to `first` cycles, 0 from the knee on."""
        return np.clip(np.log(self.knee / cycles) / np.log(self.knee / self.first), 0, 1)

    def factor(self, cycles: Real) -> Real:
        """Give the life factor after `cycles`: Z_NT for pitting, or Y_NT for bending."""
        beyond = np.clip(np.log(cycles / self.knee) / np.log(LAST_CYCLE / self.knee), 0, 1)
        return self.static ** self.static_share(cycles) * LAST_FACTOR**beyond


def pitting_curve(steel: Steel) -> Curve:
    """Give the curve of the life factor Z_NT, with no pitting allowed."""
    return Curve(1.3, 1e5, 2e6) if steel.treatment == NITRIDED else Curve(1.6, 1e5, 5e7)


def bending_curve(steel: Steel) -> Curve:
    """Give the curve of the life factor Y_NT, against breaking at the root."""
    if steel.treatment == NITRIDED:
        return Curve(1.6, 1e3, 3e6)
    return Curve(2.5, 1e3 if steel.surface_hardened else 1e4, 3e6)
