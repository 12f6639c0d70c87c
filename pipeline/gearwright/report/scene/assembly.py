"""Chooses the camera for the whole assembly."""

import numpy as np

from gearwright.report.scene import camera
from gearwright.solids.placed_triangles import Body

_EYE = np.array([-0.75, 1.0, -0.7])
_UP = np.array([0.0, 1.0, 0.0])


def overview(bodies: list[Body], size: tuple[int, int]) -> camera.Camera:
    """Give a camera that shows the whole drive, from high enough to see into it."""
    return camera.fitted(np.vstack([body.points for body in bodies]), _EYE, _UP, size)
