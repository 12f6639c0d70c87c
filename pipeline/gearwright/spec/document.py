"""Gathers a design file's tables, and remembers the line that each key is on."""

import re
import tomllib
from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from gearwright.errors import InputError, Place, Problem
from gearwright.spec.fields import given, plain
from gearwright.spec.problems import MOST_ERRORS, one_error
from gearwright.spec.syntax import Statement, statements, syntax_fault, toml_complaint

Location = tuple[str | int, ...]  # the keys and list indexes that lead to a value

MOST_KEYS = 20_000


def _words(text: object) -> str:
    """Spell a key or a place so that the two compare: "Stage 2, rack" as "stage_2_rack_"."""
    return plain(str(text).replace(",", " ")) + "_"


class Document:
    """Holds what could be read of a file in `tables`, and its faulty lines in `faults`."""

    def __init__(self, text: str, source: str, *, guessed: bool = False) -> None:
        self.source = source
        self.guessed = guessed  # whether the code page had to be guessed
        self.tables: dict[str, Any] = {}
        self.faults: dict[int, Problem] = {}  # by line
        self.complete = True  # whether the tables hold at least the key of every line
        self._lines: dict[Location, int] = {}
        self._spellings: dict[tuple[Location, str], str] = {}  # the first spelling of each key
        self._headers: set[Location] = set()
        self._open_table = self.tables, Location()  # the table of the last header
        for count, statement in enumerate(statements(text), start=1):
            if count > MOST_KEYS:
                cause = f"has more than {MOST_KEYS:,} keys"
                raise InputError(f"{source}: {cause}.\nCheck that it is a design file.")
            self._add(statement)
            if len(self.faults) > MOST_ERRORS:
                self.complete = False
                break
        if not self.faults:
            self._check_as_a_whole(text)

    def _check_as_a_whole(self, text: str) -> None:
        """Find what TOML forbids although each statement is valid alone."""
        try:
            tomllib.loads(text)
        except ValueError as error:
            # Before Python 3.14, tomllib gives the line only in its error's text.
            found = re.search(r"at line (\d+)", str(error))
            line = int(found[1]) if found else text.count("\n") + 1
            self.faults[line] = syntax_fault(
                line,
                f"is not valid TOML ({toml_complaint(error)}).",
                "Give each table once, with all its keys below its header.",
            )

    def _add(self, statement: Statement) -> None:
        """Put a statement's value into the tables, or open the table that its header names."""
        line = statement.line
        opens = statement.opens
        if statement.fault:
            self.faults[line] = statement.fault
        self.complete &= bool(statement.path)
        if opens:  # a header's path starts at the top of the file
            self._open_table = self.tables, Location()
        table, location = self._open_table
        for depth, name in enumerate(statement.path, start=1):
            key = self._spellings.setdefault((location, plain(name)), name)
            location = (*location, key)
            last = depth == len(statement.path)
            self._lines.setdefault(location, line)
            if last and not opens:
                if key in table:
                    self._twice(location, line, "Keep one.")
                table.setdefault(key, statement.value)
                return
            appends = last and opens == "[["
            node = table.setdefault(key, [] if appends else {})
            if appends and isinstance(node, list):
                node.append({})
            elif appends or (last and location in self._headers):
                self._twice(location, line, "Keep one, or head each of several as in [[stage]].")
                node = {}
            if last:
                self._headers.add(location)
            if isinstance(node, list) and node:
                location = (*location, len(node) - 1)
                node = node[-1]
                self._lines.setdefault(location, line)
            if not isinstance(node, dict):
                self._twice(location, line, "Keep one.")
                node = {}
            table = node
        if opens:
            self._open_table = table, location

    def _twice(self, location: Location, line: int, way_out: str) -> None:
        """Record the fault that `line` repeats a key or a header."""
        key = next(str(part) for part in reversed(location) if isinstance(part, str))
        cause = f"{key[:60]!r} is given twice, first on line {self._lines[location]}."
        self.faults.setdefault(line, syntax_fault(line, cause, way_out))
        self.complete = False

    def line_of(self, place: Place) -> int:
        """Give the line of a place, or else that of the nearest table round it, or else 0.

        An entry of a list goes by its number or its name.
        """
        rest = _words(str(place))
        node: Any = self.tables
        location = Location()
        line = 0
        while step := _step(node, rest):
            part, node, rest = step
            location += part
            line = self._lines.get(location, line)
        return line

    def error(self, problems: Iterable[Problem]) -> InputError:
        """Make one error of the faulty lines and `problems`, each with its line, in file order."""
        placed = [replace(problem, line=self.line_of(problem.place)) for problem in problems]
        in_order = sorted([*self.faults.values(), *placed], key=lambda problem: problem.line)
        return one_error(self.source, in_order)


def _step(node: Any, words: str) -> tuple[Location, Any, str] | None:
    """Go from `node` into the key or the entry with which `words` begin, if there is one.

    Give the way there, the value that is there, and the words that are left.
    """
    keys = node.items() if isinstance(node, dict) else ()
    by_key = [(_words(key), (key,), value) for key, value in keys]
    entries = node if isinstance(node, list) else [node]  # [stage] is a list of one
    # One [[stage]] may serve every stage.
    any_number = re.findall(r"^(\d+)_", words) if len(entries) == 1 else []
    by_entry = [
        (_words(name), (index,) if entries is node else (), entry)
        for index, entry in enumerate(entries)
        if isinstance(entry, dict)
        for name in (given(entry).get("name", index + 1), index + 1, *any_number)
    ]
    ways: Iterable[tuple[str, Location, Any]]
    for ways in (by_key, by_entry):
        if matching := [way for way in ways if words.startswith(way[0])]:
            name, way, value = max(matching, key=lambda way: len(way[0]))
            return way, value, words[len(name) :]
    return None
