"""Turns the curved outer surface of a mesh of 20-node hexahedra into facets and element edges."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pyvista as pv
from numpy.typing import NDArray
from vtkmodules.vtkCommonCore import reference
from vtkmodules.vtkCommonDataModel import vtkStaticCellLocator

Floats = NDArray[np.float64]

# In VTK's numbering: four corners, anticlockwise from outside, then the middles of their edges.
_FACES = np.array(
    [
        [0, 3, 2, 1, 11, 10, 9, 8],
        [4, 5, 6, 7, 12, 13, 14, 15],
        [0, 1, 5, 4, 8, 17, 12, 16],
        [1, 2, 6, 5, 9, 18, 13, 17],
        [2, 3, 7, 6, 10, 19, 14, 18],
        [3, 0, 4, 7, 11, 16, 15, 19],
    ]
)
_NODES = np.array([[-1, -1], [1, -1], [1, 1], [-1, 1], [0, -1], [1, 0], [0, 1], [-1, 0]])
# The straight pieces along an element's edge. Both counts are even, so every node is a vertex.
_STEPS = 4
_CLOSE_STEPS = 10
_CLEARANCE = 2e-5  # of the part's size


def _terms(u: Floats, v: Floats) -> Floats:
    return np.stack([np.ones_like(u), u, v, u * u, u * v, v * v, u * u * v, u * v * v], axis=-1)


def _shape_functions(steps: int, du: float = 0, dv: float = 0) -> Floats:
    """Give a face's shape functions as (vertex, node), on its vertex grid moved by (du, dv)."""
    u, v = np.meshgrid(*[np.linspace(-1, 1, steps + 1)] * 2)
    return _terms(u.ravel() + du, v.ravel() + dv) @ np.linalg.inv(_terms(*_NODES.T))


@dataclass(frozen=True)
class Notch:
    """Holds the surface's least radius of curvature at a vertex, and its straightest direction."""

    vertex: int
    radius: float
    along: Floats


def outer_skin(grid: pv.UnstructuredGrid) -> "Skin":
    """Give a mesh's outer surface, which is the faces that belong to only one cell."""
    faces = grid.cell_connectivity.reshape(-1, 20)[:, _FACES].reshape(-1, 8)
    # Two edges share one face at most, so two mid-edge nodes identify a face.
    names = faces[:, 4:].min(axis=1).astype(np.int64) * grid.n_points + faces[:, 4:].max(axis=1)
    _, first, count = np.unique(names, return_index=True, return_counts=True)
    return Skin(np.asarray(grid.points, dtype=float), faces[first[count == 1]], _STEPS)


