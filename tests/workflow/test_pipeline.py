import json

import pytest

import gearwright

PARTS = ("pinion", "wheel", "input_shaft", "output_shaft")


def results_of(out):
    (folder,) = out.glob("results/[!.]*")
    return folder, json.loads((folder / "results.json").read_text())


def test_a_run_writes_every_output(draft_run):
    folder, results = results_of(draft_run.out)
    expected = [folder / "report.html", folder / "step/assembly.step"]
    for part in PARTS:
        expected += [folder / f"step/{part}.step", folder / f"fields/{part}-service.vtu"]
        expected.append(draft_run.out / "meshes" / folder.name / f"{part}.msh")
        assert list(folder.glob(f"pictures/{part}-service-*.png"))
    assert [path for path in expected if not path.is_file()] == []
    assert {entry["part"] for entry in results["fea"]} == set(PARTS)
    assert "Picture missing" not in (folder / "report.html").read_text(encoding="utf-8")
    timings = json.loads((folder / "timings.json").read_text())
    assert set(timings["solve"]) == {f"{each['part']}-{each['case']}" for each in results["fea"]}


def test_the_status_the_terminal_and_the_results_agree(draft_run, case_a):
    folder, results = results_of(draft_run.out)
    assert len(results["checks"]) > len(case_a.checks)
    assert results["passed"] == all(check["passed"] for check in results["checks"])
    assert draft_run.process.returncode == (0 if results["passed"] else 1)
    assert ("PASSED" in draft_run.process.stdout) == results["passed"]
    for name in ("step", "drawings", "bom.csv", "report.html"):
        assert f"{folder / name}\n" in draft_run.process.stdout and (folder / name).exists()
    progress = draft_run.process.stderr.splitlines()
    assert progress and [line for line in progress if not line.startswith("done")] == []


def test_an_unknown_quality_is_bad_input(models, tmp_path):
    with pytest.raises(gearwright.InputError, match="draft, normal, fine"):
        gearwright.run(models / "duty.toml", tmp_path, "best")


def test_a_run_keeps_the_checks_of_the_sizing_to_the_last_digit(draft_run, case_a):
    results = json.loads((draft_run.out / "results/herringbone/results.json").read_bytes())
    assert results["checks"][: len(case_a.checks)] == case_a.results["checks"]
