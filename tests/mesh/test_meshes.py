"""Meshes are sound, named, and the shape of the part."""

import cadquery as cq
import gmsh
import meshio
import numpy as np
import pytest
from pytest import approx

from gearwright.catalog.keys import key_section
from gearwright.drive.body import ExternalBody, gear_body
from gearwright.errors import StageError
from gearwright.fea.models import part_model
from gearwright.fea.surface import Surface
from gearwright.gears.form import largest_root_radius
from gearwright.gears.gear import Gear, Rack
from gearwright.mesh.boundary import SizeField, line
from gearwright.mesh.element import HEXAHEDRON
from gearwright.mesh.files import write_mesh
from gearwright.mesh.gear import GearModel, mesh_gear
from gearwright.mesh.section import Section as PlaneSection
from gearwright.mesh.section import fill
from gearwright.mesh.shaft import mesh_shaft
from gearwright.mesh.solid import MeshBuilder
from gearwright.shafts.shape import Groove, Keyseat, Section, ShaftShape
from gearwright.solids.gear import gear_solid
from gearwright.solids.shaft import shaft_solid


def enclosed_volume(mesh):
    """By the divergence theorem, so it is right only if the named faces close and face out."""
    surface = Surface(mesh, mesh.faces(mesh.boundaries))
    return np.einsum("pi,pi,p", surface.points, surface.normals, surface.areas) / 3


def random_gear(random):
    kind = random.choice(["spur", "helical", "herringbone"])
    module, alpha = random.choice([0.5, 2, 8, 25]), np.radians(random.choice([14.5, 20, 25]))
    return Gear(
        kind,
        int(random.choice([8, 11, 17, 30, 90, 300])),
        module,
        face_width=module * random.uniform(4, 14),
        pressure_angle=alpha,
        helix_angle=0.0 if kind == "spur" else np.radians(random.uniform(5, 45)),
        hand=random.choice([-1, 1]),
        profile_shift=random.uniform(-0.3, 0.3),
        groove_width=module * 3 * random.integers(2) * (kind == "herringbone"),
        rack=Rack(root_radius=largest_root_radius(1.25, alpha) * random.choice([0.3, 0.8, 1])),
    )


@pytest.mark.parametrize("seed", range(24))
def test_any_gear_meshes_between_its_bore_and_its_tips(seed):
    random = np.random.default_rng(seed)
    gear = random_gear(random)
    model = GearModel(gear, gear.root_diameter * random.uniform(0.2, 0.55), random.integers(1, 5))
    mesh = mesh_gear(model, random.choice([0.7, 1.5]))
    radius = np.hypot(*mesh.points[:, :2].T)
    assert radius[mesh.nodes(["bore"])] == approx(model.bore / 2)
    assert radius[mesh.nodes(["tips"])] == approx(gear.tip_diameter / 2)
    assert radius[mesh.nodes(["tooth 0 left root"])].min() == approx(gear.root_diameter / 2)
    assert mesh.points[:, 2].max() == approx(gear.total_width / 2)


@pytest.mark.parametrize(("kind", "groove"), [("helical", 0), ("herringbone", 6)])
def test_a_gear_with_all_its_teeth_has_the_volume_of_its_solid(kind, groove):
    gear = Gear(kind, 9, 2, 16, helix_angle=0.4, profile_shift=0.3, groove_width=groove)
    mesh = mesh_gear(GearModel(gear, 6, reach=5), 1.0)
    solid = gear_solid(ExternalBody(gear)).Volume() - np.pi * 3**2 * gear.total_width
    assert gear.helices * enclosed_volume(mesh) == approx(solid, rel=2e-3)


@pytest.mark.parametrize(
    ("diameter", "bore"), [(6, 0), (12.5, 0), (14, 0), (45, 0), (45, 20), (200, 0), (480, 0)]
)
def test_any_shaft_meshes_with_the_volume_of_its_solid(diameter, bore):
    key, d = key_section(diameter), diameter
    seat = Keyseat("keyseat", d / 3, 1.5 * d, key.width, key.shaft_depth, key.seat_radius)
    shape = ShaftShape(
        (Section("end", 0, 2 * d, d), Section("body", 2 * d, 4 * d, 1.3 * d)),
        fillets=(d / 50,),
        grooves=(Groove("groove", 3 * d, 3.06 * d, 1.22 * d, d / 200),),
        keyseats=(seat,),
        chamfer=d / 30,
        bore=bore,
    )
    mesh = mesh_shaft(shape, 0.7, {"keyseat": 1.5})
    assert enclosed_volume(mesh) == approx(shaft_solid(shape).Volume(), rel=5e-4)


