"""Holds quick sizing rules, which use no dynamic, load-sharing or life factor.

The stresses are those of Henein and Flückiger (EPFL, 2022); the rules for the pinion are those of
Boudraa and Titouah (Béjaïa, 2018). Torques are in N·m.
"""

import numpy as np

from gearwright.gears.forces import tooth_forces
from gearwright.gears.gear import Gear
from gearwright.gears.involute import Real


def bending_stress(tangential_force: Real, face_width: Real, module: Real) -> Real:
    """Estimate the root stress of a tooth as a cantilever loaded at its tip: σ = 5.5·F_t/(b·m)."""
    return 5.5 * tangential_force / (face_width * module)


def contact_pressure(pinion: Gear, ratio: Real, torque: Real, width: Real, modulus: Real) -> Real:
    """Estimate the Hertzian pressure on one tooth pair at the pitch point.

    p = √(0.7·E·F_t·(u + 1)/(b·d_1·u·sin 2α_t)).
    """
    force = tooth_forces(pinion, torque, pinion.reference_diameter).tangential
    curvature = (ratio + 1) / (ratio * np.sin(2 * pinion.transverse_pressure_angle))
    return np.sqrt(0.7 * modulus * force * curvature / (width * pinion.reference_diameter))


def least_diameter_on_seat(seat: Real, teeth: Real, keyed: bool = True) -> Real:
    """Give the least reference diameter of a pinion on a shaft of diameter d = `seat`.

    d_1 = 1.8·d·z/(z − 2.5) if the pinion is keyed. If it is cut on the shaft, the factor is 1.1.
    """
    return (1.8 if keyed else 1.1) * seat * teeth / (teeth - 2.5)


def usual_teeth(pitch_line_speed: float) -> range:
    """Give the pinion's usual numbers of teeth, at a pitch-line speed in m/s."""
    if pitch_line_speed > 5:
        return range(20, 26)
    return range(18, 23) if pitch_line_speed >= 1 else range(15, 21)


def overlap_width(module: Real, helix_angle: Real) -> Real:
    """Give the width of one helix whose overlap ratio is 1: π·m_n/sin β."""
    return np.pi * module / np.sin(helix_angle)


def least_module(torque: Real, width_in_modules: Real, teeth: Real, allowed_stress: Real) -> Real:
    """Give the module at which `bending_stress` reaches the allowed σ: m = ∛(11·T/(k·z·σ))."""
    return np.cbrt(11_000 * torque / (width_in_modules * teeth * allowed_stress))
