"""Gives the types of `duty` and `ratios` in the results."""

from typing import TypedDict


class DutyResult(TypedDict):
    """Holds the nominal speed, power and torque at both ends of the drive, in its first ratio."""

    input_speed: float  # rpm
    output_speed: float  # rpm
    input_power: float  # kW
    output_power: float  # kW
    input_torque: float  # N·m
    output_torque: float  # N·m
    ratio: float
    efficiency: float  # as assumed for the loads, not as predicted
    application_factor: float
    life: float  # hours
    motor_rating: float | None  # kW; None beyond the series of standard motors


class RatioResult(TypedDict):
    """Holds one way for the power through the drive, and the output that it gives."""

    name: str
    meshes: list[str]
    share: float  # of the life
    ratio: float  # negative where the output turns the other way than in most ratios
    step: float | None  # to the next slower ratio of the same direction, if there is one
    output_speed: float  # rpm
    output_torque: float  # N·m
    road_speed: float | None  # km/h; None without a wheel diameter
