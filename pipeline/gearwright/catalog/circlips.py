"""Looks up retaining rings for shafts, and their grooves (DIN 471, normal type)."""

from dataclasses import dataclass
from functools import cache
from math import isclose

from gearwright.catalog.tables import build_record, read_table


@dataclass(frozen=True)
class Circlip:
    """Describes a ring and its groove, in mm."""

    shaft_diameter: float  # d1
    thickness: float  # s
    groove_diameter: float  # d2
    groove_width: float  # m
    edge_margin: float  # n, the least length of shaft beyond the groove
    outer_diameter: float  # d4, the circle that clears the lugs, even while the ring is put on

    @property
    def seated_diameter(self) -> float:
        """The diameter of the circle over the ring's lugs, once the ring lies in its groove."""
        return self.outer_diameter - (self.shaft_diameter - self.groove_diameter)


@cache
def find_circlip(shaft_diameter: float) -> Circlip | None:
    """Find the ring made for exactly this shaft diameter."""
    for row in read_table("circlips"):
        if isclose(float(row["shaft_diameter"]), shaft_diameter):
            return build_record(Circlip, row)
    return None
