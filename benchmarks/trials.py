"""Makes one measurement, in a process of its own: `trials.py NAME [NUMBER ...]`.

A trial prints its seconds, its peak memory in GB and a size, as JSON. Imports are not timed.
"""

import json
import resource
import sys
from dataclasses import dataclass, replace
from time import perf_counter

import numpy as np

from gearwright.drive.body import ExternalBody
from gearwright.fea.models import part_model
from gearwright.fea.reading import solve_case, stress_field
from gearwright.fea.solver import Solver
from gearwright.fea.stiffness import Elasticity
from gearwright.gears.form import tooth_form
from gearwright.gears.pair import GearPair, tight_center_distance
from gearwright.mesh.gear import turned
from gearwright.spec import read_design
from gearwright.train import size
from gearwright.workflow.examples import examples

DRIVE = size(read_design(examples()["herringbone"])).drive
STEEL = Elasticity(210_000, 0.28)


def pinion(times_teeth=1):
    """Model the herringbone example's pinion, with `times_teeth` times as many teeth."""
    part = part_model(DRIVE, "pinion")
    first = replace(part.pair.pinion, teeth=part.pair.pinion.teeth * int(times_teeth))
    second = replace(part.pair.wheel, teeth=part.pair.wheel.teeth * int(times_teeth))
    pair = GearPair(first, second, tight_center_distance(first, second))
    return replace(part, pair=pair, bore=part.bore * times_teeth)


def ours(density, times_teeth=1):
    """Time our solver from the mesh to the stress field, under one load."""
    part = pinion(times_teeth)
    mesh = part.mesh(density, {})
    case = part.load_case("published", mesh)
    began = perf_counter()
    stress_field(mesh, STEEL, solve_case(Solver(mesh, STEEL), case))
    return perf_counter() - began, mesh.points.size


def stock(density):
    """Time the same displacements by scikit-fem's own form and `spsolve`."""
    import skfem
    from scipy.spatial import KDTree
    from skfem.models.elasticity import linear_elasticity

    @dataclass(repr=False)
    class SerendipityMesh(skfem.MeshHex2):
        elem: type = skfem.ElementHexS2

    mesh = pinion().mesh(density, {})
    case = pinion().load_case("published", mesh)
    theirs = SerendipityMesh(mesh.points.T, mesh.cells[:, np.argsort(mesh.element.skfem_order)].T)
    nodes = KDTree(mesh.points).query(theirs.doflocs.T)[1]
    began = perf_counter()
    basis = skfem.Basis(theirs, skfem.ElementVector(skfem.ElementHexS2()), intorder=5)
    matrix = linear_elasticity(*STEEL.lame).assemble(basis)
    held = case.supports.held[nodes]
    skfem.solve(*skfem.condense(matrix, case.loads[0][nodes].ravel(), D=np.flatnonzero(held)))
    return perf_counter() - began, mesh.points.size


def ngsolve(density):
    """Time NGSolve on the same cells with straight edges, at order 2, on two threads."""
    import netgen.meshing as netgen
    import ngsolve as ng

    mesh = pinion().mesh(density, {})
    theirs = netgen.Mesh(dim=3)
    corners, cells = np.unique(mesh.cells[:, :8], return_inverse=True)
    points = [theirs.Add(netgen.MeshPoint(netgen.Pnt(*each))) for each in mesh.points[corners]]
    solid = theirs.AddRegion("solid", dim=3)
    bore = theirs.AddRegion("bore", dim=2)
    for cell in cells.reshape(-1, 8):
        theirs.Add(netgen.Element3D(solid, [points[node] for node in cell]))
    for face in np.searchsorted(corners, mesh.boundaries["bore"][:, :4]):
        theirs.Add(netgen.Element2D(bore, [points[node] for node in face]))
    ng.SetNumThreads(2)
    first, shear = STEEL.lame
    began = perf_counter()
    with ng.TaskManager():
        space = ng.VectorH1(ng.Mesh(theirs), order=2, dirichlet="bore")
        trial, test = space.TnT()
        work = 2 * shear * ng.InnerProduct(ng.Sym(ng.grad(trial)), ng.Sym(ng.grad(test)))
        work += first * ng.div(trial) * ng.div(test)
        stiffness = ng.BilinearForm(work.Compile() * ng.dx, symmetric=True).Assemble()
        load = ng.LinearForm(test[0] * ng.dx).Assemble()
        inverse = stiffness.mat.Inverse(space.FreeDofs(), inverse="sparsecholesky")
        ng.GridFunction(space).vec.data = inverse * load.vec
    return perf_counter() - began, space.ndof


def solids(times_teeth=1):
    """Time building and validating the solids of both gears."""
    from gearwright.solids.gear import gear_solid

    gears = pinion(times_teeth).pair.gears
    began = perf_counter()
    assert all(gear_solid(ExternalBody(gear)).isValid() for gear in gears)
    return perf_counter() - began, sum(gear.teeth for gear in gears)


def twisted():
    """Time the same gears by CadQuery's twist-extrude, mirror and fuse."""
    import cadquery as cq

    gears = pinion().pair.gears
    along = np.linspace(0, 1, 12)
    began = perf_counter()
    for gear in gears:
        form = tooth_form(gear)
        right = [form.root_land(along[::5]), form.fillet(along), form.flank(along)]
        right[0][-1] = right[1][0]
        tip = np.array([right[2][-1], (0, gear.tip_diameter / 2), right[2][-1] * [-1, 1]])
        tooth = [*right, tip, *(curve[::-1] * [-1, 1] for curve in reversed(right))]
        edges = [
            cq.Edge.makeSpline([cq.Vector(*p) for p in turned(curve, 2 * np.pi * k / gear.teeth)])
            for k in range(gear.teeth)
            for curve in tooth
        ]
        width = gear.face_width / 2
        half = cq.Solid.extrudeLinearWithRotation(
            cq.Wire.assembleEdges(edges),
            [],
            (0, 0, 0),
            (0, 0, width),
            np.degrees(gear.twist(width)),
        )
        assert half.fuse(half.mirror("XY")).isValid()
    return perf_counter() - began, sum(gear.teeth for gear in gears)


if __name__ == "__main__":
    seconds, count = globals()[sys.argv[1]](*map(float, sys.argv[2:]))
    print(json.dumps([seconds, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6, count]))
