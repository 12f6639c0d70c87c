"""Tests the skin on two cells of a ring, whose surface is known in closed form."""

import numpy as np
import pytest
import pyvista as pv
from vtkmodules.vtkCommonDataModel import vtkQuadraticHexahedron

from gearwright.report.scene import camera
from gearwright.report.scene.skin import outer_skin

BORE = 10.0
OUTSIDE = 14.0
ANGLE = 0.5


@pytest.fixture(scope="module")
def ring():
    unit = np.reshape(vtkQuadraticHexahedron().GetParametricCoords(), (20, 3))
    both, cells = np.unique(np.vstack([unit, unit + np.eye(3)[1]]), axis=0, return_inverse=True)
    radius = BORE + (OUTSIDE - BORE) * both[:, 0]
    angle = ANGLE * both[:, 1]
    points = np.column_stack([radius * np.cos(angle), radius * np.sin(angle), 5 * both[:, 2]])
    return pv.UnstructuredGrid({pv.CellType.QUADRATIC_HEXAHEDRON: cells.reshape(2, 20)}, points)


def on_ring(radius):
    return np.array([radius * np.cos(ANGLE / 2), radius * np.sin(ANGLE / 2), 5.0])


def test_the_surface_is_closed_curved_and_faces_outwards(ring):
    volume = outer_skin(ring).surface.triangulate().volume
    assert volume == pytest.approx(ANGLE * (OUTSIDE**2 - BORE**2) * 5, rel=0.005)


def test_only_the_elements_own_edges_are_drawn(ring):
    assert outer_skin(ring).edges.n_lines == 20


def test_a_notch_has_its_radius_and_direction_even_on_an_edge(ring):
    notch = outer_skin(ring).notch(on_ring(BORE))
    assert notch.radius == pytest.approx(BORE, rel=0.03)
    assert abs(notch.along[2]) == pytest.approx(1)


def test_a_vertex_is_hidden_from_behind_and_by_what_stands_before_it(ring):
    skin = outer_skin(ring)
    vertex = skin.notch(on_ring(BORE) * [1, 1, 0.5]).vertex
    inwards = -on_ring(1) * [1, 1, 0]
    assert skin.in_sight(vertex, inwards)
    assert not skin.in_sight(vertex, -inwards)
    screened = outer_skin(ring.merge(ring.translate(6 * inwards), merge_points=False))
    assert not screened.in_sight(screened.notch(skin.points[vertex]).vertex, inwards)


def test_interpolation_invents_no_peak(ring):
    nodal = np.random.default_rng(1).random(ring.n_points)
    assert outer_skin(ring).spread(nodal).max() == pytest.approx(nodal.max())


def test_a_fitted_part_fills_the_frame(ring):
    shot = camera.fitted(ring.points, np.array([1.0, 2, 3]), np.array([0.0, 1, 0]), (800, 500))
    shares = shot.pixels(ring.points) / [800, 500]
    assert shares.min() > 0 and shares.max() < 1 and np.ptp(shares, axis=0).max() > 0.9
