"""Turns a file into a `Design`, or into one error that lists all that is wrong with it."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from gearwright.errors import Place, Problem
from gearwright.notes import Note
from gearwright.spec.conflicts import conflicts
from gearwright.spec.design import FORMAT, Design
from gearwright.spec.document import Document, Location
from gearwright.spec.fields import given
from gearwright.spec.gearbox import MOST_MESHES, MOST_RATIOS, MOST_SHAFTS
from gearwright.spec.hints import key_hint, length_in_modules
from gearwright.spec.problems import MOST_ERRORS, BadValueError, MissingKey, UnknownKey, one_error
from gearwright.spec.structure import headers, holds, member
from gearwright.spec.text import read_text
from gearwright.spec.units import NUMBER, quantity, shown

_MOST_TABLES = {"stage": MOST_MESHES, "shaft": MOST_SHAFTS, "ratio": MOST_RATIOS}


def _kind_at(location: Location) -> Any:
    """Give the type that a design has at a location."""
    kind: Any = Design
    for part in location:
        kind = kind.model_fields[part].annotation if holds(kind) == "table" else member(kind)
    return kind


def _place(location: Location) -> Place:
    """Turn pydantic's location, such as ("stage", 1, "rack"), into the place "stage 2, rack"."""
    words = [f" {part + 1}" if isinstance(part, int) else f", {part[:80]}" for part in location]
    if location[:1] in (("shaft",), ("material",)) and len(words) > 1:
        words[1] = words[1].removeprefix(",")
    address = "".join(words).removesuffix(", [key]")  # pydantic's mark for a bad name
    address = "".join(each if each.isprintable() else "?" for each in address)
    return Place.at(address.removeprefix(", ")) if address else Place(())


def _problem(error: Mapping[str, Any], tables: dict[str, Any]) -> Problem:
    """Turn one of pydantic's errors into a problem."""
    location = error["loc"]
    place = _place(location)
    match error["type"]:
        case "value_error":
            refusal = error["ctx"]["error"]
            if not isinstance(refusal, BadValueError):  # Python's own, as for a huge integer
                return Problem(place, str(refusal), "")
            in_modules = length_in_modules(tables, location, error["input"])
            return Problem(place, refusal.cause, refusal.way_out + in_modules)
        case "extra_forbidden":
            hint = key_hint(_kind_at(location[:-1]), str(location[-1]))
            return UnknownKey(place, "is not a known key.", hint)
        case "missing" if location == ("duty",):
            way_out = "Add a [duty] table with power, speed and ratio."
            return MissingKey(place, "is missing.", way_out)
        case "missing":
            return MissingKey(place, "is missing.", "Add it: it has no default.")
    kind = _kind_at(location)
    while holds(kind) in ("named", "list"):
        kind = member(kind)
    where = next((f"under {header}" for header, each in headers() if each is kind), "in braces")
    return Problem(place, f"{shown(error['input'])} is not a table.", f"Write its keys {where}.")


def _beyond_reach(tables: dict[str, Any]) -> list[Problem]:
    """Find what makes the rest not worth reading: a newer format, or too many tables."""
    top = given(tables)
    with suppress(ValueError):  # validation reports a format that is no number
        if (version := quantity(top.get("format", FORMAT), NUMBER)) > FORMAT:
            cause = f"{version:g} is newer than this Gearwright reads ({FORMAT})."
            return [Problem(Place.at("format"), cause, "Upgrade Gearwright.")]
    return [
        Problem(
            Place.at(key),
            f"{len(top[key])} are given, and a design has at most {most}.",
            "Split it into several drives.",
        )
        for key, most in _MOST_TABLES.items()
        if isinstance(top.get(key), list | tuple | dict) and len(top[key]) > most
    ]


def _validate(tables: dict[str, Any], source: str) -> tuple[Design | None, list[Problem]]:
    """Give the design, if each of its values is valid, and every problem that was found."""
    conflicting = list(conflicts(tables))
    named = tables if "name" in given(tables) else tables | {"name": Path(source).stem}
    try:
        design = Design.model_validate(named)
    except ValidationError as error:
        # Take more than are shown: those that only echo a faulty line are dropped later.
        invalid = [_problem(each, tables) for each in error.errors()[: 3 * MOST_ERRORS]]
        return None, invalid + conflicting
    design._source = source
    return design, conflicting


def parse_design(tables: dict[str, Any], source: str) -> Design:
    """Give the design that `tables` describe.

    `source` names the design in messages, and its stem stands in for a missing `name`.
    """
    if problems := _beyond_reach(tables):
        raise one_error(source, problems)
    design, problems = _validate(tables, source)
    if design is None or problems:
        raise one_error(source, problems)
    return design


def read_document(path: Path) -> Document:
    """Read a file's tables and their lines. A file that is past a limit is refused at once."""
    text, encoding = read_text(path)
    document = Document(text, path.name, guessed=encoding == "cp1252")
    if problems := _beyond_reach(document.tables):
        document.faults.clear()
        raise document.error(problems)
    return document


def _stands(problem: Problem, document: Document) -> bool:
    """Say whether a problem would remain once the document's faulty lines are put right."""
    if isinstance(problem, MissingKey):
        return document.complete
    return isinstance(problem, UnknownKey) or document.line_of(problem.place) not in document.faults


def design_of(document: Document, further: Iterable[Problem] = ()) -> Design:
    """Give a document's design, or raise one InputError with its problems and `further` ones."""
    design, problems = _validate(document.tables, document.source)
    problems += further
    if design is None or problems or document.faults:
        raise document.error(problem for problem in problems if _stands(problem, document))
    if document.guessed and not design.model_dump_json().isascii():
        text = "The design file is not all UTF-8: the rest was read as Windows-1252."
        design._notes = (Note(text, "Check the names in the results, or save it as UTF-8."),)
    return design


def read_design(path: str | Path) -> Design:
    """Read a design file. Raises one InputError that lists all of the file's errors."""
    return design_of(read_document(Path(path)))
