"""Reads the catalogue's data files: CSV below `#` lines that name the source."""

import csv
from collections.abc import Mapping
from dataclasses import fields
from functools import cache
from importlib.resources import files
from typing import Any, TypeVar

Record = TypeVar("Record")


@cache
def read_table(name: str) -> tuple[Mapping[str, str], ...]:
    """Read the rows of data/NAME.csv, each by column name."""
    text = (files("gearwright.catalog") / "data" / f"{name}.csv").read_text(encoding="utf-8")
    lines = (line for line in text.splitlines() if not line.startswith("#"))
    return tuple(csv.DictReader(lines))


@cache
def read_column(name: str, column: str) -> tuple[float, ...]:
    """Read one numeric column of a table."""
    return tuple(float(row[column]) for row in read_table(name))


def build_record(record_type: type[Record], row: Mapping[str, str]) -> Record:
    """Fill a dataclass of `str` and `float` fields from a row's columns of the same names."""
    dataclass_type: Any = record_type
    values = {
        field.name: float(row[field.name]) if field.type is float else row[field.name]
        for field in fields(dataclass_type)
    }
    return record_type(**values)


def search_key(name: str) -> str:
    """Strip a name of case, spaces and hyphens. A slash stays: the bearing 62/28 is no 6228."""
    return "".join(name.casefold().replace("-", " ").split())
