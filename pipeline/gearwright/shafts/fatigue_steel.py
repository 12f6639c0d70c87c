"""Gives a steel's strength in a part of a given size, to DIN 743-2:2012 and DIN 743-3:2012."""

from dataclasses import dataclass
from math import log10

from gearwright.shafts.notches import Triple

LARGEST_DIAMETER = 500.0  # mm; K_1 is not given beyond

# K_1 = 1 − slope·lg(d_eff/low) from `low` to `high`, and level outside: tensile, then yield.
_SIZE_LAWS = {
    "structural": ((0.23, 100, 300), (0.26, 32, 300)),
    "quenched and tempered": ((0.26, 16, 300), (0.34, 16, 300)),
    "nitriding": ((0.23, 100, 300), (0.23, 100, 300)),
    "case-hardening": ((0.41, 16, 150), (0.41, 16, 150)),
    "Cr-Ni-Mo case-hardening": ((0.26, 16, 300), (0.26, 16, 300)),
}


@dataclass(frozen=True)
class Steel:
    """Holds strengths in MPa, valid up to `reference_diameter`. `group` chooses the law of K_1."""

    group: str
    tensile_strength: float
    yield_strength: float
    reference_diameter: float = 16.0
    hard_layer: bool = False


def technological_size_factors(steel: Steel, diameter: float) -> tuple[float, float]:
    """Give the technological size factor K_1 of the tensile and of the yield strength.

    `diameter` is the blank's, d_eff. A strength stated for a bar thicker than DIN's already
    includes that bar's K_1.
    """

    def factor(slope: float, low: float, high: float) -> float:
        of_blank = 1 - slope * log10(min(max(diameter, low), high) / low)
        of_stated_bar = 1 - slope * log10(min(max(steel.reference_diameter, low), high) / low)
        return min(of_blank / of_stated_bar, 1.0)

    of_tensile, of_yield = _SIZE_LAWS[steel.group]
    return factor(*of_tensile), factor(*of_yield)


def fatigue_limits(steel: Steel) -> Triple:
    """Give a smooth specimen's fatigue limits σ_zdW, σ_bW and τ_tW, from its tensile strength."""
    return tuple(share * steel.tensile_strength for share in (0.4, 0.5, 0.3))
