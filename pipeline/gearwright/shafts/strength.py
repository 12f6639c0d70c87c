"""Gives a shaft's nominal stress and twist, without notches. Moments are in N·mm."""

from collections.abc import Sequence
from itertools import pairwise
from math import degrees, pi, sqrt

from gearwright.shafts.loads import Load
from gearwright.shafts.shape import Section, ShaftShape
from gearwright.shafts.statics import diagram

VON_MISES = "von-mises"
TRESCA = "tresca"
_TORQUE_WEIGHT = {VON_MISES: 0.75, TRESCA: 1.0}
IDEAL_MOMENT_FORMULA = {VON_MISES: "√(M² + 0.75·T²)", TRESCA: "√(M² + T²)"}


def ideal_moment(bending: float, torque: float, criterion: str = VON_MISES) -> float:
    """Give the bending moment M_i that stresses a shaft as much as `bending` and `torque` do.

    M_i = √(M² + 0.75·T²) by Von Mises, or √(M² + T²) by Tresca.
    """
    return sqrt(bending**2 + _TORQUE_WEIGHT[criterion] * torque**2)


def largest_ideal_moment(
    loads: Sequence[Load], start: float, end: float, criterion: str = VON_MISES
) -> float:
    """Give the largest ideal moment M_i from `start` to `end`. `loads` must hold the reactions."""
    cuts = diagram(loads, start, end)
    return max(ideal_moment(cut.bending, cut.torque, criterion) for cut in cuts)


def required_diameter(moment: float, allowed_stress: float, bore: float = 0.0) -> float:
    """Give the diameter d at which the ideal moment M_i causes the allowed stress σ.

    σ = 32·M_i·d/(π·(d⁴ − d_i⁴)), so a solid shaft has d = ∛(32·M_i/(π·σ)).
    """
    cube = 32 * moment / (pi * allowed_stress)
    diameter = cube ** (1 / 3)
    for _ in range(30 if bore else 0):  # each round leaves at most a quarter of the error
        diameter = (cube * diameter + bore**4) ** 0.25
    return float(diameter)


def polar_moment(diameter: float, bore: float = 0.0) -> float:
    """Give the polar second moment of area, J = π·(d⁴ − d_i⁴)/32."""
    return pi * (diameter**4 - bore**4) / 32


def nominal_stress(
    loads: Sequence[Load], section: Section, bore: float = 0.0, criterion: str = VON_MISES
) -> float:
    """Give the nominal equivalent stress σ = M_i/W at the worst place of a section."""
    modulus = polar_moment(section.diameter, bore) / section.diameter
    return largest_ideal_moment(loads, section.start, section.end, criterion) / modulus


def twist_rate(torque: float, diameter: float, shear_modulus: float, bore: float = 0.0) -> float:
    """Give the twist per unit length, θ = T/(G·J), in degrees per metre."""
    return 1000 * degrees(torque / (shear_modulus * polar_moment(diameter, bore)))


def twist(loads: Sequence[Load], shape: ShaftShape, shear_modulus: float) -> tuple[float, float]:
    """Give the largest twist in degrees per metre, and the total Σ T·L/(G·J) in degrees."""
    largest = total = 0.0
    for section in shape.sections:
        for low, high in pairwise(diagram(loads, section.start, section.end)):
            rate = twist_rate(low.torque, section.diameter, shear_modulus, shape.bore)
            largest = max(largest, rate)
            total += rate * (high.position - low.position) / 1000
    return largest, total
