"""Gives tooth loss factors H_V. A mesh loses the share μ·H_V of the power that it carries."""

import numpy as np

from gearwright.gears.involute import Real
from gearwright.gears.pair import GearPair


def addendum_contact_ratios(pair: GearPair) -> tuple[Real, Real]:
    """Give ε_1 and ε_2: the path from the pitch point to each gear's tip, in base pitches."""
    slope = np.tan(pair.working_pressure_angle)
    ratios = [
        (highest - gear.base_diameter / 2 * slope) / gear.base_pitch
        for gear, (_, highest) in zip(pair.gears, pair.active_rolls, strict=True)
    ]
    return ratios[0], ratios[1]


def _sliding(pair: GearPair) -> Real:
    """Give the term π·(u + 1)/(u·z_1), which is the same whichever gear is called the first."""
    return np.pi * (1 / pair.pinion.teeth + 1 / pair.wheel.teeth)


def debongnie_factor(pair: GearPair) -> Real:
    """Give Debongnie's loss factor, which was derived for spur gears.

    H_V = π·(u + 1)/(u·z_1)·(1 − ε_α + ε_1² + ε_2²).
    """
    first, second = addendum_contact_ratios(pair)
    return _sliding(pair) * (1 - first - second + first**2 + second**2)


def ohlendorf_factor(pair: GearPair) -> Real:
    """Give Ohlendorf's loss factor H_V of ISO/TR 14179-2:2001: Debongnie's, over cos β_b."""
    return debongnie_factor(pair) / np.cos(pair.pinion.base_helix_angle)


def unrelieved_shape_factor(pair: GearPair) -> Real:
    """Give the shape factor Λ of teeth without relief, to first order in μ.

    Λ = 2·k_0² − 2·k_0 + 1, with k_0 = ε_1/ε_α.
    """
    share = addendum_contact_ratios(pair)[0] / pair.transverse_contact_ratio
    return 2 * share**2 - 2 * share + 1


def velex_ville_factor(pair: GearPair, shape_factor: Real) -> Real:
    """Give the loss factor of Velex and Ville (2009): π·(u + 1)/(u·z_1)·ε_α·Λ/cos β_b."""
    contact = pair.transverse_contact_ratio / np.cos(pair.pinion.base_helix_angle)
    return _sliding(pair) * contact * shape_factor


def shares_load_in_two(pair: GearPair) -> Real:
    """Tell whether 1 ≤ ε_α ≤ 2 and 0 ≤ ε_1, ε_2 ≤ 1, as Debongnie and Ohlendorf assume."""
    first, second = addendum_contact_ratios(pair)
    inside = (np.minimum(first, second) >= 0) & (np.maximum(first, second) <= 1)
    return inside & (first + second >= 1)
