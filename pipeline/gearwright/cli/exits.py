"""Ends every command with an exit status and a message, never with a traceback."""

import io
import os
import signal
import sys
from collections.abc import Callable
from contextlib import suppress
from typing import TextIO

from gearwright.errors import GearwrightError, InputError
from gearwright.workflow.faults import cause_of

PASSED = 0
CHECK_FAILED = 1
BAD_INPUT = 2
STAGE_BROKE = 3
INTERRUPTED = 130  # as a shell reports SIGINT
PIPE_CLOSED = 141  # as a shell reports SIGPIPE
# A polite kill and a closed terminal clean up as Ctrl-C does.
STOPS = [each for each in signal.Signals if each.name in ("SIGINT", "SIGTERM", "SIGHUP")]


def exit_status(command: Callable[[], int], own_process: bool) -> int:
    """Run `command`, and give its exit status, or the status for whatever stopped it."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")  # not every terminal has µ and ≥
    # A signal that is ignored already, as under nohup, stays ignored.
    heeded = [each for each in STOPS if signal.getsignal(each) != signal.SIG_IGN]
    earlier = {each: signal.signal(each, _interrupt) for each in heeded}
    try:
        status = command()
        sys.stdout.flush()
    except GearwrightError as error:
        return _fail(str(error), BAD_INPUT if isinstance(error, InputError) else STAGE_BROKE)
    except KeyboardInterrupt as interrupt:
        return _fail(getattr(interrupt, "__notes__", ["Interrupted."])[0], INTERRUPTED)
    except BrokenPipeError:
        return PIPE_CLOSED
    except Exception as error:  # left to Python, it would exit 1, which means a failed check
        return _fail(f"Gearwright failed: {cause_of(error)}.", STAGE_BROKE)
    finally:
        for each, handler in earlier.items():
            signal.signal(each, signal.SIG_IGN if own_process else handler)
        for stream in (sys.stdout, sys.stderr):
            _drain(stream)
    return status


def _interrupt(*_: object) -> None:
    """Raise KeyboardInterrupt, unless the command is still cleaning up after an earlier one."""
    if not isinstance(sys.exception(), KeyboardInterrupt):
        raise KeyboardInterrupt


def _fail(message: str, status: int) -> int:
    with suppress(OSError):
        print(message, file=sys.stderr)
    return status


def _drain(stream: TextIO) -> None:
    """Flush a stream, or discard its text: a flush that fails at exit changes the exit status."""
    try:
        stream.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
