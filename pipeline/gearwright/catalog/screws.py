"""Looks up hexagon head screws (ISO 4017)."""

from dataclasses import dataclass
from functools import cache
from math import ceil, sqrt

from gearwright.catalog.tables import build_record, read_table


@dataclass(frozen=True)
class Screw:
    """Describes the screws of one thread size, in mm."""

    diameter: float
    across_flats: float
    head_height: float
    clearance_hole: float

    @property
    def head_radius(self) -> float:
        """The radius of the head over its corners."""
        return self.across_flats / sqrt(3)


@cache
def screw(least_diameter: float) -> Screw:
    """Give the smallest screw of at least this diameter, or else the largest screw."""
    sizes = [build_record(Screw, row) for row in read_table("screws")]
    return next((each for each in sizes if each.diameter >= least_diameter), sizes[-1])


def screw_length(least: float) -> float:
    """Round a screw's length up to the next preferred length."""
    short = (each for each in (6.0, 8.0, 10.0, 12.0, 16.0) if each >= least)
    step = 5 if least <= 70 else 10 if least <= 160 else 20
    return next(short, float(step * ceil(least / step)))
