"""Meshes plane sections into quadrilaterals whose edges follow the exact boundary.

Gmsh's all-quadrilateral algorithms fail where sizes change as steeply as they do at a fillet. So
it fills the section with triangles and quadrilaterals of twice the size, which it always can, and
each of those is then split about its centre. A side of such a coarse cell is five points.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np

from gearwright.errors import StageError
from gearwright.mesh.boundary import Chain, Curve, SizeField, divide
from gearwright.mesh.coarse import coarse_cells, gmsh_session
from gearwright.mesh.element import QUADRILATERAL, Floats, jacobians

# Limits on the sine of a mesh's worst corner angle.
_GOOD_CORNER = 0.08  # above it, no better mesh is looked for
_USABLE_CORNER = 0.01  # below it, the mesh is refused
# A curved cell can fold between its nodes, and be sound at them all.
_PROBES = np.array(list(product(np.linspace(0, 1, 7), repeat=2)))
_QUARTERS = np.linspace(0, 1, 5)[:, None]


@dataclass(frozen=True)
class Section:
    """Holds quadrilaterals as (quad, 8 nodes, axis), and their named boundary."""

    quads: Floats
    boundary: list[Chain]


def _straight(start: Floats, end: Floats) -> Floats:
    return (1 - _QUARTERS) * start + _QUARTERS * end


def _split(sides: Sequence[Floats]) -> list[list[Floats]]:
    """Split a coarse cell, whose sides run anticlockwise, into a quadrilateral at each corner."""
    corners = np.mean([side[0] for side in sides], axis=0)
    middles = np.mean([side[2] for side in sides], axis=0)
    # Where a quadratic triangle or quadrilateral through these points has its centre.
    centre = middles + (middles - corners) * (1 if len(sides) == 4 else 1 / 3)
    return [
        [
            after[0],
            after[2],
            centre,
            before[2],
            after[1],
            (after[2] + centre) / 2,
            (before[2] + centre) / 2,
            before[3],
        ]
        for after, before in zip(sides, [sides[-1], *sides[:-1]], strict=True)
    ]


def _without_flat_corner(sides: list[Floats]) -> list[list[Floats]]:
    """Cut a coarse cell into two triangles if two of its four sides are nearly in line."""
    directions = np.array([side[4] - side[0] for side in sides])
    directions /= np.linalg.norm(directions, axis=1)[:, None]
    straightness = np.einsum("si,si->s", directions, np.roll(directions, 1, axis=0))
    if len(sides) == 3 or straightness.max() < np.cos(np.radians(48)):
        return [sides]
    first, second, third, fourth = np.roll(sides, -straightness.argmax(), axis=0)
    diagonal = _straight(third[0], first[0])
    return [[first, second, diagonal], [third, fourth, diagonal[::-1]]]


def _peel(loop: Sequence[Chain]) -> tuple[list[list[Floats]], list[Floats]]:
    """Line a loop's chains that have a skin with regular cells.

    Give those cells, and the sides of the polygon that is left to fill.
    """
    nodes = np.concatenate([chain.nodes[:-1] for chain in loop])
    sides = (4 * np.arange(len(nodes) // 4)[:, None] + np.arange(5)) % len(nodes)
    skin = np.concatenate([np.full(len(chain.nodes) // 4, chain.skin) for chain in loop])
    lined = skin > 0
    normals = np.zeros_like(nodes)
    depths = np.full(len(nodes), np.inf)
    for side, deepest in zip(sides[lined], skin[lined], strict=True):
        tangent = np.gradient(nodes[side], axis=0, edge_order=2)
        length = np.linalg.norm(tangent, axis=1)
        normals[side] += tangent[:, ::-1] * [-1, 1] / length[:, None]
        depths[side] = np.minimum(depths[side], min(4 * length.mean(), deepest))
    quads = []
    rest = []
    for index, side in enumerate(sides):
        if not lined[index]:
            rest.append(nodes[side])
            continue
        # Straight on the inside, so that the cells which Gmsh puts there stay as it made them.
        inner = _straight(
            *(nodes[i] + depths[i] * normals[i] / np.linalg.norm(normals[i]) for i in side[::4])
        )
        inwards = _straight(nodes[side[0]], inner[0])
        outwards = _straight(inner[4], nodes[side[4]])
        quads += _split([nodes[side], outwards[::-1], inner[::-1], inwards[::-1]])
        rest += [] if lined[index - 1] else [inwards]
        rest += [inner] if lined[(index + 1) % len(sides)] else [inner, outwards]
    return quads, rest


def _worst_corner(quads: Floats) -> float:
    """Give the sine of the worst angle between the local directions, anywhere in `quads`."""
    jacobian = jacobians(quads, QUADRILATERAL.shape_functions(_PROBES)[1])
    return float(np.min(np.linalg.det(jacobian) / np.linalg.norm(jacobian, axis=-1).prod(axis=-1)))


def _attempt(loops: Sequence[Sequence[Chain]], size: SizeField, algorithm: int) -> Floats | None:
    """Mesh the inside of `loops` with one of Gmsh's algorithms; give None if that fails."""
    peeled = [_peel(loop) for loop in loops]
    quads = [quad for lining, _ in peeled for quad in lining]
    curved = {side[::4].tobytes(): side for _, rest in peeled for side in rest}
    polygons = [np.array([side[0] for side in rest]) for _, rest in peeled]
    cells = coarse_cells(polygons, size.scaled(2), algorithm)
    for corners in cells:
        ends = np.stack([corners, np.roll(corners, -1, axis=0)], axis=1)
        sides = [curved.get(pair.tobytes(), _straight(*pair)) for pair in ends]
        quads += [quad for cell in _without_flat_corner(sides) for quad in _split(cell)]
    return np.array(quads) if cells else None


def fill(loops: Sequence[Sequence[Curve | Chain]], size: SizeField) -> Section:
    """Mesh what lies inside the first loop, which runs anticlockwise, and outside the others.

    A curved edge can flatten a corner, so several settings are tried and the best mesh is kept.
    """
    best = None
    best_corner = _USABLE_CORNER
    with gmsh_session():
        for scale, algorithm in product((1.0, 0.85, 0.7, 0.5, 0.35, 0.2), (8, 6, 5)):
            divided = [[divide(curve, size.scaled(scale)) for curve in loop] for loop in loops]
            quads = _attempt(divided, size.scaled(scale), algorithm)
            if quads is not None and (corner := _worst_corner(quads)) > best_corner:
                best = Section(quads, [chain for loop in divided for chain in loop])
                best_corner = corner
            # A finer mesh costs more, so it must make up for less.
            if best and best_corner > _GOOD_CORNER * scale**2:
                break
    if best is None:
        raise StageError("mesh: Gmsh found no sound mesh for a section.")
    return best


def fan(rim: Floats) -> Section:
    """Mesh the sector between the origin and `rim`, the nodes of pairs of edges."""
    centre = np.zeros(2)
    quads = []
    for start in range(0, len(rim) - 1, 4):
        side = rim[start : start + 5]
        quads += _split([_straight(centre, side[0]), side, _straight(side[4], centre)])
    return Section(np.array(quads), [])


def grid_quads(grid: Floats) -> Floats:
    """Cut a structured grid (row, column, ...) of corners and middles into quadrilaterals."""
    rows = (len(grid) - 1) // 2
    columns = (grid.shape[1] - 1) // 2
    nodes = [grid[i::2, j::2][:rows, :columns] for i, j in (2 * QUADRILATERAL.nodes).astype(int)]
    return np.stack(nodes, axis=2).reshape(rows * columns, 8, *grid.shape[2:])
