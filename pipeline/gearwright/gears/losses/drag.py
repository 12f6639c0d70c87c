"""Estimates what a gear loses by turning, loaded or not. Speeds are in rpm and losses in kW."""

import numpy as np

from gearwright.gears.gear import Gear
from gearwright.gears.involute import Real

ARRANGEMENT_CONSTANT = 0.2  # A_g
FINEST_MODULE = 1.0  # mm; the roughness factor would turn negative a little below


def churning_loss(gear: Gear, speed: Real, dip: Real, viscosity: Real) -> Real:
    """Give the churning loss P_GW of ISO/TR 14179-1:2001, of a gear's sides and teeth.

    The gear dips `dip` mm into still oil.
    """
    diameter = gear.tip_diameter
    dip_factor = np.clip(dip / diameter, 0, 1)
    roughness_factor = 7.93 - 4.648 / np.maximum(gear.transverse_module, FINEST_MODULE)
    helix = np.maximum(gear.helix_angle, np.radians(10))
    teeth = 7.37 * gear.face_width * roughness_factor / np.sqrt(np.tan(helix))
    shape = (1.474 * diameter + teeth) * diameter**4.7
    return dip_factor * viscosity * np.abs(speed) ** 3.0 * shape / (ARRANGEMENT_CONSTANT * 1e26)


def windage_loss(gear: Gear, speed: Real, dynamic_viscosity: Real) -> Real:
    """Give a gear's windage loss, after Anderson and Loewenthal (1980).

    P = 2.82e-7·(1 + 2.3·b/R)·n^2.8·R^4.6·(0.028·η + 0.019)^0.2, with R in m. The oil's viscosity η,
    in mPa·s, sets the viscosity of the mist; 0 stands for clean air.
    """
    radius = gear.reference_diameter / 2
    shape = (1 + 2.3 * gear.face_width / radius) * (radius / 1000) ** 4.6
    return 2.82e-7 * shape * np.abs(speed) ** 2.8 * (0.028 * dynamic_viscosity + 0.019) ** 0.2
