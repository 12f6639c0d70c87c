"""Cuts the assembly's triangles with planes."""

from itertools import pairwise
from pathlib import Path

import numpy as np
import pyvista as pv

from gearwright.drawings.toolkit.shapes import Point
from gearwright.solids.placed_triangles import read_bodies

Loop = list[Point]
_OFF_THE_JOINT = 0.011  # mm, so that a cut lies in no face
_ON_PAPER = {1: [2, 0], 2: [0, 1]}  # for each cut axis, the axes drawn to the right and up


def _corners(points: np.ndarray) -> Loop:
    """Give a closed loop's corners, dropping points that repeat or lie on a straight line."""
    points = points[np.linalg.norm(points - np.roll(points, 1, axis=0), axis=1) > 1e-3]
    before = points - np.roll(points, 1, axis=0)
    after = np.roll(points, -1, axis=0) - points
    aside = np.abs(before[:, 0] * after[:, 1] - before[:, 1] * after[:, 0])
    kept = points[aside > 1e-4 * np.linalg.norm(before + after, axis=1)]
    return [(x, y) for x, y in kept.astype(float).round(3).tolist()]


class Slicer:
    """Cuts the parts of the given `kinds`, read from the cad stage's `surfaces.npz`."""

    def __init__(self, path: Path, kinds: set[str]) -> None:
        self.kinds: dict[str, str] = {}
        self._surfaces: dict[str, pv.PolyData] = {}
        for body in (each for each in read_bodies(path) if each.kind in kinds):
            surface = pv.PolyData.from_regular_faces(body.points.astype(float), body.triangles)
            self._surfaces[body.name] = surface.clean(tolerance=1e-3, absolute=True)
            self.kinds[body.name] = body.kind

    def cut(self, axis: int, level: float) -> dict[str, list[Loop]]:
        """Give the outlines of each part's cut faces, on a plane just short of `level`.

        Axis 1 cuts across Y and gives points as (z, x). Axis 2 cuts across Z and gives (x, y).
        """
        found = {}
        normal = np.eye(3)[axis]
        for name, surface in self._surfaces.items():
            cut = surface.slice(normal, origin=normal * (level - _OFF_THE_JOINT))
            if cut.n_points:
                joined = cut.strip(join=True, max_length=100_000)
                loops = (_corners(cell.points[:, _ON_PAPER[axis]]) for cell in joined.cell)
                found[name] = [loop for loop in loops if len(loop) > 2]
        return {name: loops for name, loops in found.items() if loops}


def point_within(loops: list[Loop], towards: float) -> Point:
    """Find a point inside a cut face, near its top or, if `towards` is negative, its bottom."""
    starts = np.vstack(loops)
    ends = np.vstack([np.roll(loop, -1, axis=0) for loop in loops])
    levels = np.unique(starts[:, 1])
    bands = [each for each in pairwise(levels) if each[1] - each[0] > 0.2]
    for low, high in sorted(bands, key=lambda band: -towards * band[0]):
        y = (low + high) / 2
        crossing = (starts[:, 1] < y) != (ends[:, 1] < y)
        if crossing.any():
            x0, y0 = starts[crossing].T
            x1, y1 = ends[crossing].T
            spans = np.sort(x0 + (x1 - x0) * (y - y0) / (y1 - y0)).reshape(-1, 2)
            return float(spans[np.diff(spans).argmax()].mean()), float(y)
    return loops[0][0]
