"""Finds an input by its path, such as `stage.1.teeth.pinion`, and sets it in a design."""

import re
from copy import deepcopy
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, Literal

from gearwright.errors import InputError
from gearwright.spec import Design
from gearwright.spec.fields import plain
from gearwright.spec.gearbox import MOST_RATIOS
from gearwright.spec.hints import key_hint
from gearwright.spec.structure import Holds, holds, member
from gearwright.spec.units import shown

Tables = dict[str, Any]
Settings = dict[str, Any]  # values by path, applied in order
AUTO = "auto"  # as a value: leave the input out, so that it is chosen
SIDES = {"1": 0, "pinion": 0, "a": 0, "2": 1, "wheel": 1, "b": 1}


@dataclass(frozen=True)
class Step:
    """Leads into a table by key, a list of tables by index (None for all), or a pair by side."""

    into: Literal["table", "list", "pair"]
    at: Any


@dataclass(frozen=True)
class Input:
    """Holds the way to a place in a design file, and the kind of thing that is there."""

    steps: tuple[Step, ...]
    holds: Holds


@lru_cache(maxsize=1000)
def find_input(path: str) -> Input:
    """Find the input that `path` names. The design's own schema says which inputs exist."""

    def refuse(cause: str, way_out: str) -> InputError:
        return InputError(f"{path[:80]!r} is no input of a design: {cause}.\n{way_out}")

    words = [word.strip().strip('"') for word in re.findall(r'\s*"[^"]*"|[^.]+', path)]
    if not words or plain(words[0]) in ("name", "format"):
        raise refuse("there is nothing to vary", "Give a path such as stage.1.module.")
    kind: Any = Design
    steps = []
    while words:
        word = words.pop(0)
        inside = holds(kind)
        if inside == "list":
            if not word.isdecimal():
                words.insert(0, word)
            elif len(word) > 3 or not 1 <= int(word) <= MOST_RATIOS:
                raise refuse(f"there is no entry {word[:20]}", "Count from 1.")
            steps.append(Step("list", int(word) - 1 if word.isdecimal() else None))
            kind = member(kind)
        elif inside == "pair" and plain(word) in SIDES:
            steps.append(Step("pair", SIDES[plain(word)]))
            kind = object
        elif inside == "pair":
            raise refuse(f"{word[:40]!r} is no side of a pair", "Use 1 or 2, pinion or wheel.")
        elif inside == "value":
            raise refuse(f"a single value has no {word[:40]!r}", "End the path before it.")
        elif inside == "named":
            steps.append(Step("table", word))
            kind = member(kind)
        elif plain(word) in kind.model_fields:
            steps.append(Step("table", plain(word)))
            kind = kind.model_fields[plain(word)].annotation
        else:
            raise refuse(f"{word[:40]!r} is not a key there", key_hint(kind, plain(word)))
    return Input(tuple(steps), holds(kind))


def with_settings(tables: Tables, settings: Settings) -> Tables:
    """Give a copy of a design's tables with the settings applied."""
    changed = deepcopy(tables)
    for path, value in settings.items():
        changed = _set(changed, find_input(path).steps, None if value == AUTO else value, path)
    return changed


def _set(node: Any, steps: tuple[Step, ...], value: Any, path: str) -> Any:
    """Give `node` with `value` at the end of `steps`. None stands for what is left out."""
    if not steps:
        return deepcopy(value)
    if node is None and value is None:
        return None
    step = steps[0]
    rest = steps[1:]
    if step.into == "pair":
        both = list(node) if isinstance(node, list) else [AUTO if node is None else node] * 2
        if len(both) != 2:
            raise InputError(f"{path}: {shown(node)} is not a pair.\nGive two values.")
        both[step.at] = AUTO if value is None else value
        return None if both == [AUTO, AUTO] else both
    if step.into == "list":
        entries = node if isinstance(node, list) and node else [node or {}]
        if step.at is not None and value is not None:
            entries += [{} for _ in range(len(entries), step.at + 1)]
        for index, entry in enumerate(entries):
            if step.at in (None, index):
                entries[index] = _set(entry, rest, value, path) or {}
        return entries
    table = node or {}
    if not isinstance(table, dict):
        raise InputError(f"{path}: {shown(node)} is not a table.\nGive one of its keys, or auto.")
    key = next((each for each in table if plain(each) == plain(step.at)), step.at)
    table[key] = _set(table.get(key), rest, value, path)
    if table[key] is None:
        del table[key]
    return table
