"""Holds the involute function, and the root finder that gear geometry needs."""

from collections.abc import Callable
from typing import Any, TypeAlias

import numpy as np

# A float, or an array of floats: the same formula serves one gear or thousands.
Real: TypeAlias = Any


def involute(angle: Real) -> Real:
    """Give the involute function, inv α = tan α − α (ISO 21771:2007)."""
    return np.tan(angle) - angle


def inverse_involute(value: Real) -> Real:
    """Give the angle whose involute is `value`, which must be positive."""
    # Both first guesses are too large. The function is convex, so Newton's steps never overshoot.
    angle = np.minimum(np.cbrt(3 * value), np.arctan(value + np.pi / 2))
    for _ in range(7):
        angle = angle - (involute(angle) - value) / np.tan(angle) ** 2
    return angle


def roll_length(diameter: Real, base_diameter: Real) -> Real:
    """Give the involute's radius of curvature at `diameter`; zero inside the base circle."""
    return np.sqrt(np.maximum(diameter**2 - base_diameter**2, 0)) / 2


def bisect(rising: Callable[[Real], Real], low: Real, high: Real, steps: int = 44) -> Real:
    """Find where the function `rising` crosses zero from below, between `low` and `high`.

    Unlike scipy's root finders, this takes arrays and adds no slow import to `calc`.
    """
    for _ in range(steps):
        middle = (low + high) / 2
        below = rising(middle) < 0
        low = np.where(below, middle, low)
        high = np.where(below, high, middle)
    return (low + high) / 2
