"""Gives limits and fits (ISO 286-1:2010) and tooth thickness tolerances (DIN 3967:1978), in mm."""

import re
from collections.abc import Mapping

from gearwright.catalog.tables import read_table

LARGEST_SIZE = 3150.0


def _row(size: float) -> Mapping[str, str]:
    if not 0 < size <= LARGEST_SIZE:
        raise ValueError(f"ISO 286 has no size of {size:g} mm")
    return next(row for row in read_table("fits") if round(size, 6) <= float(row["up_to"]))


def standard_tolerance(size: float, grade: int) -> float:
    """Give the width of the standard tolerance grade, IT5 to IT13, at a nominal size."""
    return float(_row(size)[f"IT{grade}"]) / 1000


def deviations(size: float, tolerance_class: str) -> tuple[float, float]:
    """Give the lower and the upper deviation of a tolerance class, such as "k6", at a size.

    The classes are h, js, k, m, n, p, H and JS in grades 5 to 13, and N9 and P9.
    """
    match = re.fullmatch(r"(h|js|k|m|n|p|H|JS|[NP](?=9))([5-9]|1[0-3])", tolerance_class)
    if match is None:
        raise ValueError(f"{tolerance_class!r} is not a class of this catalogue")
    letter = match[1]
    grade = int(match[2])
    row = _row(size)
    width = float(row[f"IT{grade}"])
    if letter in ("js", "JS"):
        lower = -width / 2
    elif letter == "h" or (letter == "N" and 3 < size <= 500):
        lower = -width
    elif letter == "H" or (letter == "k" and grade > 7):
        lower = 0.0
    elif letter.isupper():
        lower = -float(row[letter.lower()]) - width
    else:
        lower = float(row[letter])
    return lower / 1000, (lower + width) / 1000


def thickness_tolerance(reference_diameter: float, series: int) -> float:
    """Give the tooth thickness tolerance T_sn of series 25 to 27.

    Beyond the table's largest diameter, 10 m, its last row serves.
    """
    rows = read_table("thickness_tolerances")
    row = next((row for row in rows if reference_diameter <= float(row["up_to"])), rows[-1])
    return float(row[str(series)]) / 1000
