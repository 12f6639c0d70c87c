"""Finds how the bending of two shafts skews the mesh between them."""

import numpy as np

from gearwright.drive.cases import MeshDuty, OperatingCase
from gearwright.drive.mesh import GearMesh
from gearwright.drive.model import Drive
from gearwright.drive.shaft import Shaft
from gearwright.drive.tooth_loads import mesh_loads
from gearwright.shafts.beam import Beam, beam_line


def beam_of(shaft: Shaft) -> Beam:
    """Model a shaft as a beam on its two bearings."""
    supports = shaft.bearings[0].position, shaft.bearings[1].position
    return Beam(shaft.shape, supports, shaft.material.elastic_modulus, shaft.material.poisson_ratio)


def mesh_skew(drive: Drive, mesh: GearMesh, case: OperatingCase, duty: MeshDuty) -> float:
    """Give the angle, in radians, at which the flanks part along +Z under the design load.

    It is measured along the transverse line of action.
    """
    shafts = [drive.shaft_of(name) for name in mesh.gears]
    z = drive.gear(mesh.gears[0]).position
    offset = shafts[1].axis[0] - shafts[0].axis[0], shafts[1].axis[1] - shafts[0].axis[1]
    push = np.array(mesh_loads(mesh.pair, mesh.gears, z, offset, duty.torque)[1].force[:2])
    loads = {each.shaft: each.loads for each in case.shafts}
    pinion, wheel = (beam_line(beam_of(each), loads[each.name], [z]).slope[0] for each in shafts)
    return round(float((wheel - pinion) @ push / np.linalg.norm(push)), 12)
