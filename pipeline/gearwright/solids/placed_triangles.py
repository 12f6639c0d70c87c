"""Reads the triangles of the assembly's parts, without loading CadQuery."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

# The lid comes off to open the drive. The casing is the rest of the enclosure, and the works
# are the parts inside it.
Layer = Literal["works", "casing", "lid"]
_CASING = ("housing", "cover", "screw", "plug", "gauge")


@dataclass(frozen=True)
class Body:
    """Holds the triangles of a part in its place. The colour is sRGB, from 0 to 1."""

    name: str
    kind: str
    colour: list[float]
    points: NDArray[np.float64]
    triangles: NDArray[Any]

    @property
    def layer(self) -> Layer:
        """The layer with which the part is taken off, to show what is behind it."""
        return layer_of(self.name, self.kind)


def layer_of(name: str, kind: str) -> Layer:
    """Give a part's layer. The kind is tested first, since a gear or a shaft may have any name."""
    if kind == "housing" and not name.startswith("housing_base"):
        return "lid"
    if kind == "screw" and name.startswith("housing_screw"):
        return "lid"
    return "casing" if kind in _CASING else "works"


def read_bodies(surfaces_file: Path) -> list[Body]:
    """Read every part from the file that `triangle_files.write_surfaces` writes."""
    with np.load(surfaces_file) as arrays:
        parts = zip(*(arrays[key].tolist() for key in ("names", "kinds", "colours")), strict=True)
        return [
            Body(name, kind, colour, arrays[f"points_{i}"], arrays[f"triangles_{i}"])
            for i, (name, kind, colour) in enumerate(parts)
        ]
