import os
import signal
import subprocess
import sys
import time

import psutil
import pytest

from gearwright import InputError, StageError
from gearwright.workflow.faults import NO_ROOM, DiskFullError, MissingModuleError
from gearwright.workflow.workers.pool import Pool, Task

ENDLESS_MESH = """
import gmsh
gmsh.initialize(interruptible=False)
gmsh.model.occ.addRectangle(0, 0, 0, 1, 1)
gmsh.model.occ.synchronize()
gmsh.model.mesh.setSizeCallback(lambda *_: 1e-5)
gmsh.model.mesh.generate(2)
"""


def outcomes(*tasks, size=1):
    with Pool(size=size) as pool:
        for task in tasks:
            pool.submit(task)
        return list(pool.outcomes())


def code(source, **options):
    return Task("meshing", "builtins:exec", (source, {}), **options)


def ends(pid):
    """Whether the process ends, given ample time."""
    for _ in range(600):
        try:
            if psutil.Process(pid).status() == psutil.STATUS_ZOMBIE:
                return True
        except psutil.NoSuchProcess:
            return True
        time.sleep(0.05)
    return False


def test_the_longest_task_goes_first():
    done = outcomes(*(Task(str(cost), "math:sqrt", (cost,), cost=cost) for cost in (1, 9, 4)))
    assert [outcome.result() for outcome in done] == [3, 2, 1]


def test_a_worker_is_reused_within_a_toolkit_only_and_ends_with_the_pool():
    done = outcomes(*(Task("", "os:getpid", toolkit=toolkit) for toolkit in "aba"))
    first, other, second = (outcome.result() for outcome in done)
    assert first == second != other
    assert not psutil.pid_exists(first) and not psutil.pid_exists(other)


def test_tasks_run_side_by_side(tmp_path):
    meet = "import os, time; open({!r}, 'w')\nwhile not os.path.exists({!r}): time.sleep(0.01)"
    a, b = str(tmp_path / "a"), str(tmp_path / "b")
    done = outcomes(
        code(meet.format(a, b), timeout=60), code(meet.format(b, a), timeout=60), size=2
    )
    assert [outcome.error for outcome in done] == [None, None]


def test_a_task_can_follow_from_another():
    with Pool() as pool:
        pool.submit(Task("", "math:sqrt", (256,)))
        for outcome in pool.outcomes():
            if outcome.value > 2:
                pool.submit(Task("", "math:sqrt", (outcome.value,)))
    assert outcome.value == 2


def test_a_worker_has_one_thread_and_makes_no_noise(capfd):
    noise = code("import os; print('a', flush=True); os.write(1, b'b'); os.write(2, b'c')")
    noisy, threads = outcomes(noise, Task("", "os:getenv", ("OPENBLAS_NUM_THREADS",)))
    assert (noisy.error, threads.result()) == (None, "1")
    assert capfd.readouterr() == ("", "")


def test_a_file_in_the_current_folder_does_not_shadow_a_library(tmp_path, monkeypatch):
    (tmp_path / "queue.py").write_text("raise SystemExit(1)")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "path", [entry for entry in sys.path if entry])
    assert outcomes(Task("", "math:sqrt", (4,)))[0].result() == 2


@pytest.mark.parametrize(
    ("task", "cause"),
    [
        (code("1 / 0"), "ZeroDivisionError"),
        (code("import ctypes; ctypes.string_at(0)"), "crashed"),
        (code("import os; os.kill(os.getpid(), 9)"), "killed"),
        (code("raise SystemExit(0)"), "status 0"),
        (code("while True: pass", timeout=0.2, patience=5), "no result"),
        (code("import time; time.sleep(9999)", patience=0.5), "doing nothing"),
        (code("sum(range(10**15))", patience=0.3), "hung in one call"),
        (code(ENDLESS_MESH, patience=1, solves=True), "hung in one call"),
        (code("raise OSError(28, 'No space left on device')"), "disk is full"),
        (Task("meshing", "no_such_module:function"), "no_such_module.*doctor"),
    ],
)
def test_a_fault_names_its_stage_and_spares_the_next_task(task, cause):
    broken, following = outcomes(task, Task("", "math:sqrt", (4,)))
    with pytest.raises(StageError, match=f'"meshing".*{cause}') as caught:
        broken.result()
    assert "Traceback" not in str(caught.value)
    assert following.result() == 2


@pytest.mark.parametrize(
    ("source", "kind"),
    [
        ("raise OSError(28, 'No space left on device')", DiskFullError),
        ("import no_such_module", MissingModuleError),
        ("raise ImportError('libGL.so.1: cannot open shared object file')", StageError),
        (f"raise ValueError('ModuleNotFoundError: {NO_ROOM}')", StageError),
    ],
)
def test_the_kind_of_a_fault_comes_from_its_cause_and_not_its_words(source, kind):
    (broken,) = outcomes(code(source))
    assert type(broken.error) is kind


def test_long_work_is_no_hang_in_many_calls_or_in_one_of_a_solver():
    spin = "import time; end = time.process_time() + 1\nwhile time.process_time() < end: pass"
    # One call of C, which lets no other thread run.
    factor = (
        "import itertools, time; end = time.process_time() + 1\n"
        "all(map(end.__gt__, itertools.starmap(time.process_time, itertools.repeat(()))))"
    )
    done = outcomes(
        code(spin, patience=0.3),
        code(factor, patience=0.3, solves=True),
        code(factor, patience=0.3),
    )
    assert [bool(outcome.error) for outcome in done] == [False, False, True]


def test_bad_input_found_in_a_worker_stays_bad_input():
    (outcome,) = outcomes(code("import gearwright; raise gearwright.InputError('too large')"))
    assert isinstance(outcome.error, InputError) and str(outcome.error) == "too large"


# No `__main__` guard, and a second task that holds the GIL for good, as a hung library would.
SCRIPT = """
from gearwright.workflow.workers.pool import Pool, Task
with Pool(size=1) as pool:
    pool.submit(Task("", "os:getpid"))
    pool.submit(Task("", "builtins:exec", ("open('busy', 'w'); sum(range(10**15))", {})))
    for outcome in pool.outcomes():
        print(outcome.value, flush=True)
"""


@pytest.mark.skipif(sys.platform != "linux", reason="needs the parent-death signal of Linux")
@pytest.mark.parametrize("kill", [signal.SIGINT, signal.SIGKILL])
def test_no_worker_outlives_its_parent(tmp_path, kill):
    # A shell's background job starts with Ctrl-C ignored.
    listen = "import signal; signal.signal(signal.SIGINT, signal.default_int_handler)"
    (tmp_path / "script.py").write_text(listen + SCRIPT)
    command = [sys.executable, "script.py"]
    with subprocess.Popen(command, cwd=tmp_path, stdout=subprocess.PIPE) as parent:
        worker = int(parent.stdout.readline())
        while not (tmp_path / "busy").exists() and parent.poll() is None:
            time.sleep(0.01)
        parent.send_signal(kill)
    ended = ends(worker)
    if not ended:
        os.kill(worker, signal.SIGKILL)
    assert ended
