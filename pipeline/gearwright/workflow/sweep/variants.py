"""Lists every variant of a sweep, one at a time."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from math import prod
from pathlib import Path
from typing import Any

from gearwright.errors import InputError
from gearwright.spec.fields import plain
from gearwright.workflow.sweep.inputs import Settings, find_input
from gearwright.workflow.sweep.spreadsheet import Spreadsheet
from gearwright.workflow.sweep.values import MOST_VARIANTS, read_values, too_many


@dataclass(frozen=True)
class Variant:
    """Holds one set of changes to the base design. With a `problem`, it is not sized."""

    number: int  # from 1
    settings: Settings
    problem: str = ""


class Variants:
    """Combines each row of the file with all the varied values. The last key changes fastest."""

    def __init__(self, vary: Mapping[str, str | Iterable[Any]], file: Path | None) -> None:
        if not vary and file is None:
            raise InputError(
                "There is nothing to vary.\nGive --vary stage.module=2,2.5,3 or --variants FILE."
            )
        self._values = {path: read_values(path, given) for path, given in vary.items()}
        self.sheet = Spreadsheet(file) if file else None
        self.paths = [*self._values, *(self.sheet.paths if self.sheet else [])]
        seen = set()
        for path in self.paths:
            if (place := _place(path)) in seen:
                raise InputError(f"{path}: is varied twice.\nGive all its values at once.")
            seen.add(place)
        self._combinations = prod(map(len, self._values.values()))
        self.count = self._combinations * (self.sheet.count if self.sheet else 1)
        if self.count > MOST_VARIANTS:
            raise too_many(f"The values make {self.count:,} combinations")

    def __iter__(self) -> Iterator[Variant]:
        rows: Iterable[tuple[Settings, str]] = self.sheet or [({}, "")]
        for row, (settings, problem) in enumerate(rows):
            for index in range(self._combinations):
                number = row * self._combinations + index + 1
                yield Variant(number, _general_first(self._combination(index) | settings), problem)

    def _combination(self, index: int) -> Settings:
        chosen = {}
        for path, values in reversed(self._values.items()):
            index, position = divmod(index, len(values))
            chosen[path] = values[position]
        return chosen


def _place(path: str) -> tuple[str, ...]:
    return tuple(plain(str(step.at)) for step in find_input(path).steps)


def _general_first(settings: Settings) -> Settings:
    """Put general settings before specific ones.

    Then `shaft=auto` never undoes `shaft.input.span`, nor `stage.module` one stage's module.
    """

    def order(path: str) -> tuple[int, int, str]:
        steps = find_input(path).steps
        return len(steps), sum(step.at is not None for step in steps), path

    return {path: settings[path] for path in sorted(settings, key=order)}
