"""Measures the rim of metal under a gear's teeth."""

from gearwright.catalog.keys import KeySection
from gearwright.gears.gear import Gear

# The rim over the keyway, in tooth depths. From 1.2 on, ISO 6336-3 takes no strength off for it.
FULL_RIM = 1.2


def rim(gear: Gear, bore: float, key: KeySection) -> float:
    """Give the rim s_R/h of a keyed gear: the metal from keyway to root, in tooth depths."""
    return float(((gear.root_diameter - bore) / 2 - key.hub_depth) / gear.tooth_depth)


def rim_over_bore(gear: Gear, bore: float) -> float:
    """Give the rim s_R/h of a gear cut on a hollow shaft: bore to root, in tooth depths."""
    return float((gear.root_diameter - bore) / 2 / gear.tooth_depth)
