"""Describes notches and gives their factors, to DIN 743-2:2012.

A `Triple` holds a value for tension, for bending and for torsion. Strengths are those of the part.
"""

from dataclasses import dataclass
from math import exp, log10, sqrt
from typing import Literal

Triple = tuple[float, ...]

# A, B, C and z of the shoulder's formula.
_SHOULDER = ((0.62, 3.5, 0.0, 0), (0.62, 5.8, 0.2, 3), (3.4, 19.0, 1.0, 2))
_SPECIMEN_DIAMETER = {"groove": 30.0, "keyseat": 40.0, "press fit": 40.0, "spline": 29.0}  # d_BK
_GROOVE_SPECIMEN_ROUGHNESS = 20.0  # R_z, µm


@dataclass(frozen=True)
class Notch:
    """Describes a notched cross-section in mm. Nominal stresses are on `diameter` and `bore`.

    `diameter` is at the root of a shoulder, groove or straight-sided spline, and that of the uncut
    shaft at a keyseat. An undercut shoulder is a shoulder whose root is the undercut's.
    """

    kind: Literal["shoulder", "groove", "keyseat", "press fit", "spline"]
    diameter: float
    depth: float = 0.0  # t, of a shoulder or groove
    radius: float = 0.0  # r, of a shoulder or groove
    width: float = 0.0  # m, of a groove
    bore: float = 0.0


def stress_concentration(shoulder: Notch) -> Triple:
    """Give a shoulder's stress concentration factor α.

    α = 1 + 1/√(A·r/t + 2·B·r/d·(1 + 2·r/d)² + C·(r/t)^z·d/D).
    """
    sharp = shoulder.radius / shoulder.depth
    size = shoulder.radius / shoulder.diameter
    step = shoulder.diameter / (shoulder.diameter + 2 * shoulder.depth)
    return tuple(
        1 + 1 / sqrt(a * sharp + 2 * b * size * (1 + 2 * size) ** 2 + c * sharp**z * step)
        for a, b, c, z in _SHOULDER
    )


def stress_gradient(shoulder: Notch) -> Triple:
    """Give the relative stress gradient G' at a shoulder, in 1/mm."""
    shallow = shoulder.diameter / (shoulder.diameter + 2 * shoulder.depth) > 0.67
    phi = 1 / (4 * sqrt(shoulder.depth / shoulder.radius) + 2) if shallow else 0.0
    normal = 2.3 * (1 + phi) / shoulder.radius
    return normal, normal, 1.15 / shoulder.radius


def support_factor(gradient: float, yield_strength: float, hard_layer: bool) -> float:
    """Give the support factor n = α/β, from the relative stress gradient G'."""
    return float(1 + sqrt(gradient) * 10 ** -(0.7 if hard_layer else 0.33 + yield_strength / 712))


def _size(diameter: float) -> float:
    """Give the size term of K_2 and K_3, which rises from 0 at 7.5 mm to 1 at 150 mm."""
    return log10(min(max(diameter, 7.5), 150) / 7.5) / log10(20)


def size_factor(diameter: float) -> Triple:
    """Give the geometric size factor K_2."""
    return 1.0, 1 - 0.2 * _size(diameter), 1 - 0.2 * _size(diameter)


def _groove_factor(groove: Notch, yield_strength: float) -> Triple:
    """Give the notch factor β(d_BK) of a rectangular groove."""
    grain = 10 ** -(0.514 + 0.00152 * yield_strength)  # ρ*, mm
    normal = sqrt(groove.depth / (groove.radius + 2.9 * grain))
    shear = sqrt(groove.depth / (groove.radius + grain))
    slot = groove.width / groove.depth
    narrow = 1.08 * slot**-0.2 if slot < 1.4 else 1.0
    return (
        min(0.9 * (1.27 + 1.17 * normal) * narrow, 4.0),
        min(0.9 * (1.14 + 1.08 * normal) * narrow, 4.0),
        min((1.48 + 0.45 * shear) * narrow, 2.5),
    )


def specimen_notch_factor(notch: Notch, tensile_strength: float, yield_strength: float) -> Triple:
    """Give the notch factor β(d_BK) as tested on specimens, for any notch but a shoulder."""
    if notch.kind == "groove":
        return _groove_factor(notch, yield_strength)
    if notch.kind == "keyseat":
        bending = 3.0 * (tensile_strength / 1000) ** 0.38
        return bending, bending, 0.56 * bending + 0.1
    if notch.kind == "press fit":
        bending = 2.7 * (tensile_strength / 1000) ** 0.43
        return bending, bending, 0.65 * bending
    torsion = exp(4.2e-7 * tensile_strength**2)
    bending = 1 + 0.45 * (torsion - 1)
    return bending, bending, torsion


def scaled_notch_factor(notch: Notch, specimen_factor: float) -> float:
    """Scale a specimen's notch factor to the part's diameter: β = β(d_BK)·K_3(d_BK)/K_3(d)."""
    loss = 0.2 * log10(specimen_factor)
    of_specimen = 1 - loss * _size(_SPECIMEN_DIAMETER[notch.kind])
    return specimen_factor * of_specimen / (1 - loss * _size(notch.diameter))


def roughness_factor(notch: Notch, roughness: float, tensile_strength: float) -> Triple:
    """Give the roughness factor K_F, for an R_z in µm.

    A notch factor β that comes from tests already includes its specimen's roughness.
    """

    def factor_at(height: float) -> Triple:
        normal = 1 - 0.22 * log10(max(height, 1)) * max(log10(tensile_strength / 20) - 1, 0)
        return normal, normal, 0.575 * normal + 0.425

    if notch.kind == "shoulder":
        return factor_at(roughness)
    if notch.kind == "groove":  # with no credit for being smoother than the specimen
        pairs = zip(factor_at(roughness), factor_at(_GROOVE_SPECIMEN_ROUGHNESS), strict=True)
        return tuple(min(part / specimen, 1.0) for part, specimen in pairs)
    return 1.0, 1.0, 1.0


def out_of_range(notch: Notch) -> list[str]:
    """List each limit of the formulas that the notch is beyond."""
    beyond = {"d < 7.5 mm": notch.diameter < 7.5}
    if notch.kind == "shoulder":
        beyond["r/t < 0.03"] = notch.radius < 0.03 * notch.depth
        beyond["d/D > 0.98"] = notch.diameter > 0.98 * (notch.diameter + 2 * notch.depth)
        beyond["α > 6"] = max(stress_concentration(notch)) > 6
    return [limit for limit, broken in beyond.items() if broken]
