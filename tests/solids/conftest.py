"""Instruments for solids that have been through a STEP file."""

import cadquery as cq
import numpy as np
import pytest
from matplotlib.path import Path as Polygon
from OCP.BRepAdaptor import BRepAdaptor_Surface

from gearwright.solids.part import Part
from gearwright.solids.step import write_part


class Measure:
    """Reads geometry from faces alone, knowing nothing of how they were made."""

    @staticmethod
    def read(path):
        shape = cq.importers.importStep(str(path)).val()
        assert len(shape.Solids()) == len(shape.Shells()) == 1
        assert shape.isValid()
        return shape.Solids()[0]

    @staticmethod
    def grid(face, across, along):
        """Points of a face at these fractions of its two parameters."""
        surface = BRepAdaptor_Surface(face.wrapped)
        us = np.interp(across, [0, 1], [surface.FirstUParameter(), surface.LastUParameter()])
        vs = np.interp(along, [0, 1], [surface.FirstVParameter(), surface.LastVParameter()])
        return np.array([[surface.Value(u, v).Coord() for v in vs] for u in us])

    @staticmethod
    def cylinders(solid):
        """(diameter, low z, high z) of each cylindrical face about the Z axis."""
        found = []
        for face in solid.Faces():
            if face.geomType() == "CYLINDER":
                cylinder = BRepAdaptor_Surface(face.wrapped).Cylinder()
                if np.hypot(*cylinder.Location().Coord()[:2]) < 1e-7:
                    heights = [vertex.Z for vertex in face.Vertices()]
                    if abs(cylinder.Axis().Direction().Z()) > 1 - 1e-12:
                        found.append((2 * cylinder.Radius(), min(heights), max(heights)))
        return np.array(found)

    @classmethod
    def outline(cls, solid, z):
        """The teeth's section at `z`, as a closed run of (x, y), with chords for the lands."""
        runs = []
        for face in solid.Faces():
            if face.geomType() == "BSPLINE":
                low, high = cls.grid(face, [0], [0, 1])[0, :, 2]
                if low <= z < high:
                    at = (z - low) / (high - low)
                    runs.append(cls.grid(face, np.linspace(0, 1, 40), [at])[:, 0, :2])
        chain = [runs.pop()]
        while runs:
            gaps = [np.hypot(*(run[0] - chain[-1][-1])) for run in runs]
            chain.append(runs.pop(int(np.argmin(gaps))))
        return np.concatenate(chain)

    @staticmethod
    def collide(outline, centre, turn, mate):
        """Whether `outline`, turned about `centre`, and `mate` reach into each other."""
        cos, sin = np.cos(turn), np.sin(turn)
        moved = (outline - centre) @ [[cos, sin], [-sin, cos]] + centre
        return bool(
            Polygon(mate).contains_points(moved).any() or Polygon(moved).contains_points(mate).any()
        )


@pytest.fixture(scope="session")
def measure():
    return Measure


@pytest.fixture
def through_step(tmp_path):
    def round_trip(solid):
        assert solid.isValid()
        write_part(Part("part", "shaft", solid), tmp_path / "part.step")
        return Measure.read(tmp_path / "part.step")

    return round_trip
