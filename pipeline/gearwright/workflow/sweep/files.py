"""Writes a sweep's files: the table of all rows, and a row as a design file."""

import itertools
import tomllib
from collections.abc import Iterable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

import tomlkit
from tomlkit.exceptions import TOMLKitError

from gearwright.exchange.spreadsheet import write_rows
from gearwright.workflow.files import create_file
from gearwright.workflow.sweep.inputs import Tables
from gearwright.workflow.sweep.journal import SIGNS, Row

# The table's columns before and after those of the varied keys.
BEFORE = ("rank", "variant", "status", "pareto")
AFTER = (*SIGNS, "pitting_safety", "bending_safety", "gears", "fe", "fe_safety", "reason", "notes")


def write_table(path: Path, paths: Sequence[str], rows: Iterable[Row]) -> None:
    """Write the rows as CSV. `paths` are the keys that were varied."""
    lines = (
        (*map(row.get, BEFORE), *map(row["settings"].get, paths), *map(row.get, AFTER))
        for row in rows
    )
    write_rows(path, itertools.chain([(*BEFORE, *paths, *AFTER)], lines))


def _mirror(document: Any, old: Tables, new: Tables) -> None:
    """Make in `document` the changes from `old` to `new`, and no others."""
    for key in old.keys() - new.keys():
        del document[key]
    for key, value in new.items():
        before = old.get(key)
        if before == value:
            continue
        if isinstance(before, dict) and isinstance(value, dict):
            _mirror(document[key], before, value)
        elif _are_tables(before) and _are_tables(value) and len(old[key]) == len(value):
            for entry in zip(document[key], old[key], value, strict=True):
                _mirror(*entry)
        else:
            document[key] = value


def _are_tables(value: Any) -> bool:
    return isinstance(value, list) and all(isinstance(each, dict) for each in value)


def design_text(base: str, tables: Tables) -> str:
    """Give TOML that reads back as `tables`, with the comments and layout of `base` if possible."""
    with suppress(TOMLKitError, ValueError):
        document = tomlkit.parse(base)
        _mirror(document, tomllib.loads(base), tables)
        if tomllib.loads(text := tomlkit.dumps(document)) == tables:
            return text
    return f"# The base file's comments could not be kept.\n{tomlkit.dumps(tables)}"


def write_design(folder: Path, stem: str, text: str) -> Path:
    """Write STEM.toml, or STEM-2.toml and so on if a file that differs has that name.

    Such a file may be an earlier sweep's, or have been edited.
    """
    others = (f"{stem}-{number}" for number in itertools.count(2))
    paths = (folder / f"{each}.toml" for each in itertools.chain([stem], others))
    content = text.encode()
    path = next(each for each in paths if not each.exists() or each.read_bytes() == content)
    if not path.exists():
        create_file(path, content)
    return path
