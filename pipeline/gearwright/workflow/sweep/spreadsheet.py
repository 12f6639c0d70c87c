"""Reads a CSV file of variants row by row, however a spreadsheet saved it."""

import csv
import re
import unicodedata
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from pathlib import Path

from gearwright.errors import InputError
from gearwright.spec.text import wide_encoding
from gearwright.spec.units import dimension_of
from gearwright.workflow.sweep.inputs import Settings, find_input
from gearwright.workflow.sweep.values import MOST_VARIANTS, read_value, too_many

LARGEST_FILE = 200_000_000  # bytes
HEADER_WITHIN = 50  # rows
DELIMITERS = ";\t,|"  # in a file of one column the first wins, so a comma there marks a decimal
REMARKS = re.compile(r"(?i)(note|comment|remark|label|name|variant|id)s?")  # columns to skip


def _encoding(path: Path) -> str:
    with path.open("rb") as file:
        if wide := wide_encoding(file.read(4)):
            return wide
    with suppress(UnicodeDecodeError), path.open(encoding="utf-8") as text:
        while text.read(1 << 16):
            pass
        return "utf-8-sig"
    return "cp1252"


def _clean(cell: str) -> str:
    """Remove a cell's invisible characters and extra spaces. A cell of dashes counts as empty."""
    cell = " ".join(re.sub("[\ufeff\u200b\x1a]", "", cell).split())
    return unicodedata.normalize("NFC", cell) if cell.strip("-–—") else ""


def _heading(cell: str) -> tuple[str, str]:
    """Split a heading such as "duty.power (W)" into the path and the unit."""
    found = re.fullmatch(r"(.*?) ?[(\[（]([^()\[\]（]*)[)\]）]", cell)
    return (found[1], found[2].strip(" -–")) if found else (cell, "")


def _names_a_key(cell: str) -> bool:
    try:
        return len(find_input(_heading(cell)[0]).steps) > 1
    except InputError:
        return False


class Spreadsheet:
    """Reads a file of variants. `paths` are the inputs that head its columns.

    It yields each row's settings, and a text that says why they cannot be used, or else "".
    """

    def __init__(self, path: Path) -> None:
        self._path = path
        try:
            if path.stat().st_size > LARGEST_FILE:
                raise InputError(f"{path.name}: is larger than 200 MB.\nSplit the sweep.")
            self.encoding = _encoding(path)
        except OSError as error:
            raise InputError(
                f"{path}: cannot be read ({error.strerror}).\nCheck the path."
            ) from None
        self._delimiter, self._header_line, self._header = self._find_header()
        self._columns = {
            index: _heading(cell)
            for index, cell in enumerate(self._header)
            if cell and not REMARKS.fullmatch(cell)
        }
        self.paths = [key for key, _ in self._columns.values()]
        for key in self.paths:
            try:
                find_input(key)
            except InputError as error:
                place = f"{path.name}, line {self._header_line}"
                raise InputError(f"{place}: {error} Head a column of remarks `note`.") from None
        self.count = sum(1 for _ in islice(self._body(), MOST_VARIANTS + 1))
        if self.count > MOST_VARIANTS:
            raise too_many(f"{path.name}: has more than {MOST_VARIANTS:,} rows")
        if not self.count:
            raise InputError(f"{path.name}: has no row below its header.\nAdd one a variant.")
        self._refuse_a_row_of_units()

    def __iter__(self) -> Iterator[tuple[Settings, str]]:
        for line, cells in self._body():
            settings = {}
            problem = ""
            for index, cell in enumerate(cells):
                if cell and index in self._columns:
                    key, unit = self._columns[index]
                    settings[key] = read_value(key, cell, unit)
                elif cell and not any(self._header[index : index + 1]):
                    problem = (
                        f"{self._path.name}, line {line}: {cell[:40]!r} is under no heading. "
                        "Head its column, or put quotes round a value that holds a comma."
                    )
            yield settings, problem

    def _refuse_a_row_of_units(self) -> None:
        """Refuse units under the header, as the rows below would be read in other units."""
        line, cells = next(self._body())
        for index, cell in enumerate(cells):
            unit = cell.strip("()[]")
            if index in self._columns and dimension_of(unit):
                raise InputError(
                    f"{self._path.name}, line {line}: is a row of units.\n"
                    f"Put each in its heading, as in {self._columns[index][0]} ({unit})."
                )

    def _rows(self, delimiter: str) -> Iterator[tuple[int, list[str]]]:
        try:
            with self._path.open(encoding=self.encoding, newline="") as file:
                reader = csv.reader(file, delimiter=delimiter, skipinitialspace=True)
                for cells in reader:
                    yield reader.line_num, [_clean(cell) for cell in cells]
        except (UnicodeError, csv.Error, OSError) as error:
            raise InputError(
                f"{self._path.name}: cannot be read as CSV ({error}).\nSave it as CSV, in UTF-8."
            ) from None

    def _find_header(self) -> tuple[str, int, list[str]]:
        """Give the delimiter, the line number and the cells of the row that names most inputs."""
        candidates = (
            (delimiter, line, cells)
            for delimiter in DELIMITERS
            for line, cells in islice(self._rows(delimiter), HEADER_WITHIN)
        )
        best = max(candidates, key=lambda each: sum(map(_names_a_key, each[2])), default=None)
        if best is None or not any(map(_names_a_key, best[2])):
            raise InputError(
                f"{self._path.name}: none of its first {HEADER_WITHIN} rows names an input.\n"
                "Save it as CSV, and head each column with a path such as stage.1.module."
            )
        return best

    def _body(self) -> Iterator[tuple[int, list[str]]]:
        """Yield the rows below the header, but no blank row, comment or repeated header."""
        for line, cells in self._rows(self._delimiter):
            wanted = line > self._header_line and any(cells) and cells != self._header
            if wanted and not (cells[0].startswith("#") and not any(cells[1:])):
                yield line, cells
