"""Finds the finest tolerance class to which a gear can be made, by its processes and hardness.

The figures are usual shop practice, and are from no standard.
"""

from collections.abc import Iterable

from gearwright.catalog.materials import Material

GRINDING = "grinding"
# The finest class of ISO 1328-1 that each process holds on a good machine.
FINEST_CLASS = {
    "hobbing": 6,
    "shaping": 6,
    "form milling": 9,
    "end milling": 6,
    "wire cutting": 7,
    GRINDING: 2,
}
HARDEST_CUT = 400.0  # HV; a harder flank is hardened after it is cut
# By how many classes teeth distort when they are hardened after cutting.
_QUENCHING = 2
_DISTORTION = {"case-hardened": _QUENCHING, "induction-hardened": _QUENCHING, "nitrided": 1}


def classes_lost(material: Material) -> int:
    """Give the classes that cut teeth lose in this material's heat treatment."""
    otherwise = _QUENCHING if material.flank_hardness > HARDEST_CUT else 0
    return _DISTORTION.get(material.treatment, otherwise)


def finest_class(processes: Iterable[str], material: Material) -> tuple[int, str]:
    """Give the finest class that any of `processes` can hold, and the process that holds it.

    Only grinding comes after hardening, so every other process loses classes to distortion.
    """
    lost = classes_lost(material)
    reached = ((FINEST_CLASS[each] + (0 if each == GRINDING else lost), each) for each in processes)
    return min(reached, key=lambda each: each[0])


def must_be_ground(material: Material, quality: int) -> bool:
    """Say whether only grinding can make teeth of this material to this class."""
    cutting = (each for each in FINEST_CLASS if each != GRINDING)
    return not material.is_plastic and finest_class(cutting, material)[0] > quality
