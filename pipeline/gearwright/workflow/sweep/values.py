"""Reads the values of an input as people type them: one value, a list, or a range."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import islice
from math import isfinite
from typing import Any

from gearwright.errors import InputError
from gearwright.spec.units import LENGTH, POWER, fraction, perhaps_thousands
from gearwright.workflow.sweep.inputs import AUTO, find_input

MOST_VARIANTS = 1_000_000

_NUMBER = r"[-+]?(?:\d{1,15}(?:[.,]\d{1,15})?|\.\d{1,15})"
_RANGE = re.compile(rf"({_NUMBER})\s*:\s*({_NUMBER})(?:\s*:\s*({_NUMBER}))?\s*([^\d\s:.,][^:]*)?")
_BRACKETS = r"\[[^\[\]]*\]"


def too_many(what: str) -> InputError:
    """Make the error that refuses a sweep of too many variants."""
    return InputError(
        f"{what}, and a sweep takes at most {MOST_VARIANTS:,} variants.\n"
        "Use larger steps, or split the sweep."
    )


def _single(text: str, unit: str) -> Any:
    """Read a value that is not a pair. A bare number takes `unit`, if one is given."""
    text = text.strip()
    if len(text) > 1 and text[0] == text[-1] and text[0] in "\"'":
        text = text[1:-1]
    if text.casefold() == AUTO:
        return AUTO
    if unit and not re.search(r"[^-+−\d\s.,'’eE]", text):
        return f"{text} {unit}"
    # The design's reader knows whether "1.500" must be refused.
    if not re.fullmatch(_NUMBER, text) or perhaps_thousands(text):
        return text
    return float(text.replace(",", ".")) if re.search("[.,]", text) else int(text)


def read_value(path: str, text: str, unit: str = "") -> Any:
    """Read one value as the design file would hold it. A pair is `[20, 41]` or `20/41`."""
    text = text.strip()
    if text.startswith("[") and text.endswith("]"):
        return [_single(each, unit) for each in text[1:-1].split(";" if ";" in text else ",")]
    for typed in (text, f"{text} {unit}"):
        if fraction(typed, LENGTH) or fraction(typed, POWER):  # 3/8 in is no pair
            return typed
    if find_input(path).holds == "pair" and text.count("/") == 1:
        return [_single(each, unit) for each in text.split("/")]
    return _single(text, unit)


@dataclass(frozen=True)
class Range(Sequence[Any]):
    """Holds evenly spaced values. Its arithmetic is decimal, so that 0.1 + 0.2 is 0.3."""

    start: Decimal
    step: Decimal
    length: int
    unit: str

    def __len__(self) -> int:
        return self.length

    def __getitem__(self, index: Any) -> Any:
        exact = self.start + self.step * range(self.length)[index]
        number = int(exact) if exact == int(exact) else float(exact)
        return f"{number} {self.unit}" if self.unit else number


def _range(path: str, text: str) -> Range:
    """Read FIRST:LAST or FIRST:LAST:STEP, with any unit at the end."""
    found = _RANGE.fullmatch(text)
    if not found:
        raise InputError(
            f"{path}: {text[:60]!r} is not a range.\n"
            "Write FIRST:LAST:STEP with any unit at the end, as in 20:60:5 or 1:2:0.25in."
        )
    for number in filter(None, found.groups()[:3]):
        if perhaps_thousands(number, ",") or (perhaps_thousands(number) and number.endswith("0")):
            raise InputError(
                f"{path}: {number} is ambiguous.\n"
                f"Write {re.sub('[.,]', '', number)} or {float(number.replace(',', '.'))}."
            )
    start = Decimal(found[1].replace(",", "."))
    stop = Decimal(found[2].replace(",", "."))
    step = Decimal((found[3] or "1").replace(",", "."))
    if step == 0 or (stop - start) * step < 0:
        raise InputError(
            f"{path}: steps of {step} never lead from {start} to {stop}.\nWrite FIRST:LAST:STEP."
        )
    if (count := int((stop - start) / step) + 1) > MOST_VARIANTS:
        raise too_many(f"{path}: the range has {count:,} values")
    return Range(start, step, count, found[4] or "")


def _from_text(path: str, text: str) -> Iterable[Any]:
    """Read a list of values and ranges. Refuse a comma that could be read in two ways."""
    outside = re.sub(_BRACKETS, "[]", text)
    mark = ";" if ";" in outside else ","
    items = [
        each.strip() for each in re.findall(f"(?:{_BRACKETS}|[^{mark}])+", text) if each.strip()
    ]
    if mark == "," and re.search(r"(?<![\d.])[1-9],\d{3}(?![\d./])|\d,0\d", outside):
        raise InputError(
            f"{path}: in {text[:60]!r}, a comma may part two values, or be part of a number.\n"
            "Write 1500 or 1.05 for one number, or put semicolons between values."
        )
    if mark == "," and re.search(r"\d,\d+\s*[^\d\s.,:/\]]", text) and items[0].isdecimal():
        raise InputError(
            f"{path}: in {text[:60]!r}, a comma may part two values or mark a decimal.\n"
            "Give each value its unit, and use a decimal point, or semicolons between values."
        )
    if len(items) == 1 and ":" in items[0]:
        return _range(path, items[0])
    return (
        value
        for item in items
        for value in (_range(path, item) if ":" in item else [read_value(path, item)])
    )


def _from_python(path: str, value: Any) -> Any:
    value = value.tolist() if hasattr(value, "tolist") else value
    if isinstance(value, list | tuple):
        return [_from_python(path, each) for each in value]
    if value is None:
        return AUTO
    if isinstance(value, str | int) or (isinstance(value, float) and isfinite(value)):
        return value
    raise InputError(f"{path}: {str(value)[:60]} is no value.\nGive finite numbers, text or pairs.")


def read_values(path: str, given: str | Iterable[Any]) -> Sequence[Any]:
    """Read the values that `path` takes in turn, from command-line text or any iterable."""
    holds = find_input(path).holds
    if isinstance(given, str):
        values = _from_text(path, given)
    else:
        listed = given if isinstance(given, Iterable) else [given]
        values = (_from_python(path, each) for each in listed)
    if not isinstance(values, Range):
        values = list(islice(values, MOST_VARIANTS + 1))
    if len(values) > MOST_VARIANTS:
        raise too_many(f"{path}: has more than {MOST_VARIANTS:,} values")
    if not values:
        raise InputError(f"{path}: has no values.\nGive a list, as in 2,2.5,3, or a range, 2:4:1.")
    if holds in ("table", "named", "list") and any(each != AUTO for each in values):
        raise InputError(f"{path}: is a table.\nName one of its keys, or drop it with {path}=auto.")
    return values
