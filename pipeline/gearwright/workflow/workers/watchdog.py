"""Ends a worker that is caught in one call of a library. It runs inside that worker.

A long stage makes many short calls, and a hang is one call that never returns. Open CASCADE keeps
the interpreter's lock during a call, which stops our thread. So that thread winds up a timer of
processor time, and the kernel ends the process when it runs out. Gmsh lets the thread run, and is
looked for on the stack.
"""

import faulthandler
import signal
import sys
import threading
import time
import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from types import FrameType

SIGNAL = getattr(signal, "SIGPROF", None)  # Windows has no such timer
WINDINGS = 60  # how often the timer is wound within the time that a call may take


@contextmanager
def watched(patience: float, solves: bool) -> Iterator[None]:
    """End the process if one call takes `patience` seconds of processor time.

    In a task that `solves`, only the calls of Gmsh are watched.
    """
    if SIGNAL is None:
        yield
        return
    signal.signal(SIGNAL, signal.SIG_DFL)
    faulthandler.register(SIGNAL, chain=True)  # the log then shows which call it was
    ended = threading.Event()
    caller = threading.get_ident()

    def wind() -> None:
        earlier_call = None
        since = 0.0
        while True:
            if not solves:
                signal.setitimer(signal.ITIMER_PROF, patience)
            call = _call_of_gmsh(sys._current_frames()[caller])
            if call is None or call is not earlier_call:
                earlier_call = call
                since = time.process_time()
            elif time.process_time() - since > patience:
                signal.raise_signal(signal.SIGPROF)
            if ended.wait(patience / WINDINGS):
                return

    thread = threading.Thread(target=wind, daemon=True)
    thread.start()
    try:
        yield
    finally:
        ended.set()
        thread.join()
        signal.setitimer(signal.ITIMER_PROF, 0)
        faulthandler.unregister(SIGNAL)


def _call_of_gmsh(innermost: FrameType) -> FrameType | None:
    """Find the outermost frame of Gmsh on the stack.

    Inner frames come and go, since Gmsh calls back for mesh sizes even while it hangs.
    """
    frames = [frame for frame, _ in traceback.walk_stack(innermost)]
    return next((each for each in frames[::-1] if each.f_globals.get("__name__") == "gmsh"), None)
