import itertools
import shutil
from pathlib import Path

import pytest

from gearwright import InputError, StageError
from gearwright.workflow import outputs, swap
from gearwright.workflow.outputs import staged_outputs

FIRST = ("results/d/results.json", "results/d/fields/a.vtu", "meshes/d/a.msh")
SECOND = ("results/d/results.json", "results/d/step/b.step", "meshes/d/b.msh")


def write(out, names, text, error=None, warn=pytest.fail):
    with_meshes = any(name.startswith("meshes") for name in names)
    with staged_outputs(out, "d", warn, with_meshes) as staging:
        for name in names:
            kind, _, rest = name.split("/", 2)
            path = getattr(staging, kind) / rest
            path.parent.mkdir(exist_ok=True)
            path.write_text(text)
        if error:
            raise error


def contents(out):
    files = (path for path in out.glob("*/d/**/*") if path.is_file())
    return {str(p.relative_to(out)): p.read_text() for p in files if p.name != swap.MANIFEST}


def test_new_outputs_replace_all_the_old_and_none_of_the_users(tmp_path):
    write(tmp_path, FIRST, "old")
    mine = {"results/d/notes.txt": "mine", "results/d/fields/view.pvsm": "mine"}
    for name, text in mine.items():
        (tmp_path / name).write_text(text)
    write(tmp_path, SECOND, "new")
    assert contents(tmp_path) == dict.fromkeys(SECOND, "new") | mine
    assert not list(tmp_path.glob("*/*.staging"))


def test_solids_alone_leave_no_earlier_mesh_or_field(tmp_path):
    write(tmp_path, FIRST, "old")
    write(tmp_path, SECOND[:2], "new")
    assert contents(tmp_path) == dict.fromkeys(SECOND[:2], "new")
    assert not (tmp_path / "meshes/d").exists() and not (tmp_path / "results/d/fields").exists()


def test_a_users_file_with_the_name_of_an_output_is_kept_and_named(tmp_path):
    (tmp_path / "results/d").mkdir(parents=True)
    (tmp_path / "results/d/results.json").write_text("mine")
    warnings = []
    write(tmp_path, FIRST, "new", warn=warnings.append)
    kept = "results/d/results.kept-1.json"
    assert contents(tmp_path) == dict.fromkeys(FIRST, "new") | {kept: "mine"}
    assert kept in warnings[0]


@pytest.mark.parametrize("name", ["results/d/results.json", "results/d/fields/a.vtu"])
def test_an_output_that_the_user_edited_is_kept_whether_or_not_a_new_one_comes(tmp_path, name):
    write(tmp_path, FIRST, "old")
    (tmp_path / name).write_text("mine")
    warnings = []
    write(tmp_path, SECOND, "new", warn=warnings.append)
    write(tmp_path, SECOND, "new")
    kept = name.replace(".", ".kept-1.")
    assert contents(tmp_path) == dict.fromkeys(SECOND, "new") | {kept: "mine"}
    assert kept in warnings[0]


@pytest.mark.parametrize(
    ("error", "seen"),
    [
        (StageError(), StageError),
        (KeyboardInterrupt(), KeyboardInterrupt),
        (OSError(28, "No space left on device"), StageError),
    ],
)
def test_a_failed_run_leaves_earlier_results_whole(tmp_path, error, seen):
    write(tmp_path, FIRST, "old")
    with pytest.raises(seen):
        write(tmp_path, SECOND, "new", error)
    assert contents(tmp_path) == dict.fromkeys(FIRST, "old")
    assert not list(tmp_path.glob("*/*.staging"))


def test_a_swap_cut_short_at_any_move_never_mixes_and_is_undone(tmp_path, monkeypatch):
    move = swap._move
    for fatal in itertools.count():
        out, frozen = tmp_path / f"out{fatal}", tmp_path / f"killed{fatal}"
        write(out, FIRST, "old")
        (out / "meshes/d/b.msh").write_text("mine")
        before, moves = contents(out), itertools.count()

        def interrupted(*arguments, moves=moves, fatal=fatal, out=out, frozen=frozen):
            if next(moves) == fatal:
                shutil.copytree(out, frozen)  # what a kill at this instant would leave
                raise KeyboardInterrupt
            move(*arguments)

        with monkeypatch.context() as patch:
            patch.setattr(swap, "_move", interrupted)
            try:
                write(out, SECOND, "new", warn=print)
                break
            except KeyboardInterrupt:
                assert contents(out) == before
        left = contents(frozen)
        assert "mine" in left.values() and not {"old", "new"} <= set(left.values())
        assert "results/d/results.json" not in left or left == before
        with pytest.raises(StageError):
            write(frozen, SECOND, "new", StageError())
        assert contents(frozen) == before
    assert fatal == len(FIRST) + len(SECOND) + 5  # two manifests out, two in, and one aside


def test_a_second_run_into_the_same_folder_is_refused(tmp_path):
    with staged_outputs(tmp_path, "d", pytest.fail) as staging:
        (staging.results / "a").write_text("first")
        with pytest.raises(InputError, match="another run"):
            write(tmp_path, SECOND, "second")
    assert contents(tmp_path) == {"results/d/a": "first"}


def test_names_that_differ_in_case_never_replace_each_other(tmp_path, monkeypatch):
    write(tmp_path, FIRST, "old")
    if not (tmp_path / "results/D").exists():  # this disk tells them apart
        with staged_outputs(tmp_path, "d", pytest.fail), staged_outputs(tmp_path, "D", print) as at:
            (at.results / "a").write_text("other")
        assert (tmp_path / "results/D/a").read_text() == "other"
        shutil.rmtree(tmp_path / "results/D")
        write(tmp_path, FIRST, "old")
        exists = Path.exists
        monkeypatch.setattr(Path, "exists", lambda path: exists(path.with_name(path.name.lower())))
    with pytest.raises(InputError, match="from d, which"), staged_outputs(tmp_path, "D", print):
        pass
    assert contents(tmp_path) == dict.fromkeys(FIRST, "old")


@pytest.mark.parametrize("obstacle", ["out", "out/results", "out/results/d", "out/meshes"])
def test_a_file_in_place_of_a_folder_is_refused_before_the_work(tmp_path, obstacle):
    (tmp_path / obstacle).parent.mkdir(parents=True, exist_ok=True)
    (tmp_path / obstacle).write_text("mine")
    with pytest.raises(InputError, match="--out"):
        write(tmp_path / "out", FIRST, "new", AssertionError("the work began"))
    assert (tmp_path / obstacle).read_text() == "mine"


def test_a_read_only_folder_is_refused_before_the_work(tmp_path, monkeypatch):
    def refuse(dir):  # permissions do not bind root, so the refusal is staged
        raise PermissionError(13, "Permission denied", str(dir))

    write(tmp_path, FIRST, "old")
    monkeypatch.setattr(outputs.tempfile, "TemporaryFile", refuse)
    with pytest.raises(InputError, match="Permission denied"):
        write(tmp_path, SECOND, "new", AssertionError("the work began"))


@pytest.mark.parametrize("name", ["", "..", "../up", "a/b", "a\\b", ".hidden"])
def test_a_name_cannot_leave_the_folder(tmp_path, name):
    with pytest.raises(InputError, match="name"), staged_outputs(tmp_path, name, pytest.fail):
        pass
    assert not list(tmp_path.iterdir())
