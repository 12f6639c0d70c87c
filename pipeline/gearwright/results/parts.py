"""Gives the types of `solids`, `parts` and `rexs`, which `cad` and `run` add to the results."""

from typing import TypedDict


class SolidResult(TypedDict):
    """Holds the volume and the mass of one solid."""

    part: str
    volume: float  # mm³
    mass: float  # kg


class PartResult(TypedDict):
    """Holds one line of the parts list."""

    item: int
    quantity: int
    kind: str
    designation: str
    material: str
    mass: float  # of one part, kg; 0 if it is not drawn
    bought: bool
    drawn: bool
    names: list[str]


class SolidsAndParts(TypedDict):
    """Holds the two sections of the results that come from building the solids."""

    solids: list[SolidResult]
    parts: list[PartResult]


class RexsResult(TypedDict):
    """Holds what the REXS model leaves out."""

    not_carried: list[str]
