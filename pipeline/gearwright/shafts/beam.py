"""Bends a stepped shaft as a Timoshenko beam on two rigid, simple supports.

The beam is statically determinate, so curvature and shear strain are integrated along it, which is
exact. Grooves and keyseats do not weaken it, and hubs do not stiffen it.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from gearwright.shafts.loads import Load
from gearwright.shafts.shape import ShaftShape

Array = NDArray[np.float64]


@dataclass(frozen=True)
class Beam:
    """Holds a shaft's shape, the z of its two bearings, and its steel's elasticity (MPa)."""

    shape: ShaftShape
    supports: tuple[float, float]
    elastic_modulus: float
    poisson_ratio: float

    @property
    def shear_modulus(self) -> float:
        """The shear modulus, G = E/(2·(1 + ν))."""
        return self.elastic_modulus / (2 * (1 + self.poisson_ratio))

    def nodes(self, positions: ArrayLike) -> Array:
        """Give the z of the ends, shoulders, supports and `positions`, in ascending order."""
        steps = [section.end for section in self.shape.sections]
        given = np.asarray(positions, dtype=float).tolist()
        return np.array(sorted({self.shape.start, *steps, *self.supports, *given}), dtype=float)

    def diameters(self, nodes: Array) -> Array:
        """Give the outer diameter between each node and the next."""
        shoulders = [section.end for section in self.shape.sections[:-1]]
        diameters = np.array([section.diameter for section in self.shape.sections], dtype=float)
        return diameters[np.searchsorted(shoulders, (nodes[:-1] + nodes[1:]) / 2)]


@dataclass(frozen=True)
class BeamLine:
    """Holds the deformed shaft, with a row for each position asked for. Angles are in radians."""

    deflection: Array  # along X and Y, mm
    slope: Array  # of the cross-section, which a gear or bearing follows; as dx/dz and dy/dz
    twist: Array  # about +Z, from the low end


def shear_coefficient(bore_ratio: Array, poisson_ratio: float) -> Array:
    """Give Cowper's shear coefficient κ of a round tube; 6·(1 + ν)/(7 + 6·ν) when solid."""
    ring = (1 + bore_ratio**2) ** 2
    below = (7 + 6 * poisson_ratio) * ring + (20 + 12 * poisson_ratio) * bore_ratio**2
    return 6 * (1 + poisson_ratio) * ring / below


def _running(steps: Array) -> Array:
    """Give the sum of the steps before each node."""
    return np.concatenate([np.zeros_like(steps[:1]), np.cumsum(steps, axis=0)])


def bend(beam: Beam, nodes: Array, forces: Array, couples: Array) -> tuple[Array, Array]:
    """Give the deflection and the slope in one plane.

    Rows are `beam.nodes`, and each column is a load case. A positive couple raises the slope. The
    supports supply whatever the loads lack for balance.
    """
    first, second = np.searchsorted(nodes, beam.supports)
    share = ((nodes - nodes[first]) / (nodes[second] - nodes[first]))[:, None]
    span = nodes[second] - nodes[first]
    forces = forces.copy()
    forces[second] -= (forces * share + couples / span).sum(axis=0)
    forces[first] -= forces.sum(axis=0)

    length = np.diff(nodes)[:, None]
    diameter = beam.diameters(nodes)[:, None]
    bore = beam.shape.bore
    rigidity = beam.elastic_modulus * np.pi * (diameter**4 - bore**4) / 64
    area = np.pi * (diameter**2 - bore**2) / 4
    shear_area = shear_coefficient(bore / diameter, beam.poisson_ratio) * area

    shear = np.cumsum(forces, axis=0)[:-1]
    # The bending moment at the low and at the high end of each piece between two nodes.
    low = _running(shear * length)[:-1] - np.cumsum(couples, axis=0)[:-1]
    high = low + shear * length
    slope = _running((low + high) * length / (2 * rigidity))
    rise = slope[:-1] + (2 * low + high) * length / (6 * rigidity)
    deflection = _running((rise - shear / (beam.shear_modulus * shear_area)) * length)
    # Shift and tilt the whole line, so that it passes through both supports.
    gap = deflection[second] - deflection[first]
    return deflection - deflection[first] - gap * share, slope - gap / span


def beam_line(beam: Beam, loads: Sequence[Load], positions: ArrayLike) -> BeamLine:
    """Give the deflection, slope and twist at `positions`. `loads` may include the reactions."""
    asked = np.asarray(positions, dtype=float)
    places = [load.position for load in loads]
    nodes = beam.nodes(np.concatenate([asked, places]))
    forces = np.zeros((len(nodes), 3))
    moments = np.zeros((len(nodes), 3))
    for node, load in zip(np.searchsorted(nodes, places), loads, strict=True):
        forces[node] += load.force
        moments[node] += load.moment
    couples = np.column_stack([moments[:, 1], -moments[:, 0]])
    deflection, slope = bend(beam, nodes, forces[:, :2], couples)
    polar = np.pi * (beam.diameters(nodes) ** 4 - beam.shape.bore**4) / 32
    torque = -np.cumsum(moments[:-1, 2])
    twist = _running(torque * np.diff(nodes) / (beam.shear_modulus * polar))
    rows = np.searchsorted(nodes, asked)
    return BeamLine(deflection[rows], slope[rows], twist[rows])
