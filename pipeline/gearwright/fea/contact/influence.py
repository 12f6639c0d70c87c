"""Gives a gear's compliance between any points of contact, and the flanks' own flattening."""

from dataclasses import dataclass

import numpy as np

from gearwright.catalog.materials import Material
from gearwright.gears.gear import Gear
from gearwright.mesh.element import Floats, Indices


@dataclass(frozen=True)
class Compliance:
    """Holds a flank's normal movement, in mm per N, on a grid of `rolls` × `stations`.

    `matrices[k]` gives the movement of tooth k − reach under loads on tooth 0.
    """

    rolls: Floats
    stations: Floats  # z
    matrices: Floats
    wind_up: float  # the share of every entry that is only the plain disc's twist on its bore

    def between(self, teeth: Indices, rolls: Floats, z: Floats) -> Floats:
        """Give the compliance matrix between points. Every tooth deflects as tooth 0 does."""
        offset, scale = np.polynomial.Legendre.fit(self.rolls, self.rolls, 1).mapparms()
        degree = len(self.rolls) - 1
        at_grid = np.polynomial.legendre.legvander(offset + scale * self.rolls, degree)
        at_points = np.polynomial.legendre.legvander(offset + scale * rolls, degree)
        along = np.linalg.solve(at_grid.T, at_points.T).T
        across = np.array([np.interp(z, self.stations, row) for row in np.eye(len(self.stations))])
        weights = (along[:, :, None] * across.T[:, None, :]).reshape(
            len(z), self.matrices.shape[-1]
        )
        apart = teeth[:, None] - teeth
        matrix = np.zeros((len(z), len(z)))
        for distance in np.unique(apart):
            full = weights @ self.matrices[distance + len(self.matrices) // 2] @ weights.T
            matrix += np.where(apart == distance, full, 0)
        return matrix


def to_middle(gear: Gear, rolls: Floats) -> Floats:
    """Give how far the transverse line of action runs from the flank to the tooth's middle."""
    base = gear.base_diameter / 2
    load_angle = np.arctan2(rolls, base) - gear.half_angle(2 * np.hypot(base, rolls))
    return rolls - base * np.tan(load_angle)


def softness(material: Material) -> float:
    """Give a material's elastic compliance in Hertzian contact, (1 − ν²)/E."""
    return (1 - material.poisson_ratio**2) / material.elastic_modulus


def flattening(material: Material, depth: Floats, half_width: Floats) -> Floats:
    """Give Weber's approach of a flank to a point at `depth`, per unit of line load.

    δ/q = 2·(1 − ν²)/(π·E)·(ln(2·h/b_H) − ν/(2·(1 − ν))), for a Hertzian band of half width b_H.
    """
    nu = material.poisson_ratio
    spread = np.log(np.maximum(2 * depth / half_width, 2)) - nu / (2 * (1 - nu))
    return 2 * softness(material) / np.pi * spread
