"""Gives the types of `housing` and `shafts[].end_play` in the results."""

from typing import TypedDict


class HousingResult(TypedDict):
    """Holds the housing's wall, size, splits and feet."""

    wall: float
    size: list[float]  # [x, y, z], without flanges, bosses and feet
    splits: list[float]  # the y of each joint face
    base: float  # the y of the feet's underside
    foot_holes: list[list[float]]  # each [x, z]
    foot_hole_diameter: float


class LinkResult(TypedDict):
    """Holds one length of an axial dimension chain, and its deviations."""

    part: str
    what: str
    start: float
    end: float
    lower: float
    upper: float
    sense: int  # +1 where a longer link gives more play
    nominal: float


class EndPlayResult(TypedDict):
    """Holds a shaft's axial play, and the chain of lengths that sets it."""

    arrangement: str
    least: float
    most: float
    shim: list[float] | None  # the range of its thickness; None without a shim
    links: list[LinkResult]
