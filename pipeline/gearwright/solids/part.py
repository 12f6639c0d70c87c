"""Describes a part of the assembly: its solid, what it is, and where and how it is fitted."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import cadquery as cq

from gearwright.catalog.materials import NO_TREATMENT, Material
from gearwright.errors import StageError

Colour = tuple[float, float, float]  # sRGB, from 0 to 1
Vector = tuple[float, float, float]

UP: Vector = (0.0, 1.0, 0.0)
COLOURS: dict[str, Colour] = {
    "shaft": (0.7, 0.72, 0.75),
    "key": (0.75, 0.25, 0.2),
    "spacer": (0.4, 0.42, 0.45),
    "shim": (0.8, 0.7, 0.3),
    "bearing": (0.55, 0.6, 0.68),
    "circlip": (0.2, 0.2, 0.22),
    "seal": (0.12, 0.12, 0.12),
    "coupling": (0.8, 0.45, 0.2),
    "housing": (0.52, 0.62, 0.58),
    "cover": (0.4, 0.5, 0.47),
    "screw": (0.28, 0.29, 0.32),
    "plug": (0.28, 0.29, 0.32),
    "gauge": (0.9, 0.75, 0.3),
}
BOUGHT = frozenset({"bearing", "circlip", "seal", "coupling", "screw", "plug", "gauge"})


class Stock(NamedTuple):
    """Holds what a part is made of, and its density in kg/m³."""

    name: str
    density: float

    @classmethod
    def of(cls, material: Material) -> "Stock":
        """Name a material of the catalogue or of the design file, with its heat treatment."""
        if material.treatment in (NO_TREATMENT, *material.name.split()):
            return cls(material.name, material.density)
        return cls(f"{material.name}, {material.treatment}", material.density)


STEEL = Stock("steel", 7850)
CAST_IRON = Stock("EN-GJL-250", 7200)


@dataclass(frozen=True)
class Part:
    """Holds a solid in its own frame, and its places in the drive.

    A gear that is cut on its shaft has no place, because the shaft's solid already holds it. A part
    is fitted in a straight line from the direction `way`: on the bench to the shaft named `unit`,
    or, with no unit, to the housing. A shaft is laid in from its own `way`, with all the parts of
    its unit.
    """

    name: str
    kind: str
    solid: cq.Solid
    designation: str = ""
    stock: Stock = STEEL
    places: tuple[cq.Location, ...] = (cq.Location(),)
    way: Vector = UP
    unit: str = ""
    own_colour: Colour | None = None

    @property
    def colour(self) -> Colour:
        """The part's own colour, or else the colour of its kind."""
        return self.own_colour or COLOURS[self.kind]

    @property
    def instance_names(self) -> list[str]:
        """A name for each of the part's places, numbered if there are several."""
        count = len(self.places)
        return [self.name] if count == 1 else [f"{self.name}.{n}" for n in range(1, count + 1)]


def valid_solids(name: str, build: Callable[[], cq.Shape]) -> list[cq.Solid]:
    """Give the solids that `build` makes. Raise an error that names the part if any is invalid."""
    try:
        solids = build().Solids()
    except Exception as error:  # the kernel's exceptions share no narrower base
        raise StageError(f"cad, {name}: the solid could not be built: {error}") from error
    if not solids or not all(solid.isValid() for solid in solids):
        raise StageError(f"cad, {name}: the solid is not valid")
    return solids


def valid_solid(name: str, build: Callable[[], cq.Shape]) -> cq.Solid:
    """Give the one valid solid that `build` makes, or raise an error that names the part."""
    first, *others = valid_solids(name, build)
    if others:
        raise StageError(f"cad, {name}: it came out as {1 + len(others)} solids, not one")
    return first
