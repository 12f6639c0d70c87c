"""Compares a run's quantities with those of the baseline."""

from collections.abc import Mapping
from typing import Any

from gearwright.workflow.regression.quantities import Quantity, Value

Row = dict[str, Any]
FAILING = ("moved", "vanished")


def compare(baseline: Mapping[str, Value], current: Mapping[str, Quantity]) -> list[Row]:
    """Give a row for each name in either. Its `status` is "same", "moved", "vanished" or "new"."""
    names = dict.fromkeys([*current, *baseline])
    return [_row(name, baseline.get(name), current.get(name)) for name in names]


def _row(name: str, before: Any, now: Quantity | None) -> Row:
    value: Any = None if now is None else now.value
    change = None
    tolerance = None
    if now is None:
        status = "vanished"
    elif before is None:
        status = "new"
    elif is_number(before) and is_number(value):
        tolerance, absolute = now.tolerance
        change = (value - before) / abs(before) if before else None
        within = abs(value - before) <= max(tolerance * abs(before), absolute)
        status = "same" if within else "moved"
    else:
        status = "same" if type(value) is type(before) and value == before else "moved"
    return {
        "name": name,
        "status": status,
        "baseline": before,
        "value": value,
        "change": change,
        "tolerance": tolerance,
    }


def is_number(value: Any) -> bool:
    """Tell whether a value is a number. True and False are not, although Python counts them."""
    return isinstance(value, int | float) and not isinstance(value, bool)