class Skin:
    """Holds element faces, each divided into a grid of `steps` by `steps` facets.

    Faces share no vertex, so smooth shading keeps the part's edges sharp.
    """

    def __init__(self, nodes: Floats, faces: NDArray[np.int_], steps: int) -> None:
        self._nodes = nodes
        self.faces = faces
        self._steps = steps
        self.points = (_shape_functions(steps) @ nodes[faces]).reshape(-1, 3)
        # A central difference is exact for a quadratic.
        normals = np.cross(
            (_shape_functions(steps, du=1) - _shape_functions(steps, du=-1)) @ nodes[faces],
            (_shape_functions(steps, dv=1) - _shape_functions(steps, dv=-1)) @ nodes[faces],
        ).reshape(-1, 3)
        self.normals = normals / np.maximum(np.linalg.norm(normals, axis=1), 1e-30)[:, None]
        self._grids = np.arange(len(self.points)).reshape(-1, steps + 1, steps + 1)

    @property
    def slender(self) -> bool:
        """Whether the part is long along its axis, as a shaft is."""
        extent = np.ptp(self.points, axis=0)
        return bool(extent[2] > 2 * extent[:2].max())

    def detail(self, pixels: Floats, size: tuple[int, int]) -> "Skin":
        """Give the faces that reach into a frame of `size`, divided more finely.

        `pixels` holds the place of every vertex in that frame.
        """
        by_face = pixels.reshape(len(self.faces), -1, 2)
        margin = 0.1 * max(size)
        inside = (by_face.max(axis=1) > -margin) & (by_face.min(axis=1) < np.add(size, margin))
        return Skin(self._nodes, self.faces[inside.all(axis=1)], _CLOSE_STEPS)

    @cached_property
    def surface(self) -> pv.PolyData:
        """The faces, finely divided, with their true normals."""
        grids = self._grids
        corners = grids[:, :-1, :-1], grids[:, :-1, 1:], grids[:, 1:, 1:], grids[:, 1:, :-1]
        quads: Any = np.stack(corners, axis=-1).reshape(-1, 4)
        surface = pv.PolyData.from_regular_faces(self.points, quads)
        surface.point_data.active_normals = self.normals.astype(np.float32)
        return surface

    @cached_property
    def edges(self) -> pv.PolyData:
        """The elements' own edges, each once."""
        grids = self._grids
        count = self._steps + 1
        sides = np.stack([grids[:, 0], grids[:, :, -1], grids[:, -1], grids[:, :, 0]], axis=1)
        _, once = np.unique(self.faces[:, 4:], return_index=True)
        points = self.points[sides.reshape(-1, count)[once]].reshape(-1, 3)
        lines = np.arange(len(points)).reshape(-1, count)
        return pv.PolyData(points, lines=np.insert(lines, 0, count, axis=1).ravel())

    def spread(self, nodal: Floats) -> Floats:
        """Interpolate a nodal field to the vertices.

        Values are clipped to the range of their face's nodes, so that no peak is invented.
        """
        values = np.asarray(nodal, dtype=float)[self.faces]
        low = values.min(axis=1, keepdims=True)
        high = values.max(axis=1, keepdims=True)
        return np.clip(values @ _shape_functions(self._steps).T, low, high).ravel()

    def vertices_at(self, point: Floats) -> NDArray[np.int_]:
        """Give the vertices nearest to `point`: one for each face that meets there."""
        distance = np.linalg.norm(self.points - point, axis=1)
        return np.flatnonzero(distance <= distance.min() + 1e-6)

    def notch(self, point: Floats) -> Notch:
        """Describe the most sharply curved of the faces that meet at `point`."""
        vertices = self.vertices_at(point)
        grids = self._grids[vertices // self._grids[0].size]
        turns = [
            np.linalg.norm(np.diff(self.normals[grids], axis=axis), axis=-1)
            / np.linalg.norm(np.diff(self.points[grids], axis=axis), axis=-1)
            for axis in (1, 2)
        ]
        curvatures = np.max([np.median(each, axis=(1, 2)) for each in turns], axis=0)
        face = curvatures.argmax()
        along = np.linalg.svd(self.normals[grids[face].ravel()])[2][-1]
        return Notch(int(vertices[face]), 1 / max(float(curvatures[face]), 1e-9), along)

    @cached_property
    def _locator(self) -> vtkStaticCellLocator:
        locator = vtkStaticCellLocator()
        locator.SetDataSet(self.surface)
        locator.BuildLocator()
        return locator

    def just_outside(self, vertex: int) -> Floats:
        """Give a point just off a vertex, where a line of sight ends without grazing its face."""
        return self.points[vertex] + _CLEARANCE * self.surface.length * self.normals[vertex]

    def in_sight(self, vertex: int, towards_eye: Floats) -> bool:
        """Tell whether a vertex faces a distant eye, with nothing in between."""
        if self.normals[vertex] @ towards_eye < 0.05:
            return False
        size = self.surface.length
        start: Any = self.just_outside(vertex) + _CLEARANCE * size * towards_eye
        found: Any = reference(0.0), [0.0] * 3, [0.0] * 3, reference(0)
        return not self._locator.IntersectWithLine(start, start + size * towards_eye, 0.0, *found)
