"""Gives the teeth's stiffness, in N/(mm·µm), to ISO 6336-1 method B."""

import numpy as np

from gearwright.gears.gear import Gear
from gearwright.gears.involute import Real
from gearwright.gears.pair import GearPair
from gearwright.gears.rating.conditions import Conditions, Factors

STEEL_MODULUS = 206_000.0
FULL_LOAD = 100.0  # N/mm; below it, teeth do not bear on their whole width


def virtual_teeth(gear: Gear) -> Real:
    """Give the teeth of the spur gear that stands for a helical one: z_n = z/(cos²β_b·cos β)."""
    return gear.teeth / (np.cos(gear.base_helix_angle) ** 2 * np.cos(gear.helix_angle))


def theoretical_stiffness(pair: GearPair) -> Real:
    """Give the theoretical stiffness c'_th of one pair of solid spur teeth.

    In the standard's series, gear 1 is the smaller gear.
    """
    pinion, wheel = pair.gears
    pinion_is_smaller = pair.ratio >= 1
    z1: Real = np.where(pinion_is_smaller, virtual_teeth(pinion), virtual_teeth(wheel))
    z2: Real = np.where(pinion_is_smaller, virtual_teeth(wheel), virtual_teeth(pinion))
    x1: Real = np.where(pinion_is_smaller, pinion.profile_shift, wheel.profile_shift)
    x2: Real = np.where(pinion_is_smaller, wheel.profile_shift, pinion.profile_shift)
    of_teeth = 0.04723 + 0.15551 / z1 + 0.25791 / z2
    of_first = -0.00635 * x1 - 0.11654 * x1 / z1 + 0.00529 * x1**2
    of_second = -0.00193 * x2 - 0.24188 * x2 / z2 + 0.00182 * x2**2
    return 1 / (of_teeth + of_first + of_second)


def rack_factor(gear: Gear) -> Real:
    """Give the basic rack factor C_B. A deeper tooth, or a smaller pressure angle, is softer."""
    of_depth = 1 + 0.5 * (1.2 - gear.rack.dedendum)
    return of_depth * (1 - 0.02 * (20 - np.degrees(gear.pressure_angle)))


def add_stiffness(pair: GearPair, conditions: Conditions, load: Real, factors: Factors) -> None:
    """Add the single stiffness c' and the mesh stiffnesses c_γα and c_γβ to `factors`.

    `load` is K_A·F_t/b, in N/mm.
    """
    factors.both("z_n", [virtual_teeth(gear) for gear in pair.gears])
    modulus = 2 / sum(1 / steel.elastic_modulus for steel in conditions.steels)
    single = factors.one(
        "c_prime",
        factors.one("c_th", theoretical_stiffness(pair))
        * factors.one("C_M", 0.8)
        * factors.one("C_R", 1.0)  # the gears are solid discs
        * factors.one("C_B", sum(rack_factor(gear) for gear in pair.gears) / 2)
        * np.cos(pair.pinion.helix_angle)
        * (modulus / STEEL_MODULUS)
        * np.minimum(load / FULL_LOAD, 1) ** 0.25,
    )
    mesh = factors.one("c_gamma_alpha", single * (0.75 * pair.transverse_contact_ratio + 0.25))
    factors.one("c_gamma_beta", 0.85 * mesh)
