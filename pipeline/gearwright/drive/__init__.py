"""Describes a drive whose every size is known. Nothing here chooses or checks."""

from gearwright.drive.cases import MeshDuty, OperatingCase, ShaftDuty
from gearwright.drive.frame import Frame
from gearwright.drive.mesh import GearMesh
from gearwright.drive.model import Analysis, Drive
from gearwright.drive.shaft import (
    HIGH_END,
    LOW_END,
    Hub,
    Key,
    MountedBearing,
    MountedCirclip,
    MountedCoupling,
    MountedGear,
    Shaft,
    ShaftEnd,
    Spacer,
)
from gearwright.drive.stage import Stage

__all__ = [
    "HIGH_END",
    "LOW_END",
    "Analysis",
    "Drive",
    "Frame",
    "GearMesh",
    "Hub",
    "Key",
    "MeshDuty",
    "MountedBearing",
    "MountedCirclip",
    "MountedCoupling",
    "MountedGear",
    "OperatingCase",
    "Shaft",
    "ShaftDuty",
    "ShaftEnd",
    "Spacer",
    "Stage",
]
