"""Integrates tractions over boundary faces into consistent nodal forces."""

import numpy as np
from scipy.sparse import csc_array

from gearwright.mesh.element import Floats, Indices, jacobians
from gearwright.mesh.solid import SolidMesh


class Surface:
    """Holds the Gauss points of some faces: their `points`, outward `normals` and `areas`.

    The rule is as exact as a Gauss rule of `points_per_side` points along a line.
    """

    def __init__(self, mesh: SolidMesh, faces: Indices, points_per_side: int = 4) -> None:
        face = mesh.element.face
        local, weights = face.quadrature(2 * points_per_side - 1)
        values, derivatives = face.shape_functions(local)
        tangents = jacobians(mesh.points[faces], derivatives)
        normals = np.cross(tangents[:, :, 0], tangents[:, :, 1])
        stretch = np.linalg.norm(normals, axis=-1)
        self.points = (values @ mesh.points[faces]).reshape(-1, 3)
        self.normals = (normals / stretch[..., None]).reshape(-1, 3)
        self.areas = (stretch * weights).ravel()
        self._to_nodes = csc_array(
            (
                np.tile(values.ravel(), len(faces)),
                np.repeat(faces, len(weights), axis=0).ravel(),
                len(face.nodes) * np.arange(len(self.areas) + 1),
            ),
            shape=(len(mesh.points), len(self.areas)),
        )

    def forces(self, traction: Floats) -> Floats:
        """Give the nodal forces (node, axis) of a traction given at the Gauss points."""
        return self._to_nodes @ (traction * self.areas[:, None])

    def spread(self, weight: Floats, force: Floats, moment: Floats) -> Floats:
        """Share out a `force`, and a `moment` about the origin, by `weight` as nodal forces.

        The traction is `weight` times a rigid motion, as under a stiff ring on an elastic bed.
        """
        share = weight * self.areas
        centre = share @ self.points / share.sum()
        arms = self.points - centre
        second_moment = arms.T @ (arms * share[:, None])
        inertia = np.trace(second_moment) * np.eye(3) - second_moment
        turn = np.linalg.solve(inertia, moment - np.cross(centre, force))
        return self.forces(weight[:, None] * (force / share.sum() + np.cross(turn, arms)))


def resultant(points: Floats, forces: Floats) -> tuple[Floats, Floats]:
    """Sum nodal forces into a force, and a moment about the origin."""
    return forces.sum(axis=0), np.cross(points, forces).sum(axis=0)
