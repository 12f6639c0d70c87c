"""Runs a sweep from end to end."""

import time
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, closing
from dataclasses import dataclass
from itertools import islice
from math import ceil
from pathlib import Path
from typing import Any

from gearwright.cache.keys import digest, library_versions
from gearwright.errors import GearwrightError, InputError
from gearwright.workflow.faults import DiskFullError, stage
from gearwright.workflow.outputs import design_folder, replacing
from gearwright.workflow.progress import Progress
from gearwright.workflow.sweep import files, jobs
from gearwright.workflow.sweep.base import Base
from gearwright.workflow.sweep.cluster import Answer, Jobs, connect, on_cluster
from gearwright.workflow.sweep.journal import SIGNS, Journal, Row
from gearwright.workflow.sweep.variants import Variant, Variants
from gearwright.workflow.workers.pool import Pool, Task, usable_cores

MOST_CONFIRMED = 1000
BEST_SHOWN = 10
MOST_POINTS = 3000  # plotted from the Pareto front, and as many again from the other rows
REPORT_EVERY = 10  # seconds


@dataclass(frozen=True)
class Options:
    """Holds the options of `gearwright.sweep`, other than the variants."""

    rank: str
    confirm: int
    quality: str
    scheduler: str | None
    write: Sequence[int]

    def require_sound(self, count: int) -> None:
        """Refuse at once what would fail after all `count` variants were sized."""
        if self.rank not in SIGNS:
            raise InputError(
                f"rank: {self.rank!r} is not known. Choose one of: {', '.join(SIGNS)}."
            )
        if not 0 <= self.confirm <= MOST_CONFIRMED:
            raise InputError(f"confirm: {self.confirm} is out of range. Use 0 to {MOST_CONFIRMED}.")
        if self.scheduler is not None and not self.confirm:
            raise InputError("scheduler: a cluster runs only finite elements. Add --confirm N.")
        for number in self.write:
            if not 1 <= number <= count:
                raise InputError(f"write: there is no variant {number}. Use 1 to {count}.")


def search(
    design: Path, variants: Variants, options: Options, out: Path, progress: Progress
) -> dict[str, Any]:
    """Size, confirm and rank the variants, write the outputs, and return the summary."""
    options.require_sound(variants.count)
    base = Base(design)
    version = jobs.source_version()
    folder = design_folder(out, "results", base.name) / "sweep"
    if variants.sheet and variants.sheet.encoding == "cp1252":
        progress.warn("The file of variants is not in UTF-8: it was read as Windows-1252.")
    context = digest([version, library_versions("fea"), base.source, repr(base.tables)])
    with ExitStack() as stack:
        client = None
        if options.scheduler is not None:
            client = stack.enter_context(connect(options.scheduler))
        (staged,) = stack.enter_context(replacing([folder], progress.warn))
        folder.mkdir(exist_ok=True)
        journal = Journal(folder / "journal.sqlite", context, progress.warn)
        stack.enter_context(closing(journal))
        with stage("sizing"):
            resumed = _size_all(base, variants, journal, progress)
        with stage("confirming the best"):
            confirmed = _confirm(base, journal, options, version, client, progress)
        summary = _write(base, variants, journal, options, staged.new, folder, progress)
    passed = confirmed["passed"] if options.confirm else summary["counts"]["feasible"]
    return summary | {"passed": passed > 0, "resumed": resumed, "confirmed": confirmed}


def _size_all(base: Base, variants: Variants, journal: Journal, progress: Progress) -> int:
    """Give every variant its row, and count the rows that the journal had already."""
    resumed = 0
    done = 0
    waiting = iter(variants)
    running: dict[Task, Variant] = {}
    began = time.monotonic()
    reported = began

    def submit_next(pool: Pool) -> None:
        nonlocal resumed, done
        for variant in waiting:
            if variant.problem:
                journal.add(variant, jobs.unsized("refused", variant.problem))
            elif figures := journal.recall(variant.settings):
                journal.add(variant, figures)
                resumed += 1
            else:
                arguments = base.tables, variant.settings, base.source
                task = Task("sizing", f"{jobs.__name__}:size_variant", arguments)
                running[task] = variant
                pool.submit(task)
                return
            done += 1

    with Pool(size=usable_cores()) as pool:
        for _ in range(usable_cores()):
            submit_next(pool)
        for outcome in pool.outcomes():
            variant = running.pop(outcome.task)
            figures = outcome.value or jobs.unsized("error", str(outcome.error))
            if figures["status"] != "error":  # an error may not happen again
                journal.keep(variant.settings, figures)
            journal.add(variant, figures)
            done += 1
            submit_next(pool)
            if running and time.monotonic() - reported > REPORT_EVERY:
                reported = time.monotonic()
                progress.end(f"sizing, {done:,} of {variants.count:,} variants", reported - began)
    progress.end(f"sizing, {done:,} of {variants.count:,} variants", time.monotonic() - began)
    return resumed


