"""Runs jobs on a Dask cluster, which gives a lost worker's jobs to another."""

from collections.abc import Callable, Iterator, Mapping
from concurrent.futures import CancelledError
from contextlib import contextmanager
from typing import Any

from gearwright.errors import InputError, StageError

CONNECT_TIMEOUT = 10  # seconds

Jobs = Mapping[int, tuple[Any, ...]]  # each job's arguments, by its number
Answer = tuple[int, Any]  # a job's number, and its value or its exception


@contextmanager
def connect(address: str) -> Iterator[Any]:
    """Open a client of the scheduler at `address`."""
    try:
        from distributed import Client
    except ImportError:
        raise InputError(
            "--scheduler needs Dask, which is not installed.\n"
            "Install it with: pip install 'gearwright[dask]'"
        ) from None
    try:
        client = Client(address, timeout=CONNECT_TIMEOUT, set_as_default=False)
    except (OSError, ValueError, TypeError, RuntimeError) as error:
        raise InputError(
            f"--scheduler: no Dask scheduler answers at {address!r} ({error}).\n"
            "Give the address that `dask scheduler` prints, as in tcp://HOST:8786."
        ) from None
    try:
        yield client
    finally:
        client.close()


def on_cluster(
    client: Any, function: Callable[..., Any], jobs: Jobs, warn: Callable[[str], None]
) -> Iterator[Answer]:
    """Yield one answer for each job as it ends, however often the job had to be started."""
    from distributed import as_completed

    lost = StageError("The Dask scheduler was lost. Run the same command to go on from here.")
    if client.status != "running":
        raise lost
    if jobs and not client.nthreads():
        warn("The cluster has no worker yet. The sweep waits for one.")
    numbers = {client.submit(function, *jobs[number], pure=False): number for number in jobs}
    for future in as_completed(numbers, loop=client.loop):
        try:
            answer = future.result()
        except CancelledError:
            raise lost from None
        except Exception as error:
            answer = error
        yield numbers[future], answer
