"""Solves a shaft as a beam on two simple supports, under any loads, overhung ones too."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import hypot

from gearwright.shafts.loads import Load, Vector


@dataclass(frozen=True)
class Cut:
    """Holds what the shaft below `position` passes to the shaft above it, in N and N·mm."""

    position: float
    force: Vector
    moment: Vector  # about X, Y and Z

    @property
    def bending(self) -> float:
        """The resultant bending moment."""
        return hypot(self.moment[0], self.moment[1])

    @property
    def torque(self) -> float:
        """The torque, as a magnitude."""
        return abs(self.moment[2])


def resultant(loads: Iterable[Load], position: float) -> Cut:
    """Give the sum of `loads`, reduced to the point of the axis at `position`."""
    force = [0.0] * 3
    moment = [0.0] * 3
    for load in loads:
        arm = load.position - position
        lever = (-arm * load.force[1], arm * load.force[0], 0.0)
        for axis in range(3):
            force[axis] += load.force[axis]
            moment[axis] += load.moment[axis] + lever[axis]
    return Cut(position, (force[0], force[1], force[2]), (moment[0], moment[1], moment[2]))


def reactions(
    loads: Sequence[Load], names: tuple[str, str], positions: tuple[float, float], locating: int
) -> tuple[Load, Load]:
    """Give the loads of the two bearings on the shaft. Bearing `locating` takes all the thrust."""

    def reaction(index: int) -> Load:
        about_other = resultant(loads, positions[1 - index])
        arm = positions[index] - positions[1 - index]
        thrust = -about_other.force[2] if index == locating else 0.0
        force = (-about_other.moment[1] / arm, about_other.moment[0] / arm, thrust)
        return Load(names[index], positions[index], force)

    return reaction(0), reaction(1)


def diagram(loads: Sequence[Load], start: float, end: float, steps: int = 1) -> list[Cut]:
    """Cut the shaft from `start` to `end`: on both sides of each load, and in `steps` between.

    `loads` must hold the reactions. Moments are linear between loads, so one step finds each peak.
    """
    inside = {load.position for load in loads if start < load.position < end}
    stops = sorted({start, end} | inside)
    cuts = []
    for low, high in pairwise(stops):
        below = [load for load in loads if load.position <= low]
        if len(below) == len(loads):  # in balance, but for round-off
            below = []
        cuts += [resultant(below, low + (high - low) * step / steps) for step in range(steps)]
        cuts.append(resultant(below, high))
    return cuts
