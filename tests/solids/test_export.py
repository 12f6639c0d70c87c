import re
from dataclasses import replace
from itertools import combinations, islice
from math import pi
from types import SimpleNamespace

import cadquery as cq
import numpy as np
import pytest
import trimesh
from pytest import approx

from gearwright.drive import ShaftEnd
from gearwright.errors import StageError
from gearwright.solids import shaft_parts
from gearwright.solids.assembly import shaft_units
from gearwright.solids.export import write_solids
from gearwright.solids.fittings import key_solid
from gearwright.solids.part import Part
from gearwright.solids.step import write_assembly


def placed_parts(path):
    """The children of an assembly file by name, each as (solid in place, colour)."""
    children = cq.Assembly.importStep(str(path)).children
    return {
        child.name: (child.obj.moved(child.loc).Solids()[0], child.color.toTuple()[:3])
        for child in children
    }


def overlap(first, second):
    return sum(solid.Volume() for solid in first.intersect(second).Solids())


@pytest.fixture(scope="module")
def written(case_a, tmp_path_factory):
    folder = tmp_path_factory.mktemp("solids") / "essai n° 1"
    results = write_solids(case_a.drive, folder)
    placed = placed_parts(folder / "step" / "assembly.step")
    return SimpleNamespace(
        drive=case_a.drive,
        folder=folder / "step",
        parts=results["parts"],
        rows={row["part"]: row for row in results["solids"]},
        solids={name: solid for name, (solid, _) in placed.items()},
        colours={name: colour for name, (_, colour) in placed.items()},
    )


def test_each_part_is_one_valid_solid_in_millimetres(written, measure):
    assert {"pinion", "wheel", "input_shaft", "output_shaft"} < set(written.rows)
    assert {name.partition(".")[0] for name in written.solids} == set(written.rows)
    assert {path.stem for path in written.folder.glob("*.step")} == {*written.rows, "assembly"}
    for name, row in written.rows.items():
        path = written.folder / f"{name}.step"
        assert "SI_UNIT(.MILLI.,.METRE.)" in path.read_text()
        assert "AP242_MANAGED_MODEL_BASED_3D_ENGINEERING" in path.read_text()
        assert measure.read(path).Volume() == approx(row["volume"], rel=1e-5)
    for name, density in (("wheel", 7.85e-6), ("housing_top", 7.2e-6)):
        assert written.rows[name]["mass"] == approx(written.rows[name]["volume"] * density)
    assert len({written.colours[name] for name in ("pinion", "wheel", "input_shaft")}) == 3


def test_the_gears_clear_each_other_until_turned_past_the_backlash(written, measure):
    (mesh,) = written.drive.meshes
    centre = np.array(written.drive.shaft_of("pinion").axis)
    play = mesh.pair.circumferential_backlash / mesh.pair.working_diameters[0]
    for z in written.drive.gear("pinion").position + np.array([-19.0, 0.0, 11.0]):
        pinion, wheel = (measure.outline(written.solids[name], z) for name in mesh.gears)
        shares = (-1.1, -0.9, 0, 0.9, 1.1)
        hits = [measure.collide(pinion, centre, share * play, wheel) for share in shares]
        assert hits == [True, False, False, False, True]


def test_nothing_overlaps_the_pinion_or_its_shaft_in_the_file(written):
    boxes = {name: solid.BoundingBox() for name, solid in written.solids.items()}
    near = [
        (first, second)
        for first, second in combinations(boxes, 2)
        if {first, second} != {"pinion", "wheel"}
        and {first, second} & {"pinion", "input_shaft"}  # test_fitting.py has the others
        and not boxes[first].wrapped.IsOut(boxes[second].wrapped)
    ]
    assert len(near) >= 8
    for first, second in near:
        assert overlap(written.solids[first], written.solids[second]) < 1e-3, (first, second)


def test_a_key_fills_its_seat_so_that_any_move_is_an_overlap(written):
    shaft = written.drive.shafts[0]  # which is not turned
    key, solid = written.solids[shaft.keys[0].name], written.solids[shaft.name]
    assert overlap(key.moved(y=-0.01), solid) > 0.1
    assert overlap(key.moved(x=0.01), solid) > 0.1


def test_hubs_and_bearings_can_slide_to_their_seats(written, measure):
    for shaft in written.drive.shafts:
        cylinders = measure.cylinders(measure.read(written.folder / f"{shaft.name}.step"))
        seats = [(each.hub.bore, each.position, each.hub.length) for each in shaft.gears]
        seats += [(each.bearing.bore, each.position, each.bearing.width) for each in shaft.bearings]
        for bore, middle, length in seats:
            diameter, low, high = cylinders.T
            assert diameter[(low < middle) & (middle < high)] == approx([bore])
            from_below = diameter[low < middle + length / 2 - 1e-6].max()
            from_above = diameter[high > middle - length / 2 + 1e-6].max()
            assert min(from_below, from_above) <= bore + 1e-6


