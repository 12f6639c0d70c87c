"""Provides the `gearwright` command."""

import gc
import os
from collections.abc import Sequence

from gearwright.cli.exits import exit_status

__all__ = ["main"]


def main(arguments: Sequence[str] | None = None) -> int:
    """Run a command, by default that of the command line, and return its exit status."""

    def command() -> int:
        from gearwright.cli.app import dispatch  # here, where Ctrl-C is already looked after

        return dispatch(arguments)

    own_process = arguments is None
    if own_process:
        _start_quickly()
    status = exit_status(command, own_process)
    if own_process:
        gc.freeze()  # or Python searches every module for garbage on its way out
    return status


def _start_quickly() -> None:
    """Speed up the imports, which are most of `calc`. Do this only in a process of our own."""
    gc.set_threshold(200_000)  # imports make many objects and little garbage
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # sizing has no work for a thread pool
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")  # a scan of every package
