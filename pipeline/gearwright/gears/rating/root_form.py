"""Gives the generated tooth's root section, to ISO 6336-3 method B. Lengths are in modules."""

from typing import NamedTuple

import numpy as np

from gearwright.gears.involute import Real, involute
from gearwright.gears.pair import GearPair
from gearwright.gears.rating.stiffness import virtual_teeth

# The 2006 edition rates the nominal tooth, unless it is thinned by more than this many modules.
NEGLIGIBLE_THINNING = 0.05


class RootSection(NamedTuple):
    """Describes the critical section, where a 30° tangent touches the fillet.

    The load acts at the outer point of single contact.
    """

    chord: Real  # s_Fn
    radius: Real  # ρ_F
    lever: Real  # h_Fe
    load_angle: Real  # α_Fen, radians


def virtual_contact_ratio(pair: GearPair) -> Real:
    """Give the contact ratio of the virtual spur gears, ε_αn = ε_α/cos²β_b."""
    return pair.transverse_contact_ratio / np.cos(pair.pinion.base_helix_angle) ** 2


def root_section(pair: GearPair, index: int, edition: int) -> RootSection:
    """Give the critical section of gear `index`, found on its virtual spur gear."""
    gear = pair.gears[index]
    nominal = (edition == 2006) & (-gear.thickness_allowance <= NEGLIGIBLE_THINNING * gear.module)
    shift = np.where(nominal, gear.profile_shift, gear.generating_shift)
    depth = np.where(nominal, gear.rack.dedendum, gear.tool_addendum)
    alpha = gear.pressure_angle
    rounding = gear.rack.root_radius
    teeth = virtual_teeth(gear)

    offset = np.pi / 4 - depth * np.tan(alpha) - rounding * (1 - np.sin(alpha)) / np.cos(alpha)  # E
    height = rounding - depth + shift  # G
    turn = 2 / teeth * (np.pi / 2 - offset) - np.pi / 3  # H
    theta = np.pi / 6
    for _ in range(6):  # Newton's steps on θ = 2G/z_n·tan θ − H
        slope = 1 - 2 * height / teeth / np.cos(theta) ** 2
        theta = theta - (theta - 2 * height / teeth * np.tan(theta) + turn) / slope
    centre = height / np.cos(theta) - rounding
    chord = teeth * np.sin(np.pi / 3 - theta) + np.sqrt(3) * centre
    radius = rounding + 2 * height**2 / (np.cos(theta) * (teeth * np.cos(theta) ** 2 - 2 * height))

    # The load acts at the outer point of single contact. `base` and `tip` are radii.
    base = teeth * np.cos(alpha) / 2
    active_tip = np.hypot(gear.base_diameter, 2 * pair.active_rolls[index][1])
    tip = (teeth + (active_tip - gear.reference_diameter) / gear.module) / 2
    shared = np.pi * np.cos(alpha) * np.maximum(virtual_contact_ratio(pair) - 1, 0)
    roll = np.sqrt(tip**2 - base**2) - shared
    alpha_en = np.arctan2(roll, base)
    reference_half_angle = (np.pi / 2 + 2 * shift * np.tan(alpha)) / teeth
    gamma_e = reference_half_angle + involute(alpha) - involute(alpha_en)
    load_angle = alpha_en - gamma_e
    lever = base / np.cos(load_angle) - (teeth * np.cos(np.pi / 3 - theta) + centre) / 2
    return RootSection(chord, radius, lever, load_angle)


def form_factor(section: RootSection, pressure_angle: Real) -> Real:
    """Give the form factor Y_F = 6·h_Fe·cos α_Fen/(s_Fn²·cos α_n), without the f_ε of 2019."""
    return (
        6 * section.lever * np.cos(section.load_angle) / section.chord**2 / np.cos(pressure_angle)
    )


def notch_parameter(section: RootSection) -> Real:
    """Give the notch parameter, q_s = s_Fn/(2·ρ_F)."""
    return section.chord / (2 * section.radius)


def stress_correction_factor(section: RootSection) -> Real:
    """Give the stress correction factor Y_S, from the nominal bending stress to the local one.

    Y_S = (1.2 + 0.13·L)·q_s^(1/(1.21 + 2.3/L)), with L = s_Fn/h_Fe.
    """
    stoutness = section.chord / section.lever
    return (1.2 + 0.13 * stoutness) * notch_parameter(section) ** (1 / (1.21 + 2.3 / stoutness))
