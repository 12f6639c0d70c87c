"""Describes a load on a shaft."""

from dataclasses import dataclass

Vector = tuple[float, float, float]


@dataclass(frozen=True)
class Load:
    """Holds the force and moment that the part `name` puts on the shaft's axis at `position`.

    Components are along the drive's X, Y and Z; `moment[2]` is the torque.
    """

    name: str
    position: float
    force: Vector = (0.0, 0.0, 0.0)  # N
    moment: Vector = (0.0, 0.0, 0.0)  # N·mm
