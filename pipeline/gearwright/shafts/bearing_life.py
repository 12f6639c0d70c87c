"""Gives radial bearings' equivalent loads and basic rating life (ISO 281:2007, ISO 76:2006)."""

import numpy as np

BALL_EXPONENT = 3.0
ROLLER_EXPONENT = 10 / 3

# Single-row radial ball bearings of normal clearance: e and Y against f_0·F_a/C_0. X is 0.56.
_RELATIVE_THRUST = (0.172, 0.345, 0.689, 1.03, 1.38, 2.07, 3.45, 5.17, 6.89)
_LIMIT = (0.19, 0.22, 0.26, 0.28, 0.30, 0.34, 0.38, 0.42, 0.44)
_THRUST_FACTOR = (2.30, 1.99, 1.71, 1.55, 1.45, 1.31, 1.15, 1.04, 1.00)


def equivalent_load(radial: float, axial: float, relative_thrust: float) -> float:
    """Give the dynamic equivalent load P of a single-row radial ball bearing.

    P = F_r while F_a/F_r ≤ e, and 0.56·F_r + Y·F_a beyond. `relative_thrust` is f_0·F_a/C_0.
    """
    if axial <= radial * np.interp(relative_thrust, _RELATIVE_THRUST, _LIMIT):
        return radial
    factor = np.interp(relative_thrust, _RELATIVE_THRUST, _THRUST_FACTOR)
    return max(radial, float(0.56 * radial + factor * axial))


def static_load(radial: float, axial: float) -> float:
    """Give a ball bearing's static equivalent load P_0 (ISO 76:2006).

    P_0 = 0.6·F_r + 0.5·F_a, and at least F_r.
    """
    return max(radial, 0.6 * radial + 0.5 * axial)


def tapered_load(radial: float, axial: float, limit_ratio: float, thrust_factor: float) -> float:
    """Give the dynamic equivalent load P of a single-row tapered roller bearing.

    P = F_r while F_a/F_r ≤ e, and 0.4·F_r + Y·F_a beyond. e is `limit_ratio`.
    """
    if axial <= limit_ratio * radial:
        return radial
    return max(radial, 0.4 * radial + thrust_factor * axial)


def tapered_static_load(radial: float, axial: float, static_thrust_factor: float) -> float:
    """Give a tapered roller bearing's static equivalent load P_0 (ISO 76:2006).

    P_0 = 0.5·F_r + Y_0·F_a, and at least F_r.
    """
    return max(radial, 0.5 * radial + static_thrust_factor * axial)


def tapered_thrusts(
    radial: tuple[float, float], thrust_factors: tuple[float, float], thrust: float
) -> tuple[float, float]:
    """Give the axial loads F_a of two opposed tapered bearings, set without play or preload.

    Each needs at least the F_r/(2·Y) that it induces. A positive `thrust` pushes on the second.
    """
    first = radial[0] / (2 * thrust_factors[0])
    second = radial[1] / (2 * thrust_factors[1])
    return max(first, second - thrust), max(second, first + thrust)


def rating_life(
    dynamic_rating: float, load: float, speed: float, exponent: float = BALL_EXPONENT
) -> float:
    """Give the basic rating life, L_10h = (C/P)^p·10⁶/(60·n), in hours."""
    return float(
        (dynamic_rating / max(load, 1e-9)) ** exponent * 1e6 / (60 * max(abs(speed), 1e-9))
    )


def required_rating(
    load: float, speed: float, life: float, exponent: float = BALL_EXPONENT
) -> float:
    """Give the dynamic load rating C at which the basic rating life L_10h is `life` hours."""
    return float(load * (60 * abs(speed) * life / 1e6) ** (1 / exponent))
