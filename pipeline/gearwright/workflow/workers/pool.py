"""Runs tasks side by side in worker processes, the longest first."""

import os
import queue
import time
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, Self

from gearwright.cache import Product
from gearwright.errors import GearwrightError, InputError
from gearwright.workflow.faults import failure, name_stages
from gearwright.workflow.progress import Progress
from gearwright.workflow.workers.process import Reply, Worker

MOST_WORKERS = 4  # each may hold a factored stiffness matrix
PATIENCE = 60  # seconds for which a task may stand still
LOOKS = 60  # how often a worker is looked at within its task's patience
LEAST_WORK = 0.02  # processor time, as a share of the patience, that a waiting process never uses


@dataclass(frozen=True, eq=False)
class Task:
    """Describes one call. It names the function, so that only the worker has to import it."""

    stage: str  # as the user reads it: "finite elements of pinion"
    function: str  # "module:function"
    arguments: tuple[Any, ...] = ()
    toolkit: str = ""  # tasks share a process only if they name the same heavy libraries
    cost: float = 0  # rough seconds; only the order matters
    # Processor seconds, so that a busy or a sleeping machine cuts off no honest work.
    timeout: float = 900
    patience: float = PATIENCE  # seconds that it may stand still, or stay in one library call
    solves: bool = False  # a factorization is one call, and may take long


@dataclass(frozen=True)
class Outcome:
    """Holds a finished task's value or error, and the seconds that it took."""

    task: Task
    seconds: float
    value: Any = None
    error: GearwrightError | None = None

    def result(self) -> Any:
        """Give the function's value, or raise the task's error if it has one."""
        if self.error:
            raise self.error
        return self.value


class _Job:
    """Watches whether a task on a worker still makes progress."""

    def __init__(self, task: Task, worker: Worker) -> None:
        self.task = task
        self.began = time.monotonic()
        self.next_look = self.began
        self._worker = worker
        self._used_at_start = worker.processor_seconds()
        self._used_at_last_progress = self._used_at_start
        self._still_looks = 0  # counted, not timed: the whole machine may have slept

    def hang(self) -> str | None:
        """Say why the task counts as hung, or give None if it does not."""
        task = self.task
        now = time.monotonic()
        if now < self.next_look:
            return None
        self.next_look = now + task.patience / LOOKS
        used = self._worker.processor_seconds()
        self._still_looks += 1
        has_worked = used - self._used_at_last_progress > LEAST_WORK * task.patience
        if has_worked or self._worker.awaits_its_turn():
            self._used_at_last_progress = used
            self._still_looks = 0
        if self._still_looks > LOOKS:
            return f"it hung, and was stopped after {task.patience:.0f} s of doing nothing"
        if used - self._used_at_start > task.timeout:
            return f"it was stopped after {task.timeout:g} s of work with no result"
        return None


def usable_cores() -> int:
    """Count the cores that this process may run on."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


class Pool:
    """Runs tasks within a `with` block. No worker outlives the block."""

    def __init__(self, progress: Progress | None = None, size: int | None = None) -> None:
        self._progress = progress or Progress()
        self._size = size or min(usable_cores(), MOST_WORKERS)
        self._waiting: list[Task] = []
        self._workers: list[Worker] = []
        self._running: dict[Worker, _Job] = {}
        self._replies: queue.SimpleQueue[Reply] = queue.SimpleQueue()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, _kind: object, error: BaseException | None, _trace: object) -> None:
        if isinstance(error, KeyboardInterrupt):
            name_stages(error, (job.task.stage for job in self._running.values()))
        for worker in list(self._workers):
            self._retire(worker)

    def submit(self, task: Task) -> None:
        """Add a task, before or while `outcomes` is read."""
        self._waiting.append(task)
        self._waiting.sort(key=lambda each: -each.cost)

    def outcomes(self) -> Iterator[Outcome]:
        """Run the tasks and give each outcome as it comes, until none is left."""
        while self._waiting or self._running:
            while self._waiting and len(self._running) < self._size:
                self._start(self._waiting.pop(0))
            outcome = self._next_outcome()
            if isinstance(outcome.value, Product) and outcome.value.recalled:
                self._progress.cached(outcome.task.stage)
            else:
                self._progress.end(outcome.task.stage, outcome.seconds, failed=bool(outcome.error))
            yield outcome

    def _start(self, task: Task) -> None:
        """Start a task on an idle worker that has its toolkit, or else on a new worker."""
        idle = [worker for worker in self._workers if worker not in self._running]
        worker = next((each for each in idle if each.toolkit == task.toolkit), None)
        if worker is None:
            wanted = {each.toolkit for each in self._waiting}
            for spare in idle:
                if spare.toolkit not in wanted:
                    self._retire(spare)  # to free its memory
            try:
                worker = Worker(task.toolkit, self._replies)
            except OSError as error:
                raise failure(task.stage, f"no process could be started ({error})") from error
            self._workers.append(worker)
        self._progress.begin(task.stage)
        self._running[worker] = _Job(task, worker)
        worker.call(task.function, task.arguments, task.patience, task.solves)

    def _next_outcome(self) -> Outcome:
        """Wait until a running task replies, dies or hangs."""
        while True:
            next_look = min(job.next_look for job in self._running.values())
            try:
                worker, reply = self._replies.get(timeout=max(0, next_look - time.monotonic()))
            except queue.Empty:
                for worker, job in self._running.items():
                    if cause := job.hang():
                        return self._fail(worker, cause)
                continue
            if worker in self._running:
                break
            if worker in self._workers:  # it died while idle
                self._retire(worker)
        value, error = reply or (None, worker.cause_of_death())
        if error is not None:
            return self._fail(worker, error)
        job = self._running.pop(worker)
        return Outcome(job.task, time.monotonic() - job.began, value)

    def _fail(self, worker: Worker, cause: GearwrightError | str) -> Outcome:
        job = self._running.pop(worker)
        error = cause if isinstance(cause, InputError) else failure(job.task.stage, cause)
        # A note shows in a Python caller's traceback, but is no part of the message.
        error.add_note(worker.log())
        self._retire(worker)  # a library's global state is not to be trusted after an error
        return Outcome(job.task, time.monotonic() - job.began, error=error)

    def _retire(self, worker: Worker) -> None:
        worker.stop()
        self._workers.remove(worker)