@pytest.mark.parametrize("part", ["pinion", "input_shaft"])
def test_the_surface_lies_on_the_exported_solid(part, case_a, tmp_path):
    drive = case_a.drive
    if part == "pinion":
        solid = gear_solid(gear_body(drive.gear(part), drive.shaft_of(part)))
    else:
        solid = shaft_solid(drive.shaft_of("pinion").shape)
    solid.exportStep(str(tmp_path / "part.step"))
    shell = cq.importers.importStep(str(tmp_path / "part.step")).val().Shells()[0]
    mesh, random = part_model(drive, part).mesh(0.7, {}), np.random.default_rng(0)
    # These two are cuts through the solid, not its surface.
    for name in mesh.boundaries.keys() - {"mirror plane", "omitted teeth"}:
        points = mesh.points[mesh.nodes([name])]
        if part == "pinion":  # the mesh has no keyway
            points = points[(np.abs(points[:, 0]) > 7) | (np.abs(points[:, 1] - 23) > 4)]
        for point in random.choice(points, 3):
            assert shell.distance(cq.Vertex.makeVertex(*point)) < 1e-3, (name, point)


@pytest.mark.parametrize("part", ["wheel", "output_shaft"])
def test_gmsh_reads_the_file_with_its_names_and_finds_positive_jacobians(part, case_a, tmp_path):
    mesh = part_model(case_a.drive, part).mesh(0.7, {})
    write_mesh(mesh, tmp_path / "part.msh")
    gmsh.initialize(interruptible=False)
    try:
        gmsh.option.setNumber("General.Terminal", 0)
        gmsh.open(str(tmp_path / "part.msh"))
        faces = {
            gmsh.model.getPhysicalName(2, tag): len(gmsh.model.mesh.getElements(2, tag)[1][0])
            for _, tag in gmsh.model.getPhysicalGroups(2)
        }
        (kind,), (cells,), _ = gmsh.model.mesh.getElements(3)
        assert gmsh.model.mesh.getElementProperties(kind)[0] == "Hexahedron 20"
        assert gmsh.model.mesh.getElementQualities(cells, "minDetJac").min() > 0
    finally:
        gmsh.finalize()
    assert faces == {name: len(each) for name, each in mesh.boundaries.items()}
    assert np.array_equal(meshio.read(tmp_path / "part.msh").cells_dict["hexahedron20"], mesh.cells)


def test_cells_are_graded_to_the_fillets(case_a):
    mesh = part_model(case_a.drive, "input_shaft").mesh(0.7, {})
    for seat in case_a.drive.shaft_of("pinion").shape.keyseats:
        corners = mesh.points[mesh.boundaries[f"{seat.name} fillet"][:, :4]]
        sides = np.linalg.norm(corners - np.roll(corners, 1, axis=1), axis=-1)
        assert sides.min(axis=1).max() < seat.radius


def square():
    corners = [(0, 0), (1, 0), (1, 1), (0, 1), (0, 0)]
    loop = [line("side", *corners[i : i + 2]) for i in range(4)]
    return fill([loop], SizeField(np.empty((0, 2)), np.empty(0), 0, 1))


def test_a_crack_is_refused():
    builder, section = MeshBuilder(), square()
    holed = PlaneSection(section.quads[1:], section.boundary)
    builder.sweep(holed, np.array([0.0, 1]), lambda p, z: np.insert(p, 2, z, -1), ("a", "b"))
    with pytest.raises(StageError, match="do not join"):
        builder.build()


def test_an_inverted_cell_is_refused():
    builder = MeshBuilder()

    def folded(points, z):
        return np.insert(points, 2, z * (points[..., 0] - 0.3), -1)

    builder.sweep(square(), np.array([0.0, 1]), folded, ("a", "b"))
    with pytest.raises(StageError, match="negative Jacobian"):
        builder.build()


@pytest.mark.parametrize(
    ("kind", "teeth", "shift", "groove"),
    [("spur", 35, -0.48, 0), ("herringbone", 26, -0.29, 0), ("herringbone", 44, -0.26, 4)],
)
def test_no_cell_folds_between_its_nodes_in_a_deep_root(kind, teeth, shift, groove):
    helix = 0 if kind == "spur" else 0.2
    gear = Gear(kind, teeth, 1, 14, helix_angle=helix, profile_shift=shift, groove_width=groove)
    mesh = mesh_gear(GearModel(gear, 0.4 * gear.root_diameter, 1), 0.7)
    derivatives = HEXAHEDRON.shape_functions(np.random.default_rng(0).random((200, 3)))[1]
    volumes = np.linalg.det(np.einsum("cni,pnj->cpij", mesh.points[mesh.cells], derivatives))
    assert volumes.min() > 0 and mesh.points.size < 40_000
