"""Chooses the fits and tolerances on the part sheets. docs/drawings.md gives their sources."""

from math import inf
from typing import TypeVar

from gearwright.catalog.bearings import DEEP_GROOVE, Bearing
from gearwright.catalog.fits import LARGEST_SIZE, deviations, standard_tolerance
from gearwright.catalog.keys import KeySection
from gearwright.drawings.toolkit.lettering import limits
from gearwright.gears.gear import Gear

GEAR_SEAT = "k6"
HUB_BORE = "H7"
SEAL_LAND = "h11"
KEYSEAT = "N9"  # in the shaft
KEYWAY = "JS9"  # in the hub
KEY_WIDTH = "h9"
GROOVE_WIDTH = "H13"
Value = TypeVar("Value")


def _by_size(size: float, *steps: tuple[float, Value]) -> Value:
    """Give the value of the first (upper limit, value) step that `size` does not exceed."""
    return next(value for up_to, value in steps if size <= up_to)


def grade(size: float, number: int) -> float:
    """Give the standard tolerance IT`number` in mm, scaled up for a size beyond ISO 286."""
    size = float(size)
    last = standard_tolerance(min(size, LARGEST_SIZE), number)
    return round(last * max(size / LARGEST_SIZE, 1), 3)


def fit(size: float, tolerance_class: str) -> str:
    """Write a fit, as in "k6 (+0.015/+0.002)". Beyond ISO 286, write only scaled deviations."""
    if size <= LARGEST_SIZE:
        return f"{tolerance_class} ({limits(*deviations(size, tolerance_class))})"
    last = deviations(LARGEST_SIZE, tolerance_class)
    return limits(*(round(each * size / LARGEST_SIZE, 3) for each in last))


def bearing_seat(bearing: Bearing) -> str:
    """Choose a bearing seat's tolerance class, for a turning inner ring under a normal load."""
    if bearing.kind == DEEP_GROOVE:
        return _by_size(bearing.bore, (17, "js5"), (100, "k6"), (200, "m6"), (inf, "n6"))
    return _by_size(bearing.bore, (40, "k6"), (65, "m6"), (140, "n6"), (inf, "p6"))


def coupling_seat(diameter: float) -> str:
    """Choose a coupling seat's tolerance class, as for the shaft ends of DIN 748-1."""
    return "k6" if diameter <= 50 else "m6"


def groove_floor(shaft_diameter: float) -> str:
    """Choose the tolerance class of a circlip groove's diameter, d_2 of DIN 471."""
    return _by_size(shaft_diameter, (10, "h10"), (22, "h11"), (100, "h12"), (inf, "h13"))


def tip_circle(gear: Gear) -> str:
    """Choose the tolerance class of a gear's tip diameter.

    Small teeth get a finer class, because a short tip would cost them much of their contact ratio.
    """
    return _by_size(float(gear.module), (1, "h8"), (inf, "h9"))


def keyway_depth(section: KeySection) -> float:
    """Give the upper deviation in mm of the keyway depths t_1 and t_2 (DIN 6885-1)."""
    return _by_size(section.height, (6, 0.1), (18, 0.2), (inf, 0.3))


def key_length(length: float) -> float:
    """Give the mm by which a key may be shorter, and its keyseat longer (DIN 6885-1)."""
    return _by_size(length, (28, 0.2), (80, 0.3), (inf, 0.5))


def key_height(section: KeySection) -> str:
    """Choose the tolerance class of a key's height (DIN 6885-1)."""
    return "h9" if section.width == section.height else "h11"
