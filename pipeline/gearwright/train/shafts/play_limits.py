"""Gives the limits of a shaft's end play, which is how far it can move along its axis."""

from gearwright.drive import Shaft
from gearwright.drive.housing import Span
from gearwright.train.placement.stations import GAP

# A located shaft may use half of the gap between parts. A floating one must be able to follow it.
_USUAL_LIMITS = {"located": (0.0, GAP / 2), "floating": (GAP / 2, 15.0), "opposed": (0.05, 0.15)}


def play_limits(shaft: Shaft, given: Span | None) -> Span:
    """Give the least and the most end play allowed, in mm: as given, or else the usual limits."""
    return given or _USUAL_LIMITS[shaft.arrangement]
