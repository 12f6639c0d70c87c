"""Assembles the stiffness matrix of isotropic linear elasticity.

It is the matrix of scikit-fem's `linear_elasticity` form on the mesh's element and quadrature. The
stock assembler evaluates that form once per pair of vector basis functions, of which a hexahedron
has 60. Here one batched product gives every ∫ ∂N_a/∂x_i · ∂N_b/∂x_j, and Hooke's law is applied to
their sums.
"""

from dataclasses import dataclass

import numpy as np
from scipy.sparse import bsr_array, csc_array
from skfem.models.elasticity import lame_parameters

from gearwright.errors import StageError
from gearwright.mesh.element import Floats, jacobians
from gearwright.mesh.solid import SolidMesh

BATCH = 256  # cells at a time, so that the products stay in the processor's cache


@dataclass(frozen=True)
class Elasticity:
    """Holds the elastic constants of an isotropic material."""

    modulus: float
    poisson_ratio: float

    @property
    def lame(self) -> tuple[float, float]:
        """Lamé's first constant λ, and the shear modulus μ."""
        return lame_parameters(self.modulus, self.poisson_ratio)


def gradients(positions: Floats, derivatives: Floats) -> tuple[Floats, Floats]:
    """Give ∂N/∂x as (cell, point, node, axis), and the Jacobian's determinant (cell, point)."""
    jacobian = jacobians(positions, derivatives)
    cofactors = np.cross(np.roll(jacobian, -1, axis=2), np.roll(jacobian, -2, axis=2))
    determinant = np.einsum("cpi,cpi->cp", jacobian[:, :, 0], cofactors[:, :, 0])
    return derivatives @ (cofactors / determinant[..., None, None]), determinant


def lower_stiffness(mesh: SolidMesh, material: Elasticity) -> bsr_array:
    """Assemble the 3 × 3 blocks on and below the diagonal.

    Unknown 3·n + i is the displacement of node n along axis i.
    """
    element = mesh.element
    unknowns = 3 * len(element.nodes)  # of one cell
    local, weights = element.quadrature(element.stiffness_degree)
    derivatives = element.shape_functions(local)[1]
    # With each cell's nodes in rising order, its lower triangle is part of the global one.
    order = np.argsort(mesh.cells, axis=1)
    cells = np.take_along_axis(mesh.cells, order, axis=1)
    rows, columns = np.tril_indices(len(element.nodes))
    axes = np.arange(3)
    block_rows = (3 * rows[:, None] + axes)[:, :, None]
    block_columns = (3 * columns[:, None] + axes)[:, None]
    picked = (block_rows * unknowns + block_columns).ravel()
    integrals = np.empty((len(cells), len(picked)))
    for start in range(0, len(cells), BATCH):
        batch = slice(start, start + BATCH)
        gradient, volume = gradients(mesh.points[mesh.cells[batch]], derivatives)
        if not volume.min() > 0:
            raise StageError("solve: a cell of the mesh is inverted.")
        gradient *= np.sqrt(volume * weights)[..., None, None]
        by_node = gradient.transpose(0, 2, 3, 1)[np.arange(len(gradient))[:, None], order[batch]]
        by_unknown = by_node.reshape(-1, unknowns, len(weights))
        products = by_unknown @ by_unknown.transpose(0, 2, 1).copy()
        np.take(
            products.reshape(-1, unknowns**2), picked, axis=1, out=integrals[batch], mode="clip"
        )

    nodes = len(mesh.points)
    pairs, pair = np.unique(
        (cells[:, rows] * nodes + cells[:, columns]).ravel(), return_inverse=True
    )
    summing = csc_array((np.ones(len(pair)), pair, np.arange(len(pair) + 1)))
    sums = (summing @ integrals.reshape(-1, 9)).reshape(-1, 3, 3)
    first, shear = material.lame
    blocks = first * sums + shear * sums.transpose(0, 2, 1)
    blocks[:, axes, axes] += shear * np.trace(sums, axis1=1, axis2=2)[:, None]
    starts = np.searchsorted(pairs, np.arange(nodes + 1) * nodes)
    return bsr_array((blocks, pairs % nodes, starts), shape=(3 * nodes, 3 * nodes))
