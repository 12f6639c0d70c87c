"""Factors sparse matrices with CVXOPT's CHOLMOD, in the order of METIS's nested dissection."""

import cvxopt
import numpy as np
import pymetis
from cvxopt import cholmod
from numpy.typing import NDArray
from scipy.sparse import bsr_array, csr_array

from gearwright.errors import StageError
from gearwright.mesh.element import Floats, Indices
from gearwright.mesh.solid import SolidMesh


def elimination_order(mesh: SolidMesh) -> Indices:
    """Order the nodes so that the factor stays sparse.

    Only the corners are dissected, which is ten times quicker. A mid-side node goes with the
    earlier of its two corners, so what separates the corners separates it too.
    """
    per_cell = len(mesh.element.corners)
    corners, local = np.unique(mesh.cells[:, :per_cell], return_inverse=True)
    starts = per_cell * np.arange(len(mesh.cells) + 1)
    incidence = csr_array((np.ones(local.size), local.ravel(), starts))
    graph = (incidence.T @ incidence).tocsr()
    graph.setdiag(0)
    graph.eliminate_zeros()
    _, place = pymetis.nested_dissection(
        pymetis.CSRAdjacency(graph.indptr, graph.indices), options=pymetis.Options(nseps=5)
    )
    rank = np.empty(len(mesh.points), dtype=np.int64)
    rank[corners] = place
    rank[mesh.cells[:, per_cell:]] = rank[mesh.cells[:, mesh.element.edges]].min(axis=2)
    return np.argsort(rank, kind="stable")


class Cholesky:
    """Solves with a stiffness matrix, factoring it anew only when other unknowns are held.

    A held unknown keeps its place, with the row and column of an identity matrix, so the
    symbolic factor serves every choice of them.
    """

    def __init__(self, lower: bsr_array, order: Indices) -> None:
        # Our rows of the lower triangle are CVXOPT's columns of the upper one, already sorted.
        entries = lower.tocsr()
        columns = np.repeat(np.arange(lower.shape[0], dtype=np.int32), np.diff(entries.indptr))
        kept = entries.indices <= columns
        self._values = entries.data[kept]
        self._rows = entries.indices[kept].astype(np.int32)
        self._columns = columns[kept]
        del entries, columns, kept
        self._matrix = cvxopt.spmatrix(
            1.0, *(cvxopt.matrix(each.astype(np.int64)) for each in (self._rows, self._columns))
        )
        cholmod.options.update(supernodal=2, nmethods=1)
        permutation = cvxopt.matrix((3 * order[:, None] + np.arange(3)).ravel())
        self._factor = cholmod.symbolic(self._matrix, p=permutation, uplo="U")
        self._held: NDArray[np.bool_] | None = None

    def _hold(self, held: NDArray[np.bool_]) -> None:
        """Factor the matrix with the unknowns `held` at zero."""
        self._held = None
        values = self._values.copy()
        dropped = np.flatnonzero(held[self._rows] | held[self._columns])
        values[dropped] = self._rows[dropped] == self._columns[dropped]
        self._matrix.V = cvxopt.matrix(values)
        try:
            cholmod.numeric(self._matrix, self._factor)
        except ArithmeticError as error:
            raise StageError("solve: the supports leave the part free to move.") from error
        self._held = held

    def solve(self, held: NDArray[np.bool_], forces: Floats) -> Floats:
        """Give displacements (load, node, axis) under `forces`, with `held` kept at zero."""
        if self._held is None or not np.array_equal(self._held, held.ravel()):
            self._hold(held.ravel())
        columns = cvxopt.matrix((forces * ~held).reshape(len(forces), -1).T)
        cholmod.solve(self._factor, columns)
        return np.array(columns).T.reshape(forces.shape)
