"""Works out how much memory a factor will take, before any of it is asked for."""

from contextlib import suppress
from pathlib import Path

import numpy as np
import psutil

from gearwright.errors import StageError
from gearwright.mesh.element import Indices
from gearwright.mesh.solid import SolidMesh

# CHOLMOD pads its supernodes, and the matrix exists in several copies on its way there.
BYTES_PER_ENTRY = 10  # of the factor
BYTES_PER_NODE_PAIR = 187.5  # in each cell: 75 kB for a cell of 20 nodes
_CONTAINER = Path("/sys/fs/cgroup")


class TooLargeError(StageError):
    """Reports a model that is too large to factor in the free memory."""


def factor_entries(mesh: SolidMesh, order: Indices) -> int:
    """Count the entries of the Cholesky factor, by eliminating the nodes symbolically."""
    cells = np.argsort(order)[mesh.cells]
    coupled: dict[int, set[int]] = {}
    for first, nodes in zip(cells.min(axis=1).tolist(), cells.tolist(), strict=True):
        coupled.setdefault(first, set()).update(nodes)
    entries = 0
    for node in range(len(order)):
        front = coupled.pop(node)
        entries += 9 * len(front) - 3
        front.remove(node)
        if front:
            parent = node + 1 if node + 1 in front else min(front)
            smaller, larger = sorted((front, coupled.get(parent, set())), key=len)
            larger |= smaller
            coupled[parent] = larger
    return entries


def available_bytes() -> int:
    """Give the free memory, or what a container's limit leaves if that is less."""
    available = psutil.virtual_memory().available
    with suppress(OSError, ValueError, KeyError):  # no container, or one without a limit
        statistics = dict(map(str.split, (_CONTAINER / "memory.stat").read_text().splitlines()))
        limit = int((_CONTAINER / "memory.max").read_text())
        available = min(available, limit - int(statistics["anon"]))
    return available


def require_memory(mesh: SolidMesh, order: Indices) -> None:
    """Refuse a model whose factor would not fit in the free memory."""
    node_pairs = len(mesh.cells) * len(mesh.element.nodes) ** 2
    needed = BYTES_PER_ENTRY * factor_entries(mesh, order) + BYTES_PER_NODE_PAIR * node_pairs
    if needed > (available := available_bytes()):
        raise TooLargeError(
            f"solve: a model of {mesh.points.size:,} unknowns needs about {needed / 1e9:.2f} GB, "
            f"and {available / 1e9:.2f} GB is free. Close other programs, or use a lower --quality."
        )
