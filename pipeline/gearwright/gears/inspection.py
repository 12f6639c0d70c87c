"""Gives the sizes by which the shop measures a tooth's thickness, to ISO 21771:2007.

`shift` is the profile shift x for the nominal size, or x_E for the size with its allowance.
"""

import numpy as np

from gearwright.gears.gear import Gear
from gearwright.gears.involute import Real, inverse_involute, involute


def _gap_angle(gear: Gear, shift: Real) -> Real:
    """Give the half angle η of the tooth space, on the reference circle."""
    return (np.pi - 4 * shift * np.tan(gear.pressure_angle)) / (2 * gear.teeth)


def _mid_flank_tangent(gear: Gear) -> Real:
    """Give tan α_vt, of the transverse pressure angle on the circle d + 2·x·m_n."""
    diameter = gear.reference_diameter + 2 * gear.profile_shift * gear.module
    return np.sqrt(np.maximum((diameter / gear.base_diameter) ** 2 - 1, 0))


def span_teeth(gear: Gear) -> Real:
    """Give the number of teeth k over which the anvils touch nearest mid-flank."""
    reach = _mid_flank_tangent(gear) / np.cos(gear.base_helix_angle) ** 2
    reach += _gap_angle(gear, gear.profile_shift) - involute(gear.transverse_pressure_angle)
    return np.maximum(np.floor(gear.teeth / np.pi * reach + 0.5), 2).astype(int)


def span(gear: Gear, teeth: Real, shift: Real) -> Real:
    """Give the span W_k over k = `teeth` teeth.

    W_k = m_n·(cos α_n·(π·(k − 0.5) + z·inv α_t) + 2·x·sin α_n).
    """
    turn = np.pi * (teeth - 0.5) + gear.teeth * involute(gear.transverse_pressure_angle)
    alpha = gear.pressure_angle
    return gear.module * (np.cos(alpha) * turn + 2 * shift * np.sin(alpha))


def span_contact_diameter(gear: Gear, length: Real) -> Real:
    """Give the diameter at which anvils that are `length` apart touch the flanks."""
    return np.hypot(gear.base_diameter, length * np.cos(gear.base_helix_angle))


def _ball_angle(gear: Gear, ball: Real, shift: Real) -> Real:
    """Give the transverse pressure angle α_Kt at the ball's centre."""
    across = ball / (gear.teeth * gear.module * np.cos(gear.pressure_angle))
    lift = across - _gap_angle(gear, shift) + involute(gear.transverse_pressure_angle)
    return inverse_involute(np.maximum(lift, 1e-12))


def size_over_balls(gear: Gear, ball: Real, shift: Real) -> Real:
    """Give the size M_dK over two balls of diameter `ball` in one transverse plane."""
    centres = gear.base_diameter / np.cos(_ball_angle(gear, ball, shift))
    return centres * np.where(gear.teeth % 2, np.cos(np.pi / (2 * gear.teeth)), 1) + ball


def ball_reach(gear: Gear, ball: Real, shift: Real) -> Real:
    """Give the diameter of the circle round the balls. An anvil needs it to exceed the tips."""
    return gear.base_diameter / np.cos(_ball_angle(gear, ball, shift)) + ball


def ball_contact_diameter(gear: Gear, ball: Real, shift: Real) -> Real:
    """Give the diameter at which a ball of diameter `ball` touches the flanks."""
    to_centre = gear.base_diameter * np.tan(_ball_angle(gear, ball, shift))
    return np.hypot(gear.base_diameter, to_centre - ball * np.cos(gear.base_helix_angle))


def ball_step(size: Real) -> Real:
    """Give the step between the round diameters of balls of about this size."""
    return np.select([size < 2, size < 4, size < 12], [0.05, 0.25, 0.5], 1.0)


def ball_diameter(gear: Gear) -> Real:
    """Choose a round ball size that touches near mid-flank and stands above most tips."""
    teeth = gear.teeth / np.cos(gear.helix_angle) ** 3
    base = teeth * np.cos(gear.pressure_angle)
    tangent = np.sqrt(np.maximum(((teeth + 2 * gear.profile_shift) / base) ** 2 - 1, 0))
    gap = _gap_angle(gear, gear.profile_shift) * gear.teeth / teeth
    exact = base * (np.tan(tangent + gap - involute(gear.pressure_angle)) - tangent)
    size = gear.module * np.maximum(exact, 1.7)
    step = ball_step(size)
    return np.ceil(size / step) * step
