"""Writes a mesh as a Gmsh file."""

from pathlib import Path

import meshio
import numpy as np

from gearwright.mesh.solid import SolidMesh


def write_mesh(mesh: SolidMesh, path: Path) -> None:
    """Write Gmsh's format 2.2, with a physical group for the solid and one for each boundary."""
    tags = {name: tag for tag, name in enumerate(mesh.boundaries, start=2)}
    face_tags = np.concatenate([np.full(len(mesh.boundaries[name]), tags[name]) for name in tags])
    groups = [face_tags, np.ones(len(mesh.cells), dtype=int)]
    meshio.Mesh(
        mesh.points,
        [(mesh.element.face.name, mesh.faces(tags)), (mesh.element.name, mesh.cells)],
        cell_data={"gmsh:physical": groups, "gmsh:geometrical": groups},
        field_data={"solid": [1, 3]} | {name: [tag, 2] for name, tag in tags.items()},
    ).write(path, file_format="gmsh22", binary=True)
