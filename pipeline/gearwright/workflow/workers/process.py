"""Gives the parent a handle on one worker process.

Workers are plain subprocesses: multiprocessing would either fork a parent that may hold threads,
or import the caller's script again.
"""

import contextlib
import os
import pickle
import queue
import signal
import subprocess
import sys
import tempfile
import threading
from typing import Any

import psutil

from gearwright.workflow.workers import watchdog

THREAD_VARIABLES = (
    "OMP_NUM_THREADS",
    "OPENBLAS_NUM_THREADS",
    "MKL_NUM_THREADS",
    "VECLIB_MAXIMUM_THREADS",
    "LP_NUM_THREADS",  # Mesa's software renderer
)
SETTINGS = {
    "MPLBACKEND": "agg",
    # Huge pages for large allocations: faulting a factor in by small ones takes a quarter longer.
    "GLIBC_TUNABLES": os.environ.get("GLIBC_TUNABLES", "glibc.malloc.hugetlb=1"),
}
# The worker imports what the parent would, and nothing from a folder that it merely runs in.
PROGRAM = (
    "import sys; sys.path[:] = sys.argv[1:]; "
    "from gearwright.workflow.workers.worker import serve; serve()"
)
LOG_TAIL = 8000  # bytes

# A worker and its (value, error), or None in place of the pair when the process has ended.
Reply = tuple["Worker", tuple[Any, Any] | None]


class Worker:
    """Controls a process that runs one function at a time on one thread, and queues its replies."""

    def __init__(self, toolkit: str, replies: queue.SimpleQueue[Reply]) -> None:
        self.toolkit = toolkit
        self._log = tempfile.TemporaryFile()  # noqa: SIM115 (closed by `stop`)
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-X", "faulthandler", "-c", PROGRAM, *map(str, sys.path)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=self._log,
            env=os.environ | dict.fromkeys(THREAD_VARIABLES, "1") | SETTINGS,
            start_new_session=True,  # Ctrl-C reaches the parent alone, which then stops us
        )
        threading.Thread(target=self._listen, args=(replies,), daemon=True).start()

    def call(
        self, function: str, arguments: tuple[Any, ...], patience: float, solves: bool
    ) -> None:
        """Start "module:function" on the arguments, under the watchdog."""
        assert self._process.stdin
        # Pickled twice, so that the worker unpickles (and imports) where it can report an error.
        request = pickle.dumps(pickle.dumps((function, arguments, (patience, solves))))
        with contextlib.suppress(BrokenPipeError):  # the listener reports the death
            self._process.stdin.write(request)
            self._process.stdin.flush()

    def processor_seconds(self) -> float:
        """Give the processor time that the process has used so far."""
        try:
            times = psutil.Process(self._process.pid).cpu_times()
        except psutil.Error:  # the listener reports the death
            return 0.0
        return float(times.user + times.system)

    def awaits_its_turn(self) -> bool:
        """Tell whether the process is ready to work, or waits for the disk. Only Linux shows it."""
        with contextlib.suppress(psutil.Error):
            status = psutil.Process(self._process.pid).status()
            return psutil.LINUX and status in (psutil.STATUS_RUNNING, psutil.STATUS_DISK_SLEEP)
        return False

    def log(self) -> str:
        """Give the end of what the process has printed."""
        self._log.seek(max(0, self._log.seek(0, os.SEEK_END) - LOG_TAIL))
        return self._log.read().decode(errors="replace")

    def cause_of_death(self) -> str:
        """Say why the process ended. Call this once its pipe has closed."""
        try:
            status = self._process.wait(timeout=5)
        except subprocess.TimeoutExpired:
            return "its process sent a reply that could not be read"
        if status >= 0:
            return f"its process ended with status {status}"
        if -status == watchdog.SIGNAL:
            return "it hung in one call of a library, and was stopped"
        if -status == signal.SIGKILL:
            return "its process was killed, perhaps for lack of memory"
        return f"its process crashed ({signal.strsignal(-status)})"

    def stop(self) -> None:
        """End the process, whatever it is doing."""
        assert self._process.stdin
        self._process.kill()
        self._process.wait()
        with contextlib.suppress(OSError):
            self._process.stdin.close()
        self._log.close()

    def _listen(self, replies: queue.SimpleQueue[Reply]) -> None:
        assert self._process.stdout
        with self._process.stdout as pipe, contextlib.suppress(Exception):
            while True:
                replies.put((self, pickle.load(pipe)))
        replies.put((self, None))