def test_the_tessellation_encloses_each_part_where_it_stands(written):
    surfaces = np.load(written.folder.parent / "scratch" / "surfaces.npz")
    assert set(surfaces["names"]) == set(written.rows)
    for index, name in enumerate(surfaces["names"]):
        if name not in written.solids:  # a screw, of which there are several
            continue
        points, triangles = surfaces[f"points_{index}"], surfaces[f"triangles_{index}"]
        assert (points.dtype, triangles.dtype) == (np.float32, np.int32)
        assert surfaces["colours"][index] == approx(written.colours[name], abs=1e-3)
        centre = np.array(written.solids[name].Center().toTuple())
        corners = points[triangles] - centre
        cones = np.linalg.det(corners) / 6
        assert cones.sum() == approx(written.rows[name]["volume"], rel=0.01)
        assert cones @ corners.sum(axis=1) / 4 / cones.sum() == approx([0, 0, 0], abs=0.1)


def test_each_stl_is_closed_and_has_its_solids_volume(written):
    files = sorted((written.folder.parent / "stl").iterdir())
    assert {"pinion", "housing_base", "input_cover_a"} < {path.stem for path in files}
    for path in files:
        mesh = trimesh.load(path)
        assert mesh.is_volume, path.stem
        assert mesh.volume == approx(written.rows[path.stem]["volume"], rel=0.01)


def test_the_gltf_has_every_part_in_metres_where_the_step_file_has_it(written):
    scene = trimesh.load(written.folder.parent / "assembly.glb")
    assert set(scene.graph.nodes_geometry) == set(written.solids)
    for name in ("wheel", "housing_top", "housing_screw.3", "drain_plug", "input_seal"):
        matrix, geometry = scene.graph[name]
        bounds = scene.geometry[geometry].copy().apply_transform(matrix).bounds
        box = written.solids[name].BoundingBox()
        expected = [[box.xmin, box.ymin, box.zmin], [box.xmax, box.ymax, box.zmax]]
        assert 1000 * bounds == approx(np.array(expected), abs=0.2)


def test_the_parts_list_counts_all_that_is_in_the_assembly(written):
    assert sum(line["quantity"] for line in written.parts) == len(written.solids)
    counts = {line["designation"]: line["quantity"] for line in written.parts}
    assert counts["Deep-groove ball bearing 61806, 30×42×7"] == 2
    assert counts["Parallel key DIN 6885-1 B 14×9×45"] == 2
    assert counts["Circlip DIN 471 45×1.75"] == 4


@pytest.mark.parametrize("form", "AB")
def test_a_key_has_its_form(form, case_a, through_step):
    key = replace(case_a.drive.shafts[0].keys[0], form=form)
    solid = through_step(key_solid(key))
    width, height, box = key.section.width, key.section.height, solid.BoundingBox()
    assert (box.xlen, box.ylen, box.zlen) == approx((width, height, key.length), abs=1e-5)
    sharp = height * (width * key.length - (form == "A") * (1 - pi / 4) * width**2)
    assert 0.99 * sharp < solid.Volume() < 0.9999 * sharp


def test_a_gear_cut_on_its_shaft_is_in_the_assembly_once(case_a):
    shaft = case_a.drive.shafts[0]
    (mounted,) = shaft.gears
    small = replace(mounted.gear, kind="spur", helix_angle=0.0, teeth=18)
    seat = shaft.shape.section_at(mounted.position)
    shaft = replace(
        shaft,
        gears=(replace(mounted, gear=small, hub=None),),
        shape=replace(shaft.shape, sections=(seat,), fillets=(), grooves=(), keyseats=()),
        ends=(ShaftEnd(), ShaftEnd()),
        spacers=(),
    )
    (unit,) = shaft_units(replace(case_a.drive, shafts=(shaft,), stages=()))
    pinion, toothed = islice(unit.on_the_bench(), 2)
    assert (pinion.places, toothed.name) == ((), shaft.name)
    assert pinion.solid.BoundingBox().zlen == approx(small.face_width, abs=1e-3)
    assert toothed.solid.BoundingBox().ymax == approx(small.tip_diameter / 2, abs=1e-3)


def test_names_stay_text_and_the_kernel_stays_silent(tmp_path, capfd):
    names = ["l'arbre n° 1 \\X2\\ 歯車", "');#9=X('@0@" + "é" * 90]
    box = cq.Solid.makeBox
    parts = [Part(name, "key", box(1, 2, 3)) for name in names]
    write_assembly("a\nb", parts, tmp_path / "assembly.step")
    assert capfd.readouterr().out == ""
    assert not re.search(rb"[^\n -~]", (tmp_path / "assembly.step").read_bytes())
    assert list(placed_parts(tmp_path / "assembly.step")) == names


def test_an_invalid_solid_is_named_and_nothing_is_written(case_a, tmp_path, monkeypatch):
    lidless = cq.Shell.makeShell(cq.Solid.makeBox(1, 1, 1).Faces()[:-1])
    monkeypatch.setattr(shaft_parts, "gear_solid", lambda *_: cq.Solid.makeSolid(lidless))
    with pytest.raises(StageError, match="pinion: the solid is not valid"):
        write_solids(case_a.drive, tmp_path)
    assert not list(tmp_path.iterdir())
