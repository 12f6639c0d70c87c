"""Describes what the meshes and shafts carry in each operating case."""

from dataclasses import dataclass

from gearwright.drive.shaft import HIGH_END, LOW_END
from gearwright.shafts.loads import Load


@dataclass(frozen=True)
class MeshDuty:
    """Holds what a mesh carries in one operating case."""

    mesh: str
    torque: float  # nominal, signed about +Z: what the mate's teeth do to the pinion
    speed: float  # of the pinion, signed about +Z


@dataclass(frozen=True)
class ShaftDuty:
    """Holds what a shaft carries in one operating case."""

    shaft: str
    speed: float  # signed about +Z
    power: float  # nominal
    torque: float  # nominal, a magnitude
    # Design loads (nominal times the application factor), each named after its gear or coupling.
    # Their torques sum to zero.
    loads: tuple[Load, ...]
    reactions: tuple[Load, Load]  # named after the bearings
    share: float = 1.0  # of the life


@dataclass(frozen=True)
class OperatingCase:
    """Describes one way that power runs through the drive. A mesh that is not listed idles."""

    name: str
    meshes: tuple[MeshDuty, ...]
    shafts: tuple[ShaftDuty, ...]
    share: float = 1.0  # of the life


def pushed_bearing(loads: tuple[Load, ...]) -> int:
    """Give the index of the bearing towards which the net thrust points."""
    return HIGH_END if sum(load.force[2] for load in loads) > 0 else LOW_END


def torque_through(duties: tuple[ShaftDuty, ...], part: str) -> float:
    """Give the largest design torque, in N·m, that a gear or coupling passes to its shaft."""
    moments = (load.moment[2] for duty in duties for load in duty.loads if load.name == part)
    return max(map(abs, moments), default=0.0) / 1000


def thrust_on(duties: tuple[ShaftDuty, ...], part: str) -> float:
    """Give the largest axial force between the shaft and a gear or bearing."""
    loads = (load for duty in duties for load in (*duty.loads, *duty.reactions))
    return max((abs(load.force[2]) for load in loads if load.name == part), default=0.0)
