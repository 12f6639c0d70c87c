"""Against a real Dask scheduler and two workers, all on loopback."""

import json
import subprocess
import sys
import time

import pytest

from gearwright import InputError
from gearwright.workflow.sweep.cluster import connect, on_cluster

LOOPBACK = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]


def wait_for(condition):
    deadline = time.monotonic() + 120
    while not (found := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.05)
    return found


@pytest.fixture
def cluster(tmp_path):
    """The scheduler's address, and the processes: the scheduler, then the workers."""
    processes, file = [], tmp_path / "scheduler.json"

    def start(*arguments):
        (folder := tmp_path / f"process-{len(processes)}").mkdir()
        command = [sys.executable, "-m", "dask", *arguments, *LOOPBACK]
        processes.append(subprocess.Popen(command, cwd=folder))

    try:
        start("scheduler", "--port", "0", "--scheduler-file", file)
        wait_for(lambda: file.exists() and file.read_text().rstrip().endswith("}"))
        address = json.loads(file.read_text())["address"]
        for _ in range(2):
            start("worker", address, "--nthreads", "1", "--no-nanny", "--local-directory", ".")
        yield address, processes
    finally:
        for process in processes:
            process.kill()
            process.wait()


def test_a_killed_worker_loses_nothing_and_counts_nothing_twice(cluster, tmp_path):
    address, (_, victim, survivor) = cluster
    held = tmp_path / "held"

    def job(number, victim=victim.pid):
        """The victim never ends a job, and the other ends none before the victim has one."""
        import os
        import time

        if os.getpid() == victim:
            held.write_text(str(number))
            time.sleep(600)
        while not (held.exists() and held.read_text()):
            time.sleep(0.02)
        return 100 // number, os.getpid()

    answers = []
    with connect(address) as client:
        client.wait_for_workers(2, timeout=120)
        for answer in on_cluster(client, job, {n: (n,) for n in range(10)}, pytest.fail):
            answers.append(answer)
            if len(answers) == 2:
                assert int(held.read_text()) not in dict(answers)
                victim.kill()
    assert sorted(number for number, _ in answers) == list(range(10))
    values = dict(answers)
    assert isinstance(values.pop(0), ZeroDivisionError)
    assert values == {number: (100 // number, survivor.pid) for number in range(1, 10)}


def test_without_dask_the_error_says_what_to_install(monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(InputError, match=r"gearwright\[dask\]"), connect("unused"):
        pass
