"""Gives the forces between two gears' teeth, without friction. Torques are in N·m, forces in N."""

from typing import NamedTuple

import numpy as np

from gearwright.gears.gear import Gear
from gearwright.gears.involute import Real


class ToothForces(NamedTuple):
    """Holds the components of one mesh's force, as magnitudes."""

    tangential: Real
    radial: Real
    axial: Real  # net: the two helices of a herringbone cancel
    axial_per_helix: Real


def tooth_forces(gear: Gear, torque: Real, diameter: Real) -> ToothForces:
    """Give the forces that carry `torque` on the circle of `diameter`, d_y.

    F_t = 2·T/d_y, F_r = F_t·tan α_yt and F_a = F_t·tan β_y.
    """
    tangential = 2000 * np.abs(torque) / diameter
    radial = tangential * np.tan(np.arccos(gear.base_diameter / diameter))
    thrust = tangential * np.tan(gear.helix_angle) * diameter / gear.reference_diameter
    return ToothForces(tangential, radial, thrust * (gear.helices == 1), thrust / gear.helices)


def pitch_line_speed(gear: Gear, speed: Real) -> Real:
    """Give the speed of the reference circle, v = π·d·n, in m/s. `speed` is in rpm."""
    return np.pi * gear.reference_diameter * np.abs(speed) / 60_000
