"""Takes a design file through every stage, to its outputs on disk."""

import os
import tempfile
import time
from pathlib import Path

from gearwright.cache import Cache
from gearwright.results import Results
from gearwright.train import Sizing
from gearwright.workflow.display import progress_shown
from gearwright.workflow.faults import DiskFullError, stage
from gearwright.workflow.outputs import Staging, staged_outputs
from gearwright.workflow.progress import Progress
from gearwright.workflow.results import as_json
from gearwright.workflow.sizing import size_file
from gearwright.workflow.tasks import Tasks
from gearwright.workflow.work import Work
from gearwright.workflow.workers.pool import Pool


def build(design: Path, out: Path, quality: str | None, show_progress: bool) -> Results:
    """Size the design and write its solids; given a quality, prove it too."""
    began = time.monotonic()
    with stage("sizing"):
        sizing = size_file(design)
    sizing_seconds = time.monotonic() - began
    with (
        progress_shown(show_progress) as progress,
        staged_outputs(out, sizing.drive.name, progress.warn, quality is not None) as staging,
        Pool(progress) as pool,
    ):
        progress.end("sizing", sizing_seconds)
        work = Work(staging, pool, Cache.under(out), progress)
        tasks = Tasks(sizing, work)
        if quality is None:
            tasks.build_solids()
        else:
            tasks.prove(quality)
        timings = {"sizing": sizing_seconds, **tasks.timings, "total": time.monotonic() - began}
        timings["cached"] = sorted(work.cached)
        for name, content in (("results.json", tasks.results), ("timings.json", timings)):
            (staging.results / name).write_text(as_json(content), encoding="utf-8")
    if tasks.missing_pictures:
        progress.warn(f"Pictures are missing. {tasks.missing_pictures}")
    return tasks.results


def analyse(sizing: Sizing, quality: str, progress: Progress | bool = False) -> Results:
    """Give the results of `build`, with solids and stresses, but write and replace no output.

    `progress` says whether to show the stages, or is the one to tell, which is left open.
    """
    if isinstance(progress, bool):
        with progress_shown(progress) as own:
            return analyse(sizing, quality, own)
    cache = Cache.under(Path() if os.access(".", os.W_OK) else None)
    with (
        stage("writing temporary files"),
        tempfile.TemporaryDirectory(prefix="gearwright-") as name,
        Pool(progress) as pool,
    ):
        staging = Staging(Path(name, "results"), Path(name, "meshes"), Path(name))
        tasks = Tasks(sizing, Work(staging, pool, cache, progress))
        try:
            tasks.analyse(quality)
        except DiskFullError as error:
            where = f"The temporary folder is {Path(name).parent}. Set TMPDIR to use another."
            raise DiskFullError(f"{error}\n{where}") from error
    return tasks.results
