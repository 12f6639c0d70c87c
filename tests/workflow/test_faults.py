"""Faults in whole commands. All but the stage at fault comes from the shared run's cache."""

import json
import os
import shutil
import signal
import subprocess
import sys
import time
from dataclasses import replace
from types import SimpleNamespace

import psutil
import pytest

import gearwright
from gearwright.cache import Cache
from gearwright.cli import main
from gearwright.workflow.work import Work

CRASH = "import os; os.abort()"
FULL = "raise OSError(28, 'No space left on device')"
# The command line, with solids that never come.
STUCK = """
import dataclasses, signal, sys
from gearwright.cli import main
from gearwright.workflow.work import Work

def submit(work, task, folder, keys, sequel, real=Work.submit):
    if task.stage == "solids":
        code = "open('busy', 'w'); sum(range(10**15))"
        task, keys = dataclasses.replace(task, function="builtins:exec", arguments=(code, {})), []
    real(work, task, folder, keys, sequel)

Work.submit = submit
for each in (signal.SIGINT, signal.SIGHUP):  # a background job starts with them ignored
    signal.signal(each, signal.SIG_DFL)
sys.exit(main())
"""


@pytest.fixture
def design(draft_run, models, tmp_path, monkeypatch):
    """The current folder holds the outputs of an earlier run of it."""
    for kind in ("results", "meshes"):
        shutil.copytree(draft_run.out / kind, tmp_path / kind)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("GEARWRIGHT_CACHE", str(draft_run.out))
    return str(models / "herringbone.toml")


@pytest.fixture
def outputs(design, tmp_path):
    def read():
        paths = tmp_path.glob("[!.]*/[!.]*/**/*")
        return {path.relative_to(tmp_path): path.read_bytes() for path in paths if path.is_file()}

    return read


def sabotage(monkeypatch, codes):
    """A stage whose name starts with a key runs that code or, given None, works with no cache."""

    def submit(work, task, folder, keys, sequel, real=Work.submit):
        for start, code in codes.items():
            if task.stage.startswith(start):
                keys = []
                given = (Cache() if isinstance(each, Cache) else each for each in task.arguments)
                task = replace(task, arguments=tuple(given))
                if code is not None:
                    task = replace(task, function="builtins:exec", arguments=(code, {}))
        real(work, task, folder, keys, sequel)

    monkeypatch.setattr(Work, "submit", submit)


@pytest.mark.skipif(sys.platform != "linux", reason="needs the parent-death signal of Linux")
@pytest.mark.parametrize(
    ("line", "name"),
    [
        ("run --quality draft", "SIGINT"),
        ("run --quality draft", "SIGKILL"),
        ("cad", "SIGTERM"),
        ("check --update --quality draft", "SIGHUP"),
    ],
)
def test_a_command_that_is_stopped_loses_nothing(design, outputs, tmp_path, line, name):
    before, (command, *options) = outputs(), line.split()
    with subprocess.Popen(
        [sys.executable, "-c", STUCK, command, design, *options],
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
    ) as process:
        try:
            while not (tmp_path / "busy").exists():
                assert process.poll() is None, process.stderr.read()
                time.sleep(0.01)
            workers = psutil.Process(process.pid).children()
            if command != "check":
                assert main(["cad", design]) == 2  # a second run into the folder
        finally:
            os.killpg(process.pid, signal.Signals[name])
        said = process.stderr.read()
    if name != "SIGKILL":
        assert process.returncode == 130 and said.endswith('in the stage "solids".\n')
        assert not list(tmp_path.glob("*/*.staging"))
    assert workers and "Traceback" not in said and outputs() == before
    for worker in psutil.wait_procs(workers, timeout=0)[1]:
        assert any(ended(worker) or time.sleep(0.05) for _ in range(600))
    assert main(["cad", design]) == 0
    assert not list(tmp_path.glob("*/*.staging"))


def ended(worker):
    try:
        return worker.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


@pytest.mark.parametrize(
    ("stage", "code", "cause"),
    [
        ("solids", CRASH, "crashed"),
        ("finite elements of wheel", CRASH, "crashed"),
        ("pictures of wheel", FULL, "the disk is full"),
    ],
)
def test_a_broken_stage_exits_3_and_leaves_earlier_results_whole(
    design, outputs, monkeypatch, capsys, stage, code, cause
):
    before = outputs()
    sabotage(monkeypatch, {stage: code})
    assert main(["run", design, "--quality", "draft"]) == 3
    said = capsys.readouterr().err
    assert f'"{stage}" failed' in said and cause in said and "Traceback" not in said
    assert outputs() == before


def test_a_short_write_to_a_full_temporary_folder_is_told_as_that(design, monkeypatch, capsys):
    sabotage(monkeypatch, {"solids": "raise OSError('24367 requested and 7290 written')"})
    monkeypatch.setattr(shutil, "disk_usage", lambda _: SimpleNamespace(total=10**9, free=0))
    assert main(["check", design, "--update", "--quality", "draft"]) == 3
    said = capsys.readouterr().err
    assert '"solids" failed: the disk is full' in said and "TMPDIR" in said


@pytest.mark.parametrize("opengl", [True, False])
def test_without_pictures_all_else_comes_and_the_report_says_why(
    design, outputs, tmp_path, monkeypatch, opengl
):
    before = outputs()
    sabotage(monkeypatch, {"pictures": CRASH, "trial picture": "pass" if opengl else CRASH})
    with pytest.warns(RuntimeWarning, match="Pictures are missing"):
        gearwright.run(design, quality="draft")
    after = outputs()
    assert {path.parent.name for path in before.keys() - after.keys()} == {"pictures"}
    changed = {path.name for path in after if after[path] != before[path]}
    assert changed == {"report.html", "timings.json", ".gearwright-files"}
    (folder,) = tmp_path.glob("results/[!.]*")
    report = (folder / "report.html").read_text(encoding="utf-8")
    assert "crashed" in report and ("OpenGL does not work" in report) != opengl
    assert "3D view" in json.loads((folder / "timings.json").read_text())["cached"]


def test_cad_after_run_leaves_nothing_of_the_run_but_the_users_files(design, outputs, tmp_path):
    (folder,) = tmp_path.glob("results/[!.]*")
    (folder / "fields/view.pvsm").write_text("mine")
    assert "fea" not in gearwright.cad(design)
    left = {path.suffix for path in outputs()}
    assert ".pvsm" in left and not left & {".html", ".png", ".webp", ".vtu", ".msh", ".inp"}


def test_stages_that_are_worked_out_again_give_the_same_results(design, tmp_path, monkeypatch):
    (path,) = tmp_path.glob("results/*/results.json")
    before = path.read_bytes()
    sabotage(monkeypatch, {"finite elements of pinion": None})
    gearwright.run(design, quality="draft")
    assert path.read_bytes() == before
