"""Gives mean coefficients of friction between oiled flanks.

Torque (N·m) and speed (rpm) are the pinion's, and roughness is the flanks' mean R_a in µm.
"""

import numpy as np

from gearwright.gears.involute import Real
from gearwright.gears.pair import GearPair

# Schlenk's and Niemann's formulas hold the load and the speed within these two limits.
LEAST_LINE_LOAD = 150.0  # N/mm
FASTEST_ROLLING = 50.0  # m/s
MISHARIN_RANGE = (0.02, 0.08)


def line_load(pair: GearPair, torque: Real) -> Real:
    """Give the load on the base circle per unit of face width, F_bt/b, in N/mm."""
    return 2000 * np.abs(torque) / (pair.pinion.base_diameter * pair.face_width)


def working_speed(pair: GearPair, speed: Real) -> Real:
    """Give the speed of the working pitch circles, v_w, in m/s."""
    return np.pi * pair.working_diameters[0] * np.abs(speed) / 60_000


def mean_sliding_speed(pair: GearPair, speed: Real) -> Real:
    """Give the mean of the sliding speeds at the two ends of the path of contact, in m/s.

    V_s = (ω_1 + ω_2)·g_α/2.
    """
    return np.pi * np.abs(speed) / 30 * (1 + 1 / pair.ratio) * pair.path_of_contact / 2000


def _film_term(pair: GearPair, torque: Real, speed: Real, dynamic_viscosity: Real) -> Real:
    """Give the term (F_bt/b / (v_ΣC·ρ_redC))^0.2 · η^−0.05, with ρ_redC in the normal section."""
    rolling = np.minimum(working_speed(pair, speed), FASTEST_ROLLING)
    speed_sum = 2 * rolling * np.sin(pair.working_pressure_angle)
    radius = pair.line_of_action * pair.ratio / (1 + pair.ratio) ** 2
    radius = radius / np.cos(pair.pinion.base_helix_angle)
    load = np.maximum(line_load(pair, torque), LEAST_LINE_LOAD)
    return (load / (speed_sum * radius)) ** 0.2 * dynamic_viscosity**-0.05


def schlenk_friction(
    pair: GearPair,
    torque: Real,
    speed: Real,
    dynamic_viscosity: Real,
    roughness: Real,
    oil_factor: Real = 1.0,
) -> Real:
    """Give Schlenk's coefficient of friction μ_mz, as in ISO/TR 14179-2:2001.

    The viscosity η is in mPa·s. `oil_factor` is X_L, which is 1 for mineral oil.
    """
    return 0.048 * _film_term(pair, torque, speed, dynamic_viscosity) * roughness**0.25 * oil_factor


def niemann_friction(
    pair: GearPair,
    torque: Real,
    speed: Real,
    dynamic_viscosity: Real,
    roughness: Real,
    oil_factor: Real = 1.0,
) -> Real:
    """Give the coefficient of friction μ_m of Niemann and Winter.

    The roughness factor is X_R = 3.8·(R_a/d_1)^0.25. `torque` includes K_A.
    """
    smaller = np.minimum(pair.pinion.reference_diameter, pair.wheel.reference_diameter)
    roughness_factor = 3.8 * (roughness / smaller) ** 0.25
    film = _film_term(pair, torque, speed, dynamic_viscosity)
    return 0.045 * film * roughness_factor * oil_factor


def misharin_friction(pair: GearPair, speed: Real, viscosity: Real) -> Real:
    """Give Misharin's coefficient of friction, μ = 0.325/(ν·U·V_s)^0.25.

    ν is in mm²/s. The rolling speed U = 2·v_w and the sliding speed V_s are in m/s.
    """
    rolling = 2 * working_speed(pair, speed)
    return 0.325 / (viscosity * rolling * mean_sliding_speed(pair, speed)) ** 0.25


def aroudj_fit(pair: GearPair, speed: Real, viscosity: Real) -> Real:
    """Give the share of the power that is lost, 1 − η, by Aroudj's curve fit.

    The fit is Misharin's formula with U in mm/s, and has no loss factor.
    """
    return misharin_friction(pair, speed, viscosity) / 1000**0.25
