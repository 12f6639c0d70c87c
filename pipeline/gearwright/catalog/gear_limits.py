"""Derives a gear steel's endurance limits from its hardness, by ISO 6336-5:2016 for quality MQ."""

from dataclasses import dataclass

from gearwright.catalog.tables import build_record, read_table


@dataclass(frozen=True)
class _Line:
    """Holds the straight lines of both limits over one range of hardness."""

    group: str
    softest: float
    hardest: float
    contact_slope: float
    contact_base: float
    bending_slope: float
    bending_base: float


def _lines(group: str) -> list[_Line]:
    return [build_record(_Line, row) for row in read_table("gear_limits") if row["group"] == group]


def hardness_range(group: str) -> tuple[float, float]:
    """Give the least and the greatest hardness for which this group of steels has limits."""
    lines = _lines(group)
    return min(line.softest for line in lines), max(line.hardest for line in lines)


def gear_limits(group: str, hardness: float) -> tuple[float, float] | None:
    """Give the endurance limits of flank and root, σ_Hlim and σ_Flim, in MPa.

    Outside the group's range of hardness, give None.
    """
    for line in _lines(group):
        if line.softest <= hardness <= line.hardest:
            contact = line.contact_slope * hardness + line.contact_base
            bending = line.bending_slope * hardness + line.bending_base
            return contact, bending
    return None
