"""Looks up parallel keys and their keyways (DIN 6885-1, ISO/R 773)."""

from dataclasses import dataclass
from functools import cache

from gearwright.catalog.tables import build_record, read_column, read_table


@dataclass(frozen=True)
class KeySection:
    """Describes the key for a range of shaft diameters, in mm."""

    width: float  # b
    height: float  # h
    shaft_depth: float  # t1, from the shaft's uncut surface on the key's centre line
    hub_depth: float  # t2, from the uncut bore on the key's centre line
    seat_radius: float  # the largest radius allowed in the corners of the keyseat's floor
    key_chamfer: float  # the smallest allowed on the key's edges; it clears seat_radius
    shortest: float
    longest: float


@cache
def key_section(shaft_diameter: float) -> KeySection | None:
    """Find the key for a shaft of 6 to 500 mm. A diameter on a boundary takes the smaller key."""
    for row in read_table("keys"):
        if float(row["over"]) <= shaft_diameter <= float(row["up_to"]):
            return build_record(KeySection, row)
    return None


def key_lengths() -> tuple[float, ...]:
    """Give the standard key lengths in mm, ascending."""
    return read_column("key_lengths", "length")
