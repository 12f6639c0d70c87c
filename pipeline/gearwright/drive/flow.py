"""Finds the speed, torque and power of every shaft from linear equations.

Each mesh or clutch ties the speeds of some shafts together by one equation. For a mesh on a
carrier that is z_1·(n_1 − n_c) + z_2·(n_2 − n_c) = 0, where z_2 is negative for an internal gear,
and n_c is 0 for fixed axes. By the principle of virtual work, the torques that the mesh gives
those shafts stand in the ratio of the same coefficients. So the torques solve the transposed
equations. Losses come last, because they depend on the direction in which the power flows.

Speeds are in rpm, powers in kW and torques in N·m. Speeds and torques are signed about the axis of
each shaft's own frame.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from math import copysign, pi

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]

# A mesh or a shaft idles if it carries less than this share of the input's torque or power.
NEGLIGIBLE = 1e-12


def torque_of(power: float, speed: float) -> float:
    """Give the magnitude of the torque that carries a power at a speed: T = P/ω."""
    return 30_000 * power / (pi * abs(speed)) if power else 0.0


@dataclass(frozen=True)
class Equation:
    """States that the shafts' speeds, each times its coefficient, add up to zero."""

    name: str  # of the mesh or the clutch
    coefficients: Mapping[str, float]  # by shaft
    efficiency: float = 1.0


@dataclass(frozen=True)
class Flow:
    """Holds what turns, and what carries power, in one operating case."""

    speeds: dict[str, float]  # by shaft; one that is not listed stands still
    powers: dict[str, float]  # by shaft; one that is not listed carries none
    # The torques are by equation and then by shaft. An equation that idles is not listed.
    # These are what the shafts carry, each with the losses up to that shaft taken off.
    shaft_torques: dict[str, dict[str, float]]
    # These come from the one force between the teeth, so they are all at the entering power.
    tooth_torques: dict[str, dict[str, float]]


def _kept_shares(
    power_in: Floats, efficiencies: Floats, shaft_efficiency: float, source: int
) -> tuple[Floats, Floats]:
    """Give the share of the lossless power that is left in each shaft, and that enters each mesh.

    `power_in[e, s]` is the lossless power from equation e into shaft s, as a share of the input.
    """
    received = np.maximum(power_in, 0)
    handed_on = np.maximum(-power_in, 0)
    from_outside = np.eye(power_in.shape[1])[source]
    through_shaft = received.sum(axis=0) + from_outside
    through_mesh = handed_on.sum(axis=1)
    idles = through_shaft < NEGLIGIBLE
    # Where several paths meet, each counts by the power that it brings.
    by_shaft = shaft_efficiency / np.where(idles, np.inf, through_shaft)
    drivers = handed_on / np.maximum(through_mesh, NEGLIGIBLE)[:, None]
    passed_on = by_shaft[:, None] * (received.T * efficiencies) @ drivers
    kept = np.linalg.solve(np.eye(len(idles)) - passed_on, by_shaft * from_outside + idles)
    kept[source] = 1.0  # the source is rated for the whole power, before its bearings' loss
    return kept, np.where(through_mesh < NEGLIGIBLE, 1.0, drivers @ kept)


def solve_flow(
    equations: Sequence[Equation],
    source: str,
    sink: str,
    speed: float,
    power: float,
    shaft_efficiency: float = 1.0,
) -> Flow:
    """Find the flow when the shaft `source` is driven, and the shaft `sink` holds the load.

    The equations must leave exactly one speed free. The source carries the whole power. Every
    other shaft carries what is left after the meshes and bearings up to and including its own.
    """
    shafts = list(dict.fromkeys(name for each in equations for name in each.coefficients))
    if len(shafts) != len(equations) + 1:
        raise ValueError(
            f"{len(equations)} equations cannot set the speeds of {len(shafts)} shafts"
        )
    matrix = np.array([[each.coefficients.get(name, 0.0) for name in shafts] for each in equations])
    unit = np.eye(len(shafts))
    driven = shafts.index(source)

    # The last equation sets the speed of the source to 1.
    speeds = np.linalg.solve(np.vstack([matrix, unit[driven]]), unit[-1])
    # Every shaft is in balance under a torque of 1 on the source. The last unknown is the load.
    balance = np.vstack([matrix, unit[shafts.index(sink)]]).T
    torques = np.linalg.solve(balance, -unit[driven])[:-1, None] * matrix
    torques[abs(torques) < NEGLIGIBLE] = 0.0

    power_in = torques * speeds
    efficiencies = np.array([each.efficiency for each in equations])
    kept, entering = _kept_shares(power_in, efficiencies, shaft_efficiency, driven)
    carried = kept * (np.maximum(power_in, 0).sum(axis=0) + unit[driven])

    def by_shaft(values: Floats) -> dict[str, float]:
        return {name: value for name, value in zip(shafts, values.tolist(), strict=True) if value}

    def by_equation(rows: Floats) -> dict[str, dict[str, float]]:
        named = zip(equations, rows, strict=True)
        return {equation.name: by_shaft(row) for equation, row in named if row.any()}

    torques *= copysign(torque_of(power, speed), speed)
    return Flow(
        speeds=by_shaft(speed * speeds),
        powers=by_shaft(power * carried),
        shaft_torques=by_equation(torques * kept),
        tooth_torques=by_equation(torques * entering[:, None]),
    )
