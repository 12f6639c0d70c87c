"""Builds the toothed wall of a gear from one tooth's surfaces, copied round the axis.

Neighbouring faces are given the same edges and vertices as they are made. That is sewing without
its search by distance, so it is quick and comes out the same on every run.
"""

from dataclasses import dataclass
from itertools import pairwise
from math import atan2, ceil, pi, remainder

import numpy as np
from OCP.BRep import BRep_Builder
from OCP.Geom import (
    Geom_BSplineCurve,
    Geom_BSplineSurface,
    Geom_Circle,
    Geom_Curve,
    Geom_CylindricalSurface,
    Geom_Surface,
)
from OCP.Geom2d import Geom2d_BSplineCurve
from OCP.gp import gp, gp_Ax2, gp_Ax3, gp_Dir, gp_Pnt, gp_Pnt2d, gp_Trsf
from OCP.TColgp import TColgp_Array1OfPnt, TColgp_Array1OfPnt2d, TColgp_Array2OfPnt
from OCP.TColStd import TColStd_Array1OfInteger, TColStd_Array1OfReal
from OCP.TopoDS import TopoDS_Edge, TopoDS_Face, TopoDS_Vertex, TopoDS_Wire

from gearwright.gears.gear import Gear
from gearwright.solids.patches import FIT_TOLERANCE, Array, Patch, pitch_patches

_TOLERANCE = 5 * FIT_TOLERANCE
# A face that winds further round the axis confuses the programs that read it.
_MOST_TWIST = pi / 2
_BUILDER = BRep_Builder()

Corner = tuple[float, float]  # (u, v) on a face's surface
Rim = tuple[list[TopoDS_Vertex], list[TopoDS_Edge]]


@dataclass(frozen=True)
class Wall:
    """Holds faces that look away from the axis, between two rims anticlockwise about +Z."""

    faces: list[TopoDS_Face]
    low: TopoDS_Wire
    high: TopoDS_Wire


@dataclass(frozen=True)
class _Span:
    """Holds a curve, which runs from its parameter 0 to `last`."""

    curve: Geom_Curve
    last: float = 1.0


@dataclass(frozen=True)
class _Master:
    """Holds the geometry of one face of tooth 0, which every other tooth copies."""

    surface: Geom_Surface
    rims: tuple[_Span, _Span]  # low, high
    side: _Span  # where it meets the face before it
    traces: list[Geom2d_BSplineCurve]  # in (u, v): low rim, next side, high rim, own side


def _knots(repeated: Array) -> tuple[TColStd_Array1OfReal, TColStd_Array1OfInteger]:
    values, counts = np.unique(repeated, return_counts=True)
    knots = TColStd_Array1OfReal(1, len(values))
    multiplicities = TColStd_Array1OfInteger(1, len(values))
    for index, (value, count) in enumerate(zip(values, counts, strict=True), 1):
        knots.SetValue(index, float(value))
        multiplicities.SetValue(index, int(count))
    return knots, multiplicities


def _spline(points: Array, knots: Array, degree: int) -> _Span:
    poles = TColgp_Array1OfPnt(1, len(points))
    for index, point in enumerate(points.tolist(), 1):
        poles.SetValue(index, gp_Pnt(*point))
    return _Span(Geom_BSplineCurve(poles, *_knots(knots), degree))


def _arc(start: Array, radius: float, angle: float) -> _Span:
    x, y, z = start.tolist()
    return _Span(Geom_Circle(gp_Ax2(gp_Pnt(0, 0, z), gp.DZ_s(), gp_Dir(x, y, 0)), radius), angle)


def _trace(start: Corner, end: Corner, span: _Span) -> Geom2d_BSplineCurve:
    """Make a straight line in (u, v), in step with the parameter of `span`."""
    poles = TColgp_Array1OfPnt2d(1, 2)
    poles.SetValue(1, gp_Pnt2d(*start))
    poles.SetValue(2, gp_Pnt2d(*end))
    return Geom2d_BSplineCurve(poles, *_knots(np.repeat([0.0, span.last], 2)), 1)


def _spline_surface(patch: Patch) -> Geom_BSplineSurface:
    rows, columns, _ = patch.poles.shape
    poles = TColgp_Array2OfPnt(1, rows, 1, columns)
    for row, points in enumerate(patch.poles.tolist(), 1):
        for column, point in enumerate(points, 1):
            poles.SetValue(row, column, gp_Pnt(*point))
    u_knots, u_counts = _knots(patch.knots[0])
    v_knots, v_counts = _knots(patch.knots[1])
    return Geom_BSplineSurface(poles, u_knots, v_knots, u_counts, v_counts, *patch.degrees)


