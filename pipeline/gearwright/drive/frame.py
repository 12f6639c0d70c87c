"""Describes where a shaft lies in space, and turns vectors between its frame and the drive's."""

from dataclasses import dataclass
from math import hypot, isclose
from typing import Self

from gearwright.shafts.loads import Vector

Y_AXIS: Vector = (0.0, 1.0, 0.0)
Z_AXIS: Vector = (0.0, 0.0, 1.0)


def _dot(first: Vector, second: Vector) -> float:
    return first[0] * second[0] + first[1] * second[1] + first[2] * second[2]


@dataclass(frozen=True)
class Frame:
    """Holds a shaft's own right-handed coordinates, given in those of the drive.

    The shaft's z runs along `axis` from `origin`, and its y runs along `up`. Every position on a
    shaft and every load on it is in this frame.
    """

    origin: Vector = (0.0, 0.0, 0.0)
    axis: Vector = Z_AXIS
    up: Vector = Y_AXIS

    def __post_init__(self) -> None:
        lengths_are_one = isclose(hypot(*self.axis), 1) and isclose(hypot(*self.up), 1)
        if not lengths_are_one or abs(_dot(self.axis, self.up)) > 1e-9:
            raise ValueError("a frame's axis and up must be unit vectors at right angles")

    @property
    def across(self) -> Vector:
        """The direction of the frame's x, which is `up` × `axis`."""
        return (
            self.up[1] * self.axis[2] - self.up[2] * self.axis[1],
            self.up[2] * self.axis[0] - self.up[0] * self.axis[2],
            self.up[0] * self.axis[1] - self.up[1] * self.axis[0],
        )

    def to_local(self, vector: Vector) -> Vector:
        """Give the components in this frame of a vector that is given in the drive's."""
        return _dot(vector, self.across), _dot(vector, self.up), _dot(vector, self.axis)

    def to_drive(self, vector: Vector) -> Vector:
        """Give the components in the drive's frame of a vector that is given in this one."""
        rows = zip(self.across, self.up, self.axis, strict=True)
        x, y, z = [_dot(vector, row) for row in rows]
        return x, y, z

    def offset_to(self, other: "Frame") -> Vector:
        """Give the vector from this frame's origin to that of `other`, in this frame."""
        x, y, z = [end - start for start, end in zip(self.origin, other.origin, strict=True)]
        return self.to_local((x, y, z))

    def shifted(self, offset: Vector) -> Self:
        """Give the parallel frame whose origin lies at the point `offset` of this one."""
        steps = zip(self.origin, self.to_drive(offset), strict=True)
        # Rounding keeps the round-off of cos 90° out of the origin. Adding 0.0 removes a −0.0.
        x, y, z = [round(start + step, 12) + 0.0 for start, step in steps]
        return type(self)((x, y, z), self.axis, self.up)
