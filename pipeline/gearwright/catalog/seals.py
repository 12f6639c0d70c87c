"""Looks up radial shaft seals (DIN 3760)."""

from dataclasses import dataclass
from functools import cache
from math import isclose

from gearwright.catalog.tables import build_record, read_table


@dataclass(frozen=True)
class Seal:
    """Describes a radial shaft seal, in mm."""

    shaft_diameter: float
    outer_diameter: float
    width: float


@cache
def find_seal(shaft_diameter: float) -> Seal | None:
    """Find the seal made for exactly this shaft diameter."""
    seals = (build_record(Seal, row) for row in read_table("seals"))
    return next((each for each in seals if isclose(each.shaft_diameter, shaft_diameter)), None)