def _master(patch: Patch) -> _Master:
    """Turn a patch into the kernel's geometry: a B-spline surface, or a cylinder for a land."""
    poles = patch.poles
    side = _spline(poles[0], patch.knots[1], patch.degrees[1])
    if patch.radius is None:
        surface = _spline_surface(patch)
        low = _spline(poles[:, 0], patch.knots[0], patch.degrees[0])
        high = _spline(poles[:, -1], patch.knots[0], patch.degrees[0])
        corners = [(0.0, 0.0), (1.0, 0.0), (1.0, 1.0), (0.0, 1.0)]
    else:
        # The cylinder's seam is put opposite the face, so that no reader has to split it.
        seam = gp_Dir(-poles[0, 0, 0], -poles[0, 0, 1], 0)
        surface = Geom_CylindricalSurface(gp_Ax3(gp.Origin_s(), gp.DZ_s(), seam), patch.radius)
        start = atan2(poles[0, 0, 1], poles[0, 0, 0])
        corners = [
            (pi + remainder(atan2(y, x) - start, 2 * pi), z)
            for x, y, z in poles[[0, -1, -1, 0], [0, 0, -1, -1]].tolist()
        ]
        angle = corners[1][0] - corners[0][0]
        low = _arc(poles[0, 0], patch.radius, angle)
        high = _arc(poles[0, -1], patch.radius, angle)
    low_start, low_end, high_end, high_start = corners
    traces = [
        _trace(low_start, low_end, low),
        _trace(low_end, high_end, side),
        _trace(high_start, high_end, high),
        _trace(low_start, high_start, side),
    ]
    return _Master(surface, (low, high), side, traces)


def _edge(span: _Span, turn: gp_Trsf, start: TopoDS_Vertex, end: TopoDS_Vertex) -> TopoDS_Edge:
    edge = TopoDS_Edge()
    _BUILDER.MakeEdge(edge, span.curve.Transformed(turn), _TOLERANCE)
    _BUILDER.Add(edge, start)
    _BUILDER.Add(edge, end.Reversed())
    _BUILDER.Range(edge, 0.0, span.last)
    return edge


def _wire(edges: list[TopoDS_Edge]) -> TopoDS_Wire:
    wire = TopoDS_Wire()
    _BUILDER.MakeWire(wire)
    for edge in edges:
        _BUILDER.Add(wire, edge)
    wire.Closed(True)
    return wire


def _face(master: _Master, turn: gp_Trsf, edges: list[TopoDS_Edge]) -> TopoDS_Face:
    face = TopoDS_Face()
    _BUILDER.MakeFace(face, master.surface.Transformed(turn), _TOLERANCE)
    for edge, trace in zip(edges, master.traces, strict=True):
        _BUILDER.UpdateEdge(edge, trace, face, _TOLERANCE)
    _BUILDER.Add(face, _wire([*edges[:2], edges[2].Reversed(), edges[3].Reversed()]))
    return face


def _rim(copies: list[tuple[_Master, gp_Trsf]], level: int) -> Rim:
    """Make the vertices and edges all round the low (0) or the high (1) end of a band."""
    vertices = [TopoDS_Vertex() for _ in copies]
    for vertex, (master, turn) in zip(vertices, copies, strict=True):
        _BUILDER.MakeVertex(vertex, master.side.curve.Value(level).Transformed(turn), _TOLERANCE)
    ends = pairwise([*vertices, vertices[0]])
    return vertices, [
        _edge(master.rims[level], turn, *pair)
        for (master, turn), pair in zip(copies, ends, strict=True)
    ]


def toothed_wall(gear: Gear, levels: list[float]) -> Wall:
    """Build all the teeth from the first z of `levels` to the last.

    The helix may turn back at each level.
    """
    turns = [gp_Trsf() for _ in range(int(gear.teeth))]
    for index, turn in enumerate(turns):
        turn.SetRotation(gp.OZ_s(), 2 * pi * index / len(turns))
    steps = levels[:1]
    for low, high in pairwise(levels):
        bands = max(1, ceil(abs(gear.twist(high) - gear.twist(low)) / _MOST_TWIST))
        steps += np.linspace(low, high, bands + 1)[1:].tolist()

    faces = []
    rims: list[Rim] = []
    for low, high in pairwise(steps):
        masters = [_master(patch) for patch in pitch_patches(gear, low, high)]
        copies = [(master, turn) for turn in turns for master in masters]
        if not rims:
            rims.append(_rim(copies, 0))
        rims.append(_rim(copies, 1))
        low_vertices, low_edges = rims[-2]
        high_vertices, high_edges = rims[-1]
        sides = [
            _edge(master.side, turn, start, end)
            for (master, turn), start, end in zip(copies, low_vertices, high_vertices, strict=True)
        ]
        for index, (master, turn) in enumerate(copies):
            after = sides[(index + 1) % len(sides)]
            edges = [low_edges[index], after, high_edges[index], sides[index]]
            faces.append(_face(master, turn, edges))
    return Wall(faces, _wire(rims[0][1]), _wire(rims[-1][1]))
