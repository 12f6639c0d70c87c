"""Says which results are compared, under what name, and how far each may move.

The names are part of the baseline's format. To rename or drop one fails every user's check.
"""

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple, TypeVar

from gearwright.results import Results

Value = float | str | bool
Entry = TypeVar("Entry", bound=Mapping[str, object])


class Tolerance(NamedTuple):
    """A number may move by the fraction `relative` of its baseline, or by `absolute` if more."""

    relative: float
    absolute: float = 0.0


class Quantity(NamedTuple):
    """Holds a compared value, and how far it may move."""

    value: Value
    tolerance: Tolerance


FORMULA = Tolerance(1e-6, 1e-6)  # round-off, also around zero
SOLID = Tolerance(1e-4)
# From one mesh to another, a stress moves by up to 5 % at draft and about 1 % at normal.
MESHED = {"draft": Tolerance(0.07), "normal": Tolerance(0.03), "fine": Tolerance(0.02)}
# For what a new mesh can move by more than its own error: a shaft's displacement, read in
# whichever position is worst for stress, and transmission error, a difference of deflections.
INDIRECT = Tolerance(0.10)

FORMULA_SECTIONS = ("duty", "stages", "shafts", "lubrication")
NOT_FORMULAS = {"contact", "diagram"}
# Any other text is wording, which a release may improve.
DESIGNATIONS = {"kind", "material", "hand", "form", "designation", "lubricant"}
LONGEST_VECTOR = 3  # a longer list of numbers is a sampled curve
FEA_KEYS = ("von_mises", "max_principal", "displacement", "safety_factor")
CONTACT_KEYS = ("mean_mesh_stiffness", "max_pressure", "max_root_stress", "transmission_error")


def quantities(results: Results, quality: str) -> dict[str, Quantity]:
    """Pick the quantities to compare. Each is named by its path of keys in the results."""
    return {
        name: Quantity(value, tolerance)
        for path, content, tolerance in _compared(results, MESHED[quality])
        for name, value in _leaves(path, content)
    }


def _compared(results: Results, meshed: Tolerance) -> Iterator[tuple[str, object, Tolerance]]:
    """Yield the path, the content and the tolerance of each part of the results to compare."""
    for section in FORMULA_SECTIONS:
        yield section, results.get(section), FORMULA
    for path, stage in _entries("stages", results["stages"]):
        contact: Mapping[str, object] = stage.get("contact") or {}
        for key in CONTACT_KEYS:
            tolerance = INDIRECT if key == "transmission_error" else meshed
            yield f"{path}.contact.{key}", contact.get(key), tolerance
    for path, solid in _entries("solids", results.get("solids", []), "part"):
        yield f"{path}.volume", solid["volume"], SOLID
    shafts = {shaft["name"] for shaft in results["shafts"]}
    for entry in results.get("fea", []):
        for key in FEA_KEYS:
            tolerance = INDIRECT if key == "displacement" and entry["part"] in shafts else meshed
            yield f"fea.{entry['part']}.{entry['case']}.{key}", entry.get(key), tolerance
    for path, check in _entries("checks", results["checks"], "id"):
        yield f"{path}.passed", check["passed"], FORMULA


def _entries(path: str, entries: Iterable[Entry], key: str = "name") -> Iterator[tuple[str, Entry]]:
    """Yield each entry of a list with its path.

    The path holds the entry's name if it has one, so that a new entry renames none of the others.
    """
    seen: Counter[str] = Counter()
    for index, entry in enumerate(entries):
        name = f"{path}.{entry[key]}" if key in entry else f"{path}[{index}]"
        seen[name] += 1
        yield name if seen[name] == 1 else f"{name}#{seen[name]}", entry


def _leaves(path: str, content: object, key: str = "") -> Iterator[tuple[str, Value]]:
    """Yield the path and the value of each number, verdict and designation within `content`."""
    if isinstance(content, dict):
        for inner, each in content.items():
            if inner not in NOT_FORMULAS:
                yield from _leaves(f"{path}.{inner}", each, inner)
    elif isinstance(content, list | tuple):
        if all(isinstance(each, dict) for each in content):
            for name, entry in _entries(path, content):
                yield from _leaves(name, entry)
        elif len(content) <= LONGEST_VECTOR:
            for index, each in enumerate(content):
                yield from _leaves(f"{path}[{index}]", each, key)
    elif isinstance(content, float):
        yield path, _stored(content)
    elif isinstance(content, int) or (isinstance(content, str) and key in DESIGNATIONS):
        yield path, content


def _stored(number: float) -> Value:
    """Drop the round-off and the −0 that would clutter a diff. JSON needs inf and nan as text."""
    return round(float(f"{number:.8g}"), 10) + 0.0 if math.isfinite(number) else str(number)
