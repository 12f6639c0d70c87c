"""Defines the tables on the lubricant and on losses."""

from typing import Annotated

from gearwright.spec.fields import Table, choice, within
from gearwright.spec.units import DENSITY, FRACTION, LENGTH, TEMPERATURE, VISCOSITY

_METHODS = choice("ohlendorf", "debongnie", "velex-ville", "aroudj-fit")
_FRICTIONS = choice("schlenk", "niemann", "misharin", "constant")


class Efficiency(Table):
    """Holds the assumed efficiencies, and the settings for predicting the losses.

    `mesh` and `bearing` are the assumed ones, and lower the loads.
    """

    mesh: Annotated[float | None, within(0.5, 1, FRACTION)] = None
    bearing: Annotated[float | None, within(0.5, 1, FRACTION)] = None
    method: Annotated[str | None, _METHODS] = None
    friction: Annotated[str | None, _FRICTIONS] = None
    friction_coefficient: Annotated[float | None, within(0.001, 0.5)] = None
    shape_factor: Annotated[float | None, within(0.05, 2)] = None


class Lubricant(Table):
    """Describes the oil and its bath."""

    viscosity_40: Annotated[float | None, within(2, 5000, VISCOSITY)] = None
    viscosity_100: Annotated[float | None, within(0.8, 1000, VISCOSITY)] = None
    density: Annotated[float | None, within(600, 2000, DENSITY)] = None
    temperature: Annotated[float | None, within(-20, 150, TEMPERATURE)] = None
    friction_factor: Annotated[float | None, within(0.3, 2)] = None
    dip: Annotated[float | None, within(0, 5000, LENGTH)] = None
