"""Recovers stresses from displacements, and gives their measures. Tensors are the last two axes."""

import numpy as np
from scipy.sparse import csc_array

from gearwright.fea.stiffness import BATCH, Elasticity, gradients
from gearwright.mesh.element import Floats, Indices, determinants, jacobians
from gearwright.mesh.solid import SolidMesh


def _hooke(gradient: Floats, first: float, shear: float, identity: Floats) -> Floats:
    """Give the stress of a displacement gradient by Hooke's law, with Lamé's constants."""
    dilation = np.trace(gradient, axis1=-2, axis2=-1)[..., None, None]
    return shear * (gradient + gradient.swapaxes(-2, -1)) + first * dilation * identity


def nodal_mean(values: Floats, nodes: Indices, count: int) -> Floats:
    """Average `values`, one for each entry of `nodes`, at each of `count` nodes."""
    flat = nodes.ravel()
    share = 1 / np.bincount(flat, minlength=count)[flat]
    averaging = csc_array((share, flat, np.arange(len(flat) + 1)), shape=(count, len(flat)))
    return (averaging @ values.reshape(len(flat), -1)).reshape(count, *values.shape[nodes.ndim :])


def cell_stress(mesh: SolidMesh, material: Elasticity, displacement: Floats) -> Floats:
    """Give the stress at every node, as the mean of what the cells around it give there."""
    derivatives = mesh.element.shape_functions(mesh.element.nodes)[1]
    gradient = np.empty((*mesh.cells.shape, 3, 3))
    for start in range(0, len(mesh.cells), BATCH):
        cells = mesh.cells[start : start + BATCH]
        slopes = gradients(mesh.points[cells], derivatives)[0]
        gradient[start : start + BATCH] = displacement[cells].swapaxes(1, 2)[:, None] @ slopes
    return _hooke(nodal_mean(gradient, mesh.cells, len(mesh.points)), *material.lame, np.eye(3))


def surface_stress(
    mesh: SolidMesh, material: Elasticity, faces: Indices, displacements: Floats
) -> Floats:
    """Give the stress (face, its node, load) on unloaded faces, as a strain gauge finds it.

    The surface's own stretch gives the strain in its plane, and it is in plane stress.
    """
    derivatives = mesh.element.face.shape_functions(mesh.element.face.nodes)[1]
    tangents = jacobians(mesh.points[faces], derivatives)
    duals = np.linalg.solve(tangents @ tangents.swapaxes(-2, -1), tangents)
    in_plane = (tangents.swapaxes(-2, -1) @ duals)[:, :, None]
    slopes = np.stack([jacobians(each[faces], derivatives) for each in displacements], axis=2)
    gradient = in_plane @ slopes.swapaxes(-2, -1) @ duals[:, :, None]
    first, shear = material.lame
    return _hooke(gradient, 2 * first * shear / (first + 2 * shear), shear, in_plane)


def von_mises(stress: Floats) -> Floats:
    """Give the Von Mises stress σ_v = √(3/2 · s:s), with s the deviator."""
    trace = np.trace(stress, axis1=-2, axis2=-1)
    return np.sqrt(
        np.maximum(1.5 * np.einsum("...ij,...ij->...", stress, stress) - trace**2 / 2, 0)
    )


def largest_principal(stress: Floats) -> Floats:
    """Give the largest principal stress σ_1 from the invariants.

    That is much quicker than an eigenvalue solver for each node.
    """
    mean = np.trace(stress, axis1=-2, axis2=-1) / 3
    deviator = stress - mean[..., None, None] * np.eye(3)
    equivalent = von_mises(stress)
    lode = 13.5 * determinants(deviator) / np.maximum(equivalent, 1e-100) ** 3
    return mean + 2 / 3 * equivalent * np.cos(np.arccos(np.clip(lode, -1, 1)) / 3)


def equivalent_strain(von_mises_stress: Floats, material: Elasticity) -> Floats:
    """Give the equivalent strain ε_eq = √(2/3 · e:e) = σ_v / 3G, with e the strain's deviator."""
    return von_mises_stress / (3 * material.lame[1])
