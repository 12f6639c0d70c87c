"""Fills polygons with graded triangles and quadrilaterals, by Gmsh."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

import gmsh
import numpy as np

from gearwright.mesh.boundary import SizeField
from gearwright.mesh.element import Floats

# An edge may be this many times as long as the size wanted at its finer end.
LONGEST_EDGE = 2.8
MOST_ROUNDS = 8


@contextmanager
def gmsh_session() -> Iterator[None]:
    """Start Gmsh, silent and set up for `coarse_cells`, and stop it afterwards."""
    gmsh.initialize(readConfigFiles=False, interruptible=False)
    try:
        for option, value in {
            "General.Terminal": 0,
            "General.NumThreads": 1,
            "Mesh.RecombineAll": 1,
            "Mesh.RecombinationAlgorithm": 0,  # pair triangles only where that makes a good cell
            "Mesh.MeshSizeExtendFromBoundary": 0,
            "Mesh.MeshSizeFromPoints": 0,
            "Mesh.Smoothing": 3,
        }.items():
            gmsh.option.setNumber(option, value)
        yield
    finally:
        gmsh.finalize()


def _gmsh_cells(
    loops: Sequence[Floats], inside: Sequence[Floats], size: SizeField, algorithm: int
) -> list[Floats]:
    """Run Gmsh once, with nodes at the points `inside`. Give no cells if it fails."""
    gmsh.clear()
    geometry = gmsh.model.geo
    outlines = []
    for corners in loops:
        points = [geometry.addPoint(x, y, 0) for x, y in corners]
        lines = [
            geometry.addLine(start, end)
            for start, end in zip(points, np.roll(points, -1), strict=True)
        ]
        for tag in lines:
            geometry.mesh.setTransfiniteCurve(tag, 2)
        outlines.append(geometry.addCurveLoop(lines))
    surface = geometry.addPlaneSurface(outlines)
    embedded = [geometry.addPoint(x, y, 0) for x, y in inside]
    geometry.synchronize()
    gmsh.model.mesh.embed(0, embedded, 2, surface)
    gmsh.option.setNumber("Mesh.Algorithm", algorithm)
    gmsh.model.mesh.setSizeCallback(lambda _d, _t, x, y, *_: float(size(np.array([x, y]))))
    try:
        gmsh.model.mesh.generate(2)
    except Exception:  # Gmsh raises nothing narrower; the caller tries other settings
        return []
    tags, coordinates, _ = gmsh.model.mesh.getNodes()
    by_tag = np.zeros((int(tags.max()) + 1, 2))
    by_tag[tags] = coordinates.reshape(-1, 3)[:, :2]
    _, cells, nodes = gmsh.model.mesh.getElements(2)
    return [
        corners
        for of_kind, its_nodes in zip(cells, nodes, strict=True)
        for corners in by_tag[its_nodes.reshape(len(of_kind), -1)]
    ]


def _tangled(polygons: Sequence[Floats]) -> bool:
    """Tell whether any two sides cross, in which case Gmsh would never return."""
    starts = np.concatenate(polygons)
    ends = np.concatenate([np.roll(corners, -1, axis=0) for corners in polygons])

    def side_of(points: Floats) -> Floats:
        along = (ends - starts)[:, None]
        to_point = points - starts[:, None]
        return along[..., 0] * to_point[..., 1] - along[..., 1] * to_point[..., 0]

    straddles = side_of(starts) * side_of(ends) < -((1e-7 * np.abs(starts).max()) ** 4)
    return bool((straddles & straddles.T).any())


def _missing_points(cells: list[Floats], loops: Sequence[Floats], size: SizeField) -> list[Floats]:
    """Find points that would shorten the edges which are too long for their finer end."""
    starts = np.concatenate(cells)
    ends = np.concatenate([np.roll(corners, -1, axis=0) for corners in cells])
    lengths = np.linalg.norm(ends - starts, axis=1)
    wanted = size(starts)
    middles = [(corners + np.roll(corners, -1, axis=0)) / 2 for corners in loops]
    on_boundary = {point.tobytes() for point in np.concatenate(middles)}
    taken = np.concatenate([starts, *middles])
    found = []
    for edge in np.argsort(wanted, kind="stable"):
        start = starts[edge]
        end = ends[edge]
        if (
            lengths[edge] < LONGEST_EDGE * wanted[edge]
            or ((start + end) / 2).tobytes() in on_boundary
        ):
            continue
        point = start + (end - start) * 1.6 * wanted[edge] / lengths[edge]
        if np.linalg.norm(taken - point, axis=1).min() > 0.35 * size(point):
            taken = np.vstack([taken, point])
            found.append(point)
    return found


def coarse_cells(loops: Sequence[Floats], size: SizeField, algorithm: int) -> list[Floats]:
    """Fill polygons with cells, and give each cell's corners; none if Gmsh cannot fill them.

    Where the size changes steeply, Gmsh leaves long slivers that reach right up to a fillet and
    stiffen it, lowering its stress by a sixth. Points are added until none is left.
    """
    if _tangled(loops):
        return []
    inside: list[Floats] = []
    for _ in range(MOST_ROUNDS):
        cells = _gmsh_cells(loops, inside, size, algorithm)
        if not cells or not (missing := _missing_points(cells, loops, size)):
            break
        inside += missing
    return cells