def _locally(work: Jobs) -> Iterator[Answer]:
    """Confirm the variants one after the other, since each spreads its parts over workers."""
    for number, arguments in work.items():
        try:
            yield number, jobs.confirm_variant(*arguments)
        except GearwrightError as error:
            yield number, error


def _confirm(
    base: Base, journal: Journal, options: Options, version: str, client: Any, progress: Progress
) -> dict[str, int]:
    """Run the best rows through finite elements, and count the verdicts.

    A row that fails them is no longer feasible.
    """
    counts = dict.fromkeys(("passed", "failed", "error"), 0)
    leading = islice(journal.rows(options.rank), options.confirm)
    best = {row["variant"]: row for row in leading if row["rank"]}
    del leading  # ends the query, before its table changes

    def enter(number: int, verdict: jobs.Figures) -> None:
        status = "failed" if verdict["fe"] == "failed" else "feasible"
        row = best[number]
        journal.add(Variant(number, row["settings"]), row | verdict | {"status": status})
        counts[verdict["fe"]] += 1

    work = {}
    for number, row in best.items():
        if verdict := journal.recall([options.quality, row["settings"]]):
            enter(number, verdict)
            progress.cached(f"finite elements of variant {number}")
        else:
            work[number] = base.variant(row), base.source, options.quality, version
    began = time.monotonic()
    answers = (
        on_cluster(client, jobs.confirm_variant, work, progress.warn) if client else _locally(work)
    )
    for number, answer in answers:
        broke = isinstance(answer, Exception)
        if broke:
            enter(number, {"fe": "error", "reason": f"Not confirmed: {answer}"})
        else:
            journal.keep([options.quality, best[number]["settings"]], answer, at_once=True)
            enter(number, answer)
        progress.end(f"finite elements of variant {number}", time.monotonic() - began, broke)
        began = time.monotonic()
    return counts


def _write(
    base: Base,
    variants: Variants,
    journal: Journal,
    options: Options,
    staging: Path,
    folder: Path,
    progress: Progress,
) -> dict[str, Any]:
    """Write the table, the plot and the design files, and give the summary.

    The table and the plot are staged. A design file is the user's from the start, so it goes
    straight to `folder`, and no later sweep removes it.
    """
    front = journal.mark_front()
    counts = journal.counts()
    table = staging / "variants.csv"
    plot = staging / "pareto.png"
    files.write_table(table, variants.paths, journal.rows(options.rank))
    leading = list(islice(journal.rows(options.rank), BEST_SHOWN))
    best = [row for row in leading if row["rank"]]
    if best:
        points = _points(journal.rows(options.rank), front, counts["feasible"] - front)
        arguments = points, counts["feasible"], variants.count, options.rank, plot
        with Pool(progress) as pool:
            pool.submit(
                Task("Pareto plot", "gearwright.report.charts.pareto:draw_pareto", arguments)
            )
            if error := next(pool.outcomes()).error:
                if isinstance(error, DiskFullError):
                    raise error
                plot.unlink(missing_ok=True)
                progress.warn(f"The Pareto plot is missing. {error}")
    designs = {}
    for number in dict.fromkeys([*(row["variant"] for row in best[:1]), *options.write]):
        text = base.variant_text(journal.row(number))
        designs[number] = files.write_design(folder, f"variant-{number}", text)
    return {
        "name": base.name,
        "counts": counts,
        "pareto": front,
        "best": best or leading,
        "table": folder / table.name,
        "plot": folder / plot.name if plot.exists() else None,
        "designs": designs,
    }


def _points(rows: Iterator[Row], front: int, others: int) -> list[Row]:
    """Pick the feasible rows to plot, the best first, thinned evenly if there are too many."""
    strides = {True: ceil(front / MOST_POINTS), False: ceil(others / MOST_POINTS)}
    seen = {True: 0, False: 0}  # like `strides`, by whether a row is on the front
    points = []
    for row in islice(rows, front + others):
        if seen[row["pareto"]] % strides[row["pareto"]] == 0:
            points.append({key: row[key] for key in ("variant", "pareto", *SIGNS)})
        seen[row["pareto"]] += 1
    return points
