"""Gives the flank tolerances of ISO 1328-1, in µm.

`edition` is that of ISO 6336: 2019 goes with ISO 1328-1:2013, and 2006 with ISO 1328-1:1995.
"""

from typing import NamedTuple

import numpy as np

from gearwright.gears.gear import Gear
from gearwright.gears.involute import Real

# The 1995 edition works with the geometric mean of the range in which a size falls.
_DIAMETERS = np.array([5, 20, 50, 125, 280, 560, 1000, 1600, 2500, 4000, 6000, 8000, 10_000])
_MODULES = np.array([0.5, 2, 3.5, 6, 10, 16, 25, 40, 70])
_WIDTHS = np.array([4, 10, 20, 40, 80, 160, 250, 400, 650, 1000])


class Tolerances(NamedTuple):
    """Holds the tolerances on single pitch (f_pT), profile form (f_fαT) and helix slope (f_HβT)."""

    pitch: Real
    profile_form: Real
    helix_slope: Real


def _range_mean(size: Real, limits: Real) -> Real:
    """Give the geometric mean of the two `limits` between which `size` falls."""
    index = np.clip(np.searchsorted(limits, size), 1, len(limits) - 1)
    return np.sqrt(limits[index - 1] * limits[index])


def _rounded(value: Real) -> Real:
    """Round a tolerance to 1 µm above 10 µm, to 0.5 µm from 5 µm, and to 0.1 µm below."""
    step = np.where(value > 10, 1.0, np.where(value >= 5, 0.5, 0.1))
    return np.floor(value / step + 0.5) * step


def within_tables(gear: Gear, edition: int) -> bool:
    """Tell whether the gear is of a size for which ISO 1328-1 gives tolerances."""
    largest = 10_000 if edition == 2006 else 15_000
    widest = 1000 if edition == 2006 else 1200
    return bool(
        _MODULES[0] <= gear.module <= _MODULES[-1]
        and _DIAMETERS[0] <= gear.reference_diameter <= largest
        and _WIDTHS[0] <= gear.face_width / gear.helices <= widest
        and (edition == 2006 or gear.helix_angle <= np.radians(45))
    )


def tolerances(gear: Gear, quality: Real, edition: int) -> Tolerances:
    """Give the tolerances of class `quality`. Each class allows √2 times the one before."""
    diameter = gear.reference_diameter
    module = gear.module
    width = gear.face_width / gear.helices
    if edition == 2006:
        diameter = _range_mean(diameter, _DIAMETERS)
        width = _range_mean(width, _WIDTHS)
        module = _range_mean(module, _MODULES)
        of_class_5 = (
            0.3 * (module + 0.4 * np.sqrt(diameter)) + 4,
            2.5 * np.sqrt(module) + 0.17 * np.sqrt(diameter) + 0.5,
            0.07 * np.sqrt(diameter) + 0.45 * np.sqrt(width) + 3,
        )
    else:
        of_class_5 = (
            0.001 * diameter + 0.4 * module + 5,
            0.55 * module + 5,
            0.05 * np.sqrt(diameter) + 0.35 * np.sqrt(width) + 4,
        )
    return Tolerances(*(_rounded(each * 2 ** ((quality - 5) / 2)) for each in of_class_5))
