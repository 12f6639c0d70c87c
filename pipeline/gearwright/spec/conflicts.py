"""Finds keys that are each valid, but not together."""

from collections.abc import Iterator
from itertools import combinations
from typing import Any

from gearwright.errors import Place, Problem
from gearwright.spec.fields import as_list, given
from gearwright.spec.problems import MissingKey
from gearwright.spec.stage import MODULE_KEYS

_ALTERNATIVES = (*combinations(MODULE_KEYS, 2), ("backlash", "thickness_allowance"))


def conflicts(tables: dict[str, Any]) -> Iterator[Problem]:
    """Find the keys that exclude each other, and the missing keys that others call for.

    This looks only at which keys are there, so that it can report along with every other error.
    """
    tables = given(tables)
    duty = given(tables.get("duty"))
    stages = [given(each) for each in as_list(tables.get("stage", []))]
    if "power" in duty and "torque" in duty:
        way_out = "Keep one: the speed sets the other."
        yield Problem(Place.at("duty"), "both power and torque are given.", way_out)
    if isinstance(tables.get("duty"), dict):
        if "power" not in duty and "torque" not in duty:
            way_out = "Give the input's power, or its torque."
            yield MissingKey(Place.at("duty, power"), "is missing.", way_out)
        toothed = stages and all("teeth" in each for each in stages)
        if "ratio" not in duty and not toothed and not tables.get("ratio"):
            way_out = "Give the ratio, or every stage's teeth."
            yield MissingKey(Place.at("duty, ratio"), "is missing.", way_out)
    for number, stage in enumerate(stages, start=1):
        for first, second in _ALTERNATIVES:
            if first in stage and second in stage:
                cause = f"both {first} and {second} are given."
                yield Problem(Place.at(f"stage {number}"), cause, "Keep one.")
        sized = "teeth" in stage and any(key in stage for key in MODULE_KEYS)
        if "tip_diameter" in stage and not sized:
            yield Problem(
                Place.at(f"stage {number}, tip_diameter"),
                "fits only one module and number of teeth.",
                "Give those too, or leave it out.",
            )
