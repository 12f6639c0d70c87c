"""Looks up straight-sided splines to ISO 14."""

from dataclasses import dataclass
from functools import cache

from gearwright.catalog.tables import build_record, read_table


@dataclass(frozen=True)
class SplineSize:
    """Describes a spline of the size N × d × D, in mm."""

    series: str  # "light" or "medium"
    count: float  # N
    minor_diameter: float  # d
    major_diameter: float  # D
    width: float  # B


@cache
def spline_sizes() -> tuple[SplineSize, ...]:
    """Give the sizes of the light series, then those of the medium series."""
    return tuple(build_record(SplineSize, row) for row in read_table("splines"))


def find_spline(count: float, minor: float, major: float) -> SplineSize | None:
    """Find the standard spline of this count N, minor diameter d and major diameter D."""
    sizes = {
        (size.count, size.minor_diameter, size.major_diameter): size for size in spline_sizes()
    }
    return sizes.get((count, minor, major))
