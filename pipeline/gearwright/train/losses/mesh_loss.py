"""Finds the friction loss of one mesh, by the methods that the design file chooses."""

from dataclasses import dataclass

import numpy as np

from gearwright.drive import GearMesh
from gearwright.gears.involute import Real
from gearwright.gears.losses import factors, friction
from gearwright.gears.losses.oil import Oil
from gearwright.spec import Design
from gearwright.train.input_log import InputLog

# The formulas grow without end as the speed falls, but oiled flanks that touch stay near this.
BOUNDARY_FRICTION = 0.15
CURVE_FIT = "aroudj-fit"


@dataclass(frozen=True)
class MeshModel:
    """Holds the methods by which the mesh losses are found. The curve fit has no `friction`."""

    method: str
    friction: str | None = None
    coefficient: float | None = None  # μ, where the friction is "constant"
    shape_factor: float | None = None  # Λ of Velex and Ville; None for teeth without relief
    oil_factor: float = 1.0  # the lubricant factor X_L


def mesh_model(design: Design, log: InputLog) -> MeshModel:
    """Complete the file's choice of loss methods, and note each key that they do not use."""
    given = design.efficiency
    here = log.at("efficiency")
    standard = "that of ISO/TR 14179-2"
    method = here.take("method", given.method, "ohlendorf", "", standard)
    law = None
    coefficient = None
    oil_factor = 1.0
    if method == CURVE_FIT:
        log.note(
            "The mesh loss is Aroudj's curve fit to two spur pairs. It knows neither the load nor "
            "a loss factor, and is no prediction for other gears."
        )
    elif given.friction_coefficient is None:
        law = here.take("friction", given.friction, "schlenk", "", standard)
    else:
        law = here.take("friction", given.friction, "constant", "", "a coefficient is given")
    if law == "constant":
        reason = "the middle of the usual 0.04 to 0.08"
        coefficient = here.take(
            "friction_coefficient", given.friction_coefficient, 0.06, "", reason
        )
    if law in ("schlenk", "niemann"):
        of_oil = design.lubricant.friction_factor
        oil_factor = log.take("lubricant, friction_factor", of_oil, 1.0, "", "mineral oil")
    if method == "velex-ville":
        reason = "Λ of teeth without relief"
        here.take("shape_factor", given.shape_factor, "from the teeth", "", reason)
    for place, value in (
        ("efficiency, friction", given.friction),
        ("efficiency, friction_coefficient", given.friction_coefficient),
        ("efficiency, shape_factor", given.shape_factor),
        ("lubricant, friction_factor", design.lubricant.friction_factor),
    ):
        if value is not None and place not in log.inputs:
            log.note(f'The loss method that is chosen does not use "{place}".', "Leave it out.")
    return MeshModel(method, law, coefficient, given.shape_factor, oil_factor)


def loss_factor(mesh: GearMesh, model: MeshModel) -> float | None:
    """Give the gear loss factor H_V, or None for the curve fit, which has none."""
    if model.method == "velex-ville":
        shape = model.shape_factor or factors.unrelieved_shape_factor(mesh.pair)
        return float(factors.velex_ville_factor(mesh.pair, shape))
    formula = {"ohlendorf": factors.ohlendorf_factor, "debongnie": factors.debongnie_factor}
    return float(formula[model.method](mesh.pair)) if model.method in formula else None


def friction_coefficient(
    mesh: GearMesh,
    model: MeshModel,
    oil: Oil,
    torque: float,
    speed: Real,
    application_factor: float,
) -> Real:
    """Give the friction coefficient μ at each `speed`. The curve fit gives the share lost."""
    pair = mesh.pair
    roughness = sum(mesh.flank_roughness) / 2
    of_flanks = oil.dynamic_viscosity, roughness, model.oil_factor
    if model.friction == "constant":
        return np.full_like(speed, model.coefficient)
    if model.friction == "schlenk":
        found = friction.schlenk_friction(pair, torque, speed, *of_flanks)
    elif model.friction == "niemann":
        found = friction.niemann_friction(pair, torque * application_factor, speed, *of_flanks)
    elif model.friction == "misharin":
        found = friction.misharin_friction(pair, speed, oil.viscosity)
    else:
        found = friction.aroudj_fit(pair, speed, oil.viscosity)
    return np.minimum(found, BOUNDARY_FRICTION)


def range_faults(
    mesh: GearMesh, model: MeshModel, torque: float, speed: float, coefficient: float
) -> list[str]:
    """List the ways in which a mesh lies outside the range of its loss methods.

    `torque` is the one that the friction formula was given.
    """
    pair = mesh.pair
    law = (model.friction or "").title()
    faults = []
    if model.method in ("ohlendorf", "debongnie") and not factors.shares_load_in_two(pair):
        faults.append(
            f"{model.method.title()}'s loss factor is used outside its range, "
            "1 ≤ ε_α ≤ 2 and 0 ≤ ε_1, ε_2 ≤ 1"
        )
    if model.method == "debongnie" and pair.pinion.helix_angle:
        faults.append("Debongnie's loss factor is for spur gears, and leaves out the helix")
    if model.friction in ("schlenk", "niemann"):
        least = friction.LEAST_LINE_LOAD
        fastest = friction.FASTEST_ROLLING
        if friction.line_load(pair, torque) < least:
            faults.append(f"the load is below {law}'s range, so friction is that at {least:g} N/mm")
        if friction.working_speed(pair, speed) > fastest:
            faults.append(
                f"the speed is over {law}'s range, so friction is that at {fastest:g} m/s"
            )
    low, high = friction.MISHARIN_RANGE
    if model.friction == "misharin" and not low <= coefficient <= high:
        faults.append(f"Misharin's friction lies outside its range, {low} to {high}")
    if model.friction != "constant" and coefficient >= BOUNDARY_FRICTION:
        faults.append(f"the oil forms no film, so friction is held at {BOUNDARY_FRICTION}")
    return faults
