"""Runs a task only if the cache lacks what it makes, and puts its files among the outputs."""

import json
import shutil
import tempfile
from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path
from time import monotonic

from gearwright.cache import Cache, Product
from gearwright.cache.keys import files_under
from gearwright.errors import StageError
from gearwright.workflow.faults import NO_ROOM, DiskFullError, failure, is_full, stage
from gearwright.workflow.outputs import Staging
from gearwright.workflow.progress import Progress
from gearwright.workflow.workers.pool import Outcome, Pool, Task

Sequel = Callable[[Outcome], None]


class Work:
    """Runs tasks, and the sequel of each. `cached` names the stages that came from the cache.

    A task writes in a folder of its own, which therefore holds what it made and nothing else. Its
    `meshes` and `scratch` go to those of the staging area, and the rest to the results.
    """

    def __init__(self, staging: Staging, pool: Pool, cache: Cache, progress: Progress) -> None:
        self.staging = staging
        self.cache = cache
        self.cached: list[str] = []
        self._pool = pool
        self._progress = progress
        self._pending: dict[Task, tuple[Path, Sequence[str], Sequel]] = {}

    def folder(self) -> Path:
        """Make an empty folder for one task."""
        return Path(tempfile.mkdtemp(dir=self.staging.scratch))

    def submit(self, task: Task, folder: Path, keys: Sequence[str], sequel: Sequel) -> None:
        """Take what any of `keys` holds, or run `task` and keep its product under the first."""
        began = monotonic()
        with stage(task.stage):
            for key in keys:
                if product := self.cache.recall(key, folder):
                    self._progress.cached(task.stage)
                    self._deliver(Outcome(task, monotonic() - began), product, folder, sequel)
                    return
        self._pending[task] = folder, keys, sequel
        self._pool.submit(task)

    def finish(self) -> None:
        """Wait for every task, and for those that follow from them."""
        for outcome in self._pool.outcomes():
            with stage(outcome.task.stage):
                self._conclude(outcome, *self._pending.pop(outcome.task))

    def _conclude(
        self, outcome: Outcome, folder: Path, keys: Sequence[str], sequel: Sequel
    ) -> None:
        """Cache and deliver a finished task's product, or hand its error to the sequel."""
        if isinstance(outcome.error, StageError) and is_full(folder):
            raise failure(outcome.task.stage, DiskFullError(NO_ROOM)) from outcome.error
        if outcome.error:
            sequel(outcome)
            return
        product = outcome.value if isinstance(outcome.value, Product) else Product(outcome.value)
        if keys:
            self.cache.keep(keys[0], product, folder)
        self._deliver(outcome, product, folder, sequel)

    def _deliver(self, outcome: Outcome, product: Product, folder: Path, sequel: Sequel) -> None:
        """Move a task's files to the staging area, and call the sequel with its value."""
        places = {"meshes": self.staging.meshes, "scratch": self.staging.scratch}
        for name, path in files_under(folder).items():
            first, _, rest = name.partition("/")
            target = places[first] / rest if first in places else self.staging.results / name
            target.parent.mkdir(parents=True, exist_ok=True)
            shutil.move(path, target)
        if product.recalled:
            self.cached.append(outcome.task.stage)
        # Through JSON, so that a fresh value has the very types of a recalled one.
        sequel(replace(outcome, value=json.loads(json.dumps(product.value))))
