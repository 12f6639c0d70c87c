"""Rates the strength of the tooth root, to ISO 6336-3 method B."""

from math import prod

import numpy as np

from gearwright.gears.involute import Real
from gearwright.gears.pair import GearPair
from gearwright.gears.rating import root_form
from gearwright.gears.rating.conditions import (
    NITRIDED,
    NORMALIZED,
    Both,
    Conditions,
    Factors,
    Steel,
)
from gearwright.gears.rating.life import bending_curve

THINNEST_RIM = 0.5  # in tooth depths; Y_B is valid only for a thicker rim
# The slip layer ρ' in mm, by yield strength, of steels that are not surface-hardened.
SLIP_LAYER = (300, 400, 500, 600, 800, 1000), (0.0833, 0.0445, 0.0281, 0.0194, 0.0064, 0.0014)


def load_sharing_factor(pair: GearPair) -> Real:
    """Give the load distribution factor f_ε, by which the 2019 edition multiplies Y_F."""
    virtual = root_form.virtual_contact_ratio(pair)
    overlap = np.minimum(pair.overlap_ratio, 1)
    helical = np.sqrt((1 - overlap) / np.where(virtual < 2, 1, 2) + overlap / virtual)
    return np.where((overlap == 0) & (virtual >= 2), 0.7, helical)


def helix_factor(pair: GearPair, edition: int) -> Real:
    """Give the helix angle factor Y_β, with β taken as at most 30°.

    Y_β = 1 − ε_β·β/120°, with ε_β at most 1. The 2019 edition divides this by cos³β.
    """
    helix = np.minimum(pair.pinion.helix_angle, np.radians(30))
    factor = 1 - np.minimum(pair.overlap_ratio, 1) * np.degrees(helix) / 120
    return factor / np.cos(helix) ** 3 if edition == 2019 else factor


def rim_factor(rim: Real) -> Real:
    """Give the rim thickness factor Y_B, for a rim that is `rim` tooth depths thick."""
    return np.where(rim >= 1.2, 1.0, 1.6 * np.log(2.242 / rim))


def deep_tooth_factor(pair: GearPair, quality: Real) -> Real:
    """Give the deep tooth factor Y_DT. Only very accurate teeth with a high contact ratio gain."""
    virtual = root_form.virtual_contact_ratio(pair)
    return np.where((quality <= 4) & (virtual > 2.05), np.maximum(2.366 - 0.666 * virtual, 0.7), 1)


def notch_sensitivity(steel: Steel, notch: Real, correction: Real) -> tuple[Real, Real]:
    """Give the relative notch sensitivity factor Y_δrelT, for long life and for static load.

    `notch` is the notch parameter q_s, and `correction` the stress correction factor Y_S.
    """
    if steel.treatment == NITRIDED:
        layer = 0.1005
        static = 0.2 * correction + 0.6
    elif steel.surface_hardened:
        layer = 0.003
        static = 0.44 * correction + 0.12
    else:
        slope, strength = (0.93, 200) if steel.treatment == NORMALIZED else (0.82, 300)
        support = slope * (strength / steel.yield_strength) ** 0.25
        layer = np.interp(steel.yield_strength, *SLIP_LAYER)
        static = (1 + support * (correction - 1)) / (1 + support)
    return (1 + np.sqrt(layer * (1 + 2 * notch) / 5)) / (1 + np.sqrt(layer * 1.2)), static


def surface_factor(steel: Steel, roughness: Real) -> Real:
    """Give the relative surface factor Y_RrelT for long life, from the root's R_z in µm."""
    height = np.maximum(roughness, 1) + 1
    if steel.treatment == NORMALIZED:
        return 5.306 - 4.203 * height**0.01
    if steel.treatment == NITRIDED:
        return 4.299 - 3.259 * height**0.0058
    return 1.674 - 0.529 * height**0.1


def size_factor(steel: Steel, module: Real) -> Real:
    """Give the size factor Y_X for long life."""
    if steel.surface_hardened:
        return np.clip(1.05 - 0.01 * module, 0.8, 1)
    return np.clip(1.03 - 0.006 * module, 0.85, 1)


def root_stress(pair: GearPair, conditions: Conditions, factors: Factors) -> tuple[Both, Both]:
    """Give each gear's nominal root stress σ_F0, then each gear's root stress σ_F.

    σ_F0 = F_t/(b·m_n)·Y_F·Y_S·Y_β·Y_B·Y_DT, and σ_F = σ_F0·K_A·K_v·K_Fβ·K_Fα.
    """
    both = factors.both
    edition = conditions.edition
    module = pair.pinion.module
    found = [root_form.root_section(pair, index, edition) for index in (0, 1)]
    chords = both("s_Fn", [each.chord * module for each in found])
    radii = both("rho_F", [each.radius * module for each in found])
    levers = both("h_Fe", [each.lever * module for each in found])
    angles = both("alpha_Fen", [np.degrees(each.load_angle) for each in found])
    sections = [
        root_form.RootSection(chord / module, radius / module, lever / module, np.radians(angle))
        for chord, radius, lever, angle in zip(chords, radii, levers, angles, strict=True)
    ]
    both("q_s", [root_form.notch_parameter(each) for each in sections])
    sharing = factors.one("f_eps", load_sharing_factor(pair)) if edition == 2019 else 1.0
    alpha = pair.pinion.pressure_angle
    y_f = both("Y_F", [root_form.form_factor(each, alpha) * sharing for each in sections])
    y_s = both("Y_S", [root_form.stress_correction_factor(each) for each in sections])
    y_b = both("Y_B", [rim_factor(rim) for rim in conditions.rims])
    shared = factors.one("Y_beta", helix_factor(pair, edition)) * factors["F_t"] / module
    shared = shared * factors.one("Y_DT", deep_tooth_factor(pair, np.maximum(*conditions.quality)))
    # A wider gear's root bears on at most one more module at each end.
    widths = [np.minimum(gear.face_width, pair.face_width + 2 * module) for gear in pair.gears]
    nominal = [shared / widths[i] * (y_f[i] * y_s[i] * y_b[i]) for i in (0, 1)]
    load = conditions.application_factor * factors["K_v"] * factors["K_Fbeta"] * factors["K_Falpha"]
    return (nominal[0], nominal[1]), (nominal[0] * load, nominal[1] * load)


def root_strength(pair: GearPair, conditions: Conditions, factors: Factors) -> Both:
    """Give each gear's root stress limit σ_FG, between its static and its long-life value.

    σ_FG = σ_Flim·Y_ST·Y_NT·Y_δrelT·Y_RrelT·Y_X·Y_M.
    """
    columns = []
    for index, steel in enumerate(conditions.steels):
        curve = bending_curve(steel)
        cycles = factors["N_L"][index]
        short = curve.static_share(cycles)
        long, static = notch_sensitivity(steel, factors["q_s"][index], factors["Y_S"][index])
        columns.append(
            {
                "sigma_Flim": steel.bending_limit,
                "Y_ST": 2.0,
                "Y_NT": curve.factor(cycles),
                "Y_deltarelT": long ** (1 - short) * static**short,
                "Y_RrelT": surface_factor(steel, conditions.root_roughness[index]) ** (1 - short),
                "Y_X": size_factor(steel, pair.pinion.module) ** (1 - short),
                "Y_M": 0.7 if conditions.reversed_bending[index] else 1.0,
            }
        )
    rows = [factors.both(symbol, [each[symbol] for each in columns]) for symbol in columns[0]]
    return prod(row[0] for row in rows), prod(row[1] for row in rows)
