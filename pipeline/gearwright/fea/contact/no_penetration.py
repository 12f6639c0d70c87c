"""Solves the contact problem of one position."""

import numpy as np
from numpy.typing import NDArray

from gearwright.errors import StageError
from gearwright.mesh.element import Floats

# For this many rounds, every wrong point changes sides. Then one a round does, which must end.
ALL_AT_ONCE = 12


def press(
    compliance: Floats, gaps: Floats, force: float, touching: NDArray[np.bool_]
) -> tuple[Floats, float]:
    """Find forces f ≥ 0 that sum to `force`, and the approach δ, with C·f + gaps − δ ≥ 0.

    That gap is zero wherever f is not. Solved by principal pivoting, from the guess `touching`.
    """
    touching = touching.copy()
    for attempt in range(ALL_AT_ONCE + 20 * len(gaps)):
        sides = np.column_stack([np.ones(touching.sum()), gaps[touching]])
        per_approach, of_gaps = np.linalg.solve(compliance[np.ix_(touching, touching)], sides).T
        approach = (force + of_gaps.sum()) / per_approach.sum()
        forces = np.zeros(len(gaps))
        forces[touching] = approach * per_approach - of_gaps
        left = compliance @ forces + gaps - approach
        wrong = np.flatnonzero(np.where(touching, forces < 0, left < -1e-12))
        if not len(wrong):
            return forces, float(approach)
        touching[wrong if attempt < ALL_AT_ONCE else wrong[0]] ^= True
    raise StageError("tooth contact: no set of touching points was found.")
