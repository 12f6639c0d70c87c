"""Gives the types of `efficiency` in the results. Losses are predicted at nominal load."""

from typing import TypedDict


class LossesResult(TypedDict):
    """Holds the power that is lost to each cause, in kW."""

    mesh: float
    bearings: float
    seals: float
    churning: float
    windage: float


class LossCurvesResult(TypedDict):
    """Holds the power that is lost to each cause at each speed of the curve, in kW."""

    mesh: list[float]
    bearings: list[float]
    seals: list[float]
    churning: list[float]
    windage: list[float]


class EfficiencyCurveResult(TypedDict):
    """Holds the efficiency and the losses over a range of speeds, at the same torque."""

    input_speed: list[float]  # rpm
    overall: list[float]
    losses: LossCurvesResult


class MeshLossResult(TypedDict):
    """Holds the friction loss of one gear pair."""

    name: str
    loss_factor: float | None  # None for the curve fit, as is the friction coefficient
    friction_coefficient: float | None
    loss: float  # kW
    efficiency: float


class OilResult(TypedDict):
    """Holds the oil's properties at its working temperature."""

    viscosity: float  # mm²/s
    density: float  # kg/m³
    dynamic_viscosity: float  # mPa·s


class LossFigures(TypedDict):
    """Holds the efficiency and the losses in one ratio."""

    overall: float
    input_speed: float  # rpm
    input_power: float  # kW
    total_loss: float  # kW
    losses: LossesResult
    meshes: list[MeshLossResult]


class EfficiencyCaseResult(LossFigures):
    """Holds one ratio's name with its efficiency and losses."""

    name: str


class EfficiencyResult(LossFigures):
    """Holds the first ratio's figures and curve, and every ratio's figures under `cases`."""

    curve: EfficiencyCurveResult
    method: str
    friction: str | None  # None for the curve fit
    oil: OilResult
    cases: list[EfficiencyCaseResult]
