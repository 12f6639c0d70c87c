"""Turns the torque in a mesh into the loads on its two shafts."""

from math import hypot

from gearwright.gears.forces import tooth_forces
from gearwright.gears.pair import GearPair
from gearwright.shafts.loads import Load


def mesh_loads(
    pair: GearPair,
    names: tuple[str, str],
    position: float,
    offset: tuple[float, float],
    torque: float,
) -> tuple[Load, Load]:
    """Give the tooth force at the working pitch point as a load on each gear's axis.

    `offset` runs from the pinion's axis to the wheel's. `torque` is what the mesh does to the
    pinion, in N·m about +Z.
    """
    distance = hypot(*offset)
    x = offset[0] / distance
    y = offset[1] / distance
    forces = tooth_forces(pair.pinion, torque, pair.working_diameters[0])
    sense = 1 if torque > 0 else -1
    along = sense * float(forces.tangential)
    apart = float(forces.radial)
    # The force is normal to the helix, which a right hand turns about +Z as z rises.
    thrust = -sense * pair.pinion.hand * float(forces.axial)
    on_pinion = (-along * y - apart * x, along * x - apart * y, thrust)
    loads = []
    for name, sign, diameter in zip(names, (1, -1), pair.working_diameters, strict=True):
        # On the wheel both the arm and the thrust are reversed, so the moments share a sense.
        tilt = float(diameter) / 2 * thrust
        force = (sign * on_pinion[0], sign * on_pinion[1], sign * on_pinion[2])
        moment = (tilt * y, -tilt * x, along * float(diameter) / 2)
        loads.append(Load(name, position, force, moment))
    return loads[0], loads[1]
