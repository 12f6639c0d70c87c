"""Writes CSV files that a spreadsheet opens as they are, and in which it runs nothing."""

import csv
import re
from collections.abc import Iterable
from pathlib import Path
from typing import Any


def as_text(value: Any) -> str:
    """Spell a value as a cell shows it, and as a file of variants may give it."""
    if isinstance(value, list):
        return f"[{', '.join(map(as_text, value))}]"
    if isinstance(value, bool):
        return "yes" if value else "no"
    return "" if value is None else " ".join(str(value).split())


def _cell(value: Any) -> str:
    """Spell a cell, with an apostrophe before any text that a spreadsheet would run.

    That includes text after a semicolon, where some spreadsheets split a row.
    """
    if isinstance(value, int | float):
        return as_text(value)
    return re.sub(r'(^|;)(?=[\s"]*[-=+@])', r"\1'", as_text(value))


def write_rows(path: Path, rows: Iterable[Iterable[Any]]) -> None:
    """Write a CSV file with a byte-order mark, without which Excel does not read UTF-8."""
    with path.open("w", encoding="utf-8-sig", errors="replace", newline="") as file:
        csv.writer(file).writerows(map(_cell, row) for row in rows)
