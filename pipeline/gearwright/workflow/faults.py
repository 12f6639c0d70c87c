"""Words a fault for the user: the stage, the cause and, where there is one, the way out."""

import errno
import shutil
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from gearwright.errors import GearwrightError, StageError

NO_ROOM = "the disk is full. Free some space, and run the command again"
LEAST_BYTES = 1_000_000  # free on a disk that is not full


class DiskFullError(StageError):
    """A stage broke because a disk is full."""


class MissingModuleError(StageError):
    """A stage broke because a Python package is not installed."""


def cause_of(error: Exception) -> StageError:
    """Turn an error that is not Gearwright's into one that is, which can leave a worker."""
    full = getattr(error, "errno", None) in (errno.ENOSPC, errno.EDQUOT)
    if full or getattr(error, "sqlite_errorname", None) == "SQLITE_FULL":
        return DiskFullError(NO_ROOM)
    cause = f"{type(error).__name__}: {error}".rstrip(".")
    # For a missing system library, ctypes raises an OSError with no errno: only the text tells.
    if isinstance(error, ImportError) or "shared object file" in cause:
        cause += ". `gearwright doctor` says what this machine lacks"
    kind = MissingModuleError if isinstance(error, ModuleNotFoundError) else StageError
    return kind(cause)


def is_full(folder: Path) -> bool:
    """Tell whether the folder's disk is full.

    Some libraries say only that a write fell short, and some crash.
    """
    with suppress(OSError):
        usage = shutil.disk_usage(folder)
        return usage.free < min(LEAST_BYTES, usage.total)  # some network disks report no size
    return False


def failure(name: str, cause: GearwrightError | str) -> StageError:
    """Make the error of the stage `name`. A full disk and a missing module keep their types."""
    kind = type(cause) if isinstance(cause, DiskFullError | MissingModuleError) else StageError
    return kind(f'The stage "{name}" failed: {str(cause).rstrip(".")}.')


def name_stages(interrupt: KeyboardInterrupt, names: Iterable[str]) -> None:
    """Note on an interrupt which stages it cut short, unless an inner stage has done so."""
    quoted = [f'"{name}"' for name in dict.fromkeys(names)]
    if quoted and not hasattr(interrupt, "__notes__"):
        noun = "stage" if len(quoted) == 1 else "stages"
        interrupt.add_note(f"Interrupted in the {noun} {' and '.join(quoted)}.")


@contextmanager
def stage(name: str) -> Iterator[None]:
    """Run a block as the stage `name`, so that an interrupt or an unforeseen error names it."""
    try:
        yield
    except KeyboardInterrupt as interrupt:
        name_stages(interrupt, [name])
        raise
    except GearwrightError:
        raise
    except Exception as error:
        raise failure(name, cause_of(error)) from error
