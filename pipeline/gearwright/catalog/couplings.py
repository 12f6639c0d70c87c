"""Lists flexible pin-and-bush couplings."""

from dataclasses import dataclass
from functools import cache

from gearwright.catalog.tables import build_record, read_table


@dataclass(frozen=True)
class Coupling:
    """Describes one size, in N·m, rpm and mm. A half can be bored to any diameter in its range."""

    designation: str
    rated_torque: float
    max_speed: float
    smallest_bore: float
    largest_bore: float
    outer_diameter: float
    hub_length: float  # of one half
    source: str = ""


@cache
def couplings() -> tuple[Coupling, ...]:
    """Give every size of coupling, by ascending rated torque."""
    return tuple(build_record(Coupling, row) for row in read_table("couplings"))
