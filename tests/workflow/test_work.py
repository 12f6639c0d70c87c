"""Which stages run, and which come from the cache."""

import json
import os
import subprocess
import sys
from dataclasses import replace
from unittest.mock import ANY

import pytest

from gearwright.cache import Cache
from gearwright.cache.keys import digest
from gearwright.drive import Frame
from gearwright.fea import analysis
from gearwright.workflow import pack, pipeline
from gearwright.workflow.sizing import size_file

SPUR = """
format = 1
name = "spur"
[duty]
power = {}
speed = 1500
[[stage]]
kind = "spur"
module = 2
teeth = [19, 23]
face_width = 12
"""
RERUN = """
import subprocess, sys, gearwright
subprocess.Popen = None
gearwright.run(*sys.argv[1:], "draft", progress=True)
assert not {"scipy", "cadquery", "gmsh", "matplotlib", "pyvista"} & set(sys.modules)
"""


def spur(folder, power):
    (folder / "spur.toml").write_text(SPUR.format(power))
    return size_file(folder / "spur.toml")


def outputs(out):
    paths = (path for path in out.glob("[!.]*/[!.]*/**/*") if path.is_file())
    return {p.relative_to(out): p.read_bytes() for p in paths if p.name != "timings.json"}


def timings(out):
    (path,) = out.glob("results/*/timings.json")
    return json.loads(path.read_text())


@pytest.fixture
def cache(tmp_path, monkeypatch):
    monkeypatch.delenv("GEARWRIGHT_CACHE")
    return Cache.under(tmp_path)


def analyse_pinion(sizing, cache, folder):
    folder.mkdir()
    return analysis.analyse_part(sizing.drive, "pinion", "draft", folder, cache)


def test_an_unchanged_rerun_starts_no_worker_and_gives_the_same_files(draft_run, models, tmp_path):
    process = subprocess.run(
        [sys.executable, "-c", RERUN, models / "herringbone.toml", tmp_path],
        env=os.environ | {"GEARWRIGHT_CACHE": str(draft_run.out)},
        capture_output=True,
        text=True,
    )
    assert process.returncode == 0, process.stderr
    assert {line.split()[0] for line in process.stderr.splitlines()[1:]} == {"cached"}
    assert outputs(tmp_path) == outputs(draft_run.out) != {}
    first, second = timings(draft_run.out), timings(tmp_path)
    assert {"solids", "report"} <= set(second["cached"])
    assert set(first["cached"]) <= {"meshes of pinion", "meshes of wheel"}  # the contact made them
    assert second["solve"] == first["solve"]


def test_analyse_gives_the_results_of_a_run_from_the_cache_of_the_current_folder(
    draft_run, case_a, monkeypatch
):
    monkeypatch.delenv("GEARWRIGHT_CACHE")
    monkeypatch.chdir(draft_run.out)
    monkeypatch.setattr("gearwright.workflow.workers.pool.Worker", None)
    before = outputs(draft_run.out)
    results = pipeline.analyse(case_a, "draft")
    (path,) = draft_run.out.glob("results/*/results.json")
    assert results | {"rexs": ANY} == json.loads(path.read_text())  # no file, so no word on it
    assert outputs(draft_run.out) == before


def test_the_solids_inputs_hold_the_geometry_and_no_load(tmp_path):
    first, stronger = (spur(tmp_path, power).drive for power in (0.5, 0.505))
    assert digest(first) != digest(stronger)
    assert digest(pack.geometry_of(first)) == digest(pack.geometry_of(stronger))
    moved_shaft = replace(first.shafts[0], frame=Frame((1, 2, 0)))
    moved = replace(first, shafts=(moved_shaft, first.shafts[1]))
    assert digest(pack.geometry_of(first)) != digest(pack.geometry_of(moved))


def test_a_change_of_power_solves_again_on_the_same_mesh(cache, tmp_path):
    sizing, stronger = spur(tmp_path, 0.5), spur(tmp_path, 0.505)
    first = analyse_pinion(sizing, cache, tmp_path / "first")
    second = analyse_pinion(stronger, cache, tmp_path / "second")
    assert (first.value["meshes_made"], second.value["meshes_made"]) == (1, 0)
    stresses = [each.value["entries"][0]["von_mises"] for each in (first, second)]
    assert stresses[1] / stresses[0] == pytest.approx(1.01, abs=0.002)
    uncached = analyse_pinion(stronger, Cache(), tmp_path / "uncached")
    assert second.value["entries"] == uncached.value["entries"]
    renamed = replace(sizing, drive=replace(sizing.drive, name="other", life=1))
    assert analyse_pinion(renamed, cache, tmp_path / "renamed").recalled


def test_an_analysis_cut_short_by_memory_is_not_kept(cache, tmp_path, monkeypatch):
    refine, sizing = analysis.refine, spur(tmp_path, 0.5)
    monkeypatch.setattr(analysis, "refine", lambda *given: replace(refine(*given), stopped_by="x"))
    assert not analyse_pinion(sizing, cache, tmp_path / "first").repeatable
    assert len(list(cache.folder.glob("*.entry"))) == 1  # the mesh
