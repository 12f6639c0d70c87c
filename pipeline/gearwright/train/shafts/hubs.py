"""Gives the sizes where a gear meets its shaft, whether the gear is keyed or cut on the shaft."""

from math import floor, hypot

from gearwright.catalog.keys import KeySection
from gearwright.gears.gear import Gear
from gearwright.train.rims import FULL_RIM
from gearwright.train.shafts.shaft_requirements import LEAST_STEP, KeyChoice

SMALL_SHAFT = 8.0  # mm; no thinner gear seat is made, so a thinner rim is accepted on it
SMALL_RIM = 0.5  # tooth depths; the least rim on such a seat
THINNEST_RIM = 0.1  # tooth depths at the keyway's corners; with less, the bore cuts the root


def floor_diameter(gear: Gear) -> float:
    """Give the smallest outside diameter of a gear: that of its root, or of its centre groove."""
    return float(gear.groove_diameter if gear.groove_width else gear.root_diameter)


def least_rim(bore: float) -> float:
    """Give the least rim that a keyed gear should have, in tooth depths."""
    return SMALL_RIM if bore <= SMALL_SHAFT else FULL_RIM


def _keyway_diameter(bore: float, key: KeySection) -> float:
    """Give the diameter of the circle through the keyway's corners."""
    return hypot(bore + 2 * key.hub_depth, key.width)


def cuts_root(gear: Gear, bore: float, key: KeySection) -> bool:
    """Say whether the keyway's corners break through the gear's root, or nearly do."""
    return bool(
        floor_diameter(gear) - _keyway_diameter(bore, key) < 2 * THINNEST_RIM * gear.tooth_depth
    )


def hub_length(gear: Gear, key: KeyChoice) -> float:
    """Give the length of a gear's hub: the gear's width, or the key's length if that is more."""
    return float(max(gear.total_width, key.length))


def boss_diameter(gear: Gear, bore: float, key: KeySection) -> float:
    """Give the outer diameter of a gear's hub: 1.6 bores, kept between the keyway and the root."""
    inner = _keyway_diameter(bore, key)
    outer = floor_diameter(gear)
    lowest = inner + 0.5 * min(outer - inner, 0.5 * bore)
    highest = outer - min(gear.module, (outer - inner) / 4)
    return round(min(max(1.6 * bore, lowest), highest), 2)


def neck_diameter(gear: Gear, body: float) -> float:
    """Give the shaft's diameter beside a gear that is cut on it, where the cutter runs out."""
    below = floor_diameter(gear)
    largest = floor(2 * (below - max(LEAST_STEP, 0.06 * below))) / 2
    return body if body <= largest else min(largest, body - LEAST_STEP)
