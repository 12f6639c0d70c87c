"""Solves a gear mesh's contact through one pitch, for any torque, skew and modifications."""

from dataclasses import dataclass

import numpy as np

from gearwright.catalog.materials import Material
from gearwright.fea.contact.field import Field, Points
from gearwright.fea.contact.influence import Compliance, flattening, softness, to_middle
from gearwright.fea.contact.no_penetration import press
from gearwright.gears.gear import Gear
from gearwright.mesh.element import Floats

POSITIONS = 24
HERTZ_ROUNDS = 3  # the flattening depends on the load only through a logarithm


@dataclass(frozen=True)
class Loading:
    """Holds what loads and misaligns a gear mesh.

    `torque` is on the pinion, in N·m. Gaps are in mm along the transverse line of action.
    """

    torque: float
    gears: tuple[Gear, Gear]  # with their modifications
    skew: float = 0.0  # the gap that misalignment opens per mm of z
    fed_from: tuple[int, int] = (0, 0)  # the sign of z from which torque enters each; 0: no twist


@dataclass(frozen=True)
class State:
    """Holds the contact of one helix in one position.

    `helix` is the sign of the helix's z, by which `points.z` is mirrored.
    """

    helix: int
    points: Points
    forces: Floats  # N, normal to the flank
    gaps: Floats  # mm, that the load leaves
    pressures: Floats  # MPa
    approach: float  # mm along the transverse line of action, from the unmodified flanks touching
    free_play: float  # the approach with no load


class ContactModel:
    """Holds what depends on the geometry alone, so that a new loading is quick.

    A herringbone floats until its helices push equally, so each carries half the torque.
    """

    def __init__(
        self,
        field: Field,
        compliances: tuple[Compliance, Compliance],
        materials: tuple[Material, Material],
        count: int = POSITIONS,
        slices: int | None = None,
    ) -> None:
        self.field = field
        self.materials = materials
        self.count = count
        self.slices = slices or field.usual_slices()
        self.positions = field.positions(count)
        self.cosine = float(np.cos(field.pair.pinion.base_helix_angle))
        self.wind_up = sum(each.wind_up for each in compliances)
        self.points = [field.points(position, self.slices) for position in self.positions]
        pinion, wheel = compliances
        self._matrices = [
            pinion.between(-field.side * points.line, points.roll, points.z)
            + wheel.between(
                field.side * points.line, field.pair.line_of_action - points.roll, points.z
            )
            for points in self.points
        ]

    def twist(self, loading: Loading, z: Floats) -> Floats:
        """Give the gap that opens as each gear's core twists, its torque leaving evenly."""
        pair = self.field.pair
        gaps = np.zeros_like(z)
        force = 2000 * abs(loading.torque) / pair.pinion.base_diameter
        for gear, material, side in zip(pair.gears, self.materials, loading.fed_from, strict=True):
            shear_modulus = material.elastic_modulus / (2 * (1 + material.poisson_ratio))
            stiffness = shear_modulus * np.pi * gear.root_diameter**4 / 32
            along = gear.total_width / 2 - side * z
            shape = along - along**2 / (2 * gear.total_width)
            gaps += abs(side) * force * (gear.base_diameter / 2) ** 2 / stiffness * shape
        return gaps

    def _state(self, loading: Loading, index: int, helix: int) -> State:
        """Solve one helix in one position, repeating as the flattening follows the load."""
        pair = self.field.pair
        points = self.points[index]
        cosine = self.cosine
        rolls = (points.roll, pair.line_of_action - points.roll)
        z = helix * points.z
        unloaded = loading.skew * z + sum(
            gear.removed(roll, z) for gear, roll in zip(loading.gears, rolls, strict=True)
        )
        initial = cosine * (unloaded + self.twist(loading, z))
        force = (
            2000 * abs(loading.torque) / pair.pinion.base_diameter / cosine / pair.pinion.helices
        )
        lengths = points.width / cosine
        radii = np.maximum(rolls[0] * rolls[1] / pair.line_of_action / cosine, 1e-6)
        depths = [
            to_middle(gear, roll) * cosine for gear, roll in zip(pair.gears, rolls, strict=True)
        ]
        soft = sum(map(softness, self.materials))
        mean = force / lengths.sum()
        forces = mean * lengths
        for _ in range(HERTZ_ROUNDS):
            half_widths = np.sqrt(
                4 / np.pi * soft * radii * np.maximum(forces / lengths, mean / 100)
            )
            local = sum(
                flattening(*each, half_widths) for each in zip(self.materials, depths, strict=True)
            )
            matrix = self._matrices[index] + np.diag(local / lengths)
            forces, approach = press(matrix, initial, force, forces > 0)
        pressures = np.sqrt(forces / lengths / (np.pi * soft * radii))
        gaps = matrix @ forces + initial - approach
        return State(
            helix, points, forces, gaps, pressures, approach / cosine, float(unloaded.min())
        )

    def solve(self, loading: Loading) -> list[list[State]]:
        """Solve the contact, and list its states by position, then by helix."""
        helices = (1, -1)[: self.field.pair.pinion.helices]
        return [
            [self._state(loading, index, helix) for helix in helices]
            for index in range(len(self.positions))
        ]
