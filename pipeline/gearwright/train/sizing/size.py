"""Takes a design to its sized drive, its checks and its results."""

from dataclasses import dataclass

from gearwright.checks import Check
from gearwright.drive import Drive
from gearwright.notes import Note
from gearwright.results import Results
from gearwright.spec import Design
from gearwright.train.input_log import InputLog
from gearwright.train.sizing.candidate import housed
from gearwright.train.sizing.results import build_results
from gearwright.train.sizing.search import search
from gearwright.train.topology.resolved_inputs import resolve_inputs
from gearwright.train.topology.unused_keys import note_unused_keys


@dataclass(frozen=True)
class Sizing:
    """Holds a sized drive. `results` is the object of results.json, as `calc` gives it."""

    drive: Drive
    checks: tuple[Check, ...]
    notes: tuple[Note, ...]
    results: Results


def size(design: Design) -> Sizing:
    """Size, lay out and check a drive. Raises InputError for one that cannot be built."""
    log = InputLog(design.source, notes=list(design.notes))
    inputs = resolve_inputs(design, log)
    best = search(inputs, log)
    evaluation = housed(best, inputs)
    note_unused_keys(inputs, evaluation.log)
    results = build_results(evaluation, inputs, best.lubrication)
    return Sizing(evaluation.drive, tuple(evaluation.checks), tuple(evaluation.log.notes), results)
