"""Defines the tables on how several meshes make up a drive."""

from typing import Annotated

from gearwright.spec.fields import (
    Length,
    Table,
    choice,
    identifier,
    label,
    pair,
    several,
    speed_ratio,
    whole,
    within,
)
from gearwright.spec.units import ROAD_SPEED

MOST_STAGES = 4  # of a reducer
# The limits of a gearbox:
MOST_MESHES = 40
MOST_SHAFTS = 80
MOST_RATIOS = 100

_arrangement = choice("in-line", "folded", "coaxial", inline="in-line")


class Layout(Table):
    """Says how a reducer's stages are set out."""

    stages: Annotated[int | None, whole(1, MOST_STAGES)] = None
    arrangement: Annotated[str | None, _arrangement] = None


class Ratio(Table):
    """Describes one position of a gearbox's levers."""

    name: Annotated[str, label]
    meshes: Annotated[tuple[str, ...], several(identifier)] = ()
    join: Annotated[tuple[str, str] | None, pair(identifier)] = None
    share: Annotated[float | None, within(1e-6, 1e7)] = None
    ratio: Annotated[float | None, speed_ratio(0.01, 10_000)] = None
    road_speed: Annotated[float | None, within(0.01, 1000, ROAD_SPEED)] = None


class Vehicle(Table):
    """Describes the final drive and the wheel, which lie between the output and the road."""

    final_drive: Annotated[float | None, speed_ratio(0.01, 10_000)] = None
    wheel_diameter: Length = None
