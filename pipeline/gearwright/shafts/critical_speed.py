"""Gives the first bending critical speed of a shaft on rigid bearings, in rad/s."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from gearwright.shafts.beam import Beam, bend

GRAVITY = 9806.65  # mm/s²
PIECES = 32  # the shaft's own mass is lumped in this many pieces, cut again at its steps


def critical_speed(beam: Beam, density: float, masses: Sequence[tuple[float, float]] = ()) -> float:
    """Give the critical speed ω_1 = 1/√λ; λ is the largest eigenvalue of flexibility × mass.

    `density` is in kg/m³, and `masses` are points, (z, kg): no rotary or gyroscopic inertia.
    """
    places = [position for position, _ in masses]
    nodes = beam.nodes([*np.linspace(beam.shape.start, beam.shape.end, PIECES + 1), *places])
    area = np.pi * (beam.diameters(nodes) ** 2 - beam.shape.bore**2) / 4
    halves = density * 1e-9 * area * np.diff(nodes) / 2
    lumped = np.append(halves, 0.0) + np.append(0.0, halves)
    np.add.at(lumped, np.searchsorted(nodes, places), [mass for _, mass in masses])
    unit = np.eye(len(nodes))
    flexibility, _ = bend(beam, nodes, unit, np.zeros_like(unit))
    root = np.sqrt(lumped / 1000)  # tonnes go with N and mm
    return float(np.linalg.eigvalsh(root[:, None] * flexibility * root)[-1] ** -0.5)


def rayleigh_speed(weights: ArrayLike, deflections: ArrayLike) -> float:
    """Give Rayleigh's upper bound on the critical speed, ω = √(g·Σ P·y/Σ P·y²).

    P are the weights, and y their static deflections in mm.
    """
    weight = np.asarray(weights, dtype=float)
    sag = np.asarray(deflections, dtype=float)
    return float(np.sqrt(GRAVITY * np.sum(weight * np.abs(sag)) / np.sum(weight * sag**2)))
