"""Writes design.schema.json, from the design's tables and the manual's words on each key.

Run it after a change to either: python docs/design_schema.py
"""

import json
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from gearwright.spec import Design
from gearwright.spec.fields import Reader, Schema, Table
from gearwright.spec.structure import headers, holds, member

DOCS = Path(__file__).parent
SCHEMA = DOCS / "design.schema.json"
TABLES = {header.strip("[]"): table for header, table in headers()}
DEFAULT_COLUMNS = ("default", "if left out")
# The schema is published, and others may refer to its definitions, so their names are fixed.
PUBLISHED_NAMES = {"StageTable": "Stage"}


@dataclass(frozen=True)
class Entry:
    """Holds a key as a table of the manual lists it. `cells` is the rest of its row, by column."""

    page: str
    table: type[Table]
    key: str
    keys: str  # the cell that lists the key, along with the others of its row
    cells: dict[str, str]

    @property
    def default(self) -> str:
        """What the manual says happens if the key is left out."""
        return next((self.cells[name] for name in DEFAULT_COLUMNS if name in self.cells), "")


def _named_table(text: str) -> type[Table] | None:
    """Give the last of the design's tables whose header is in `text`."""
    found = None
    for header in re.findall(r"(?:^|`)\[\[?([a-z][^\]`]*)\]", text):
        for path, table in TABLES.items():
            if re.fullmatch(re.escape(path).replace("NAME", "[^.]+"), header):
                found = table
    return found


def _cells(line: str) -> list[str]:
    return [cell.strip() for cell in re.split(r"(?<!\\)\|", line)[1:-1]]


def _keys_of_row(columns: list[str], cells: list[str]) -> Iterator[tuple[str, str, dict[str, str]]]:
    """Give each key of a row, with the cell that lists it and the cells that describe it."""
    starts = [index for index, column in enumerate(columns) if column.endswith("key")]
    for start, end in zip(starts, [*starts[1:], len(columns)], strict=True):
        rest = dict(zip(columns[start + 1 : end], cells[start + 1 : end], strict=True))
        for key in re.findall(r"`(?:\[[^`]*\] )?(\w+)`", cells[start]):
            yield key, cells[start], rest


def _entries_of(page: str) -> Iterator[Entry]:
    """Give the keys that a page lists.

    A key belongs to the table that its heading names, or else to the last one named above it.
    """
    text = (DOCS / page).read_text(encoding="utf-8")
    for section in re.split(r"(?m)^(?=##+ )", text):
        heading, *lines = section.splitlines()
        fixed = Design if heading.endswith("Top of the file") else _named_table(heading)
        table = fixed
        columns: list[str] = []
        for line in lines if "Results" not in heading else ():
            if not line.startswith("|"):
                table = fixed or _named_table(line) or table
                columns = []
                continue
            cells = _cells(line)
            if not fixed:
                table = _named_table(" ".join(cells[:1])) or table
            if not columns:
                columns = [cell.casefold() for cell in cells]
            elif table and {"meaning", "symbol"} & set(columns):
                yield from (Entry(page, table, *each) for each in _keys_of_row(columns, cells))


def entries() -> list[Entry]:
    """Give every key that the reference lists, or that a page linked from it lists."""
    reference = (DOCS / "design-file.md").read_text(encoding="utf-8")
    pages = dict.fromkeys(["design-file.md", *re.findall(r"\]\(([\w-]+\.md)", reference)])
    return [entry for page in pages for entry in _entries_of(page)]


def _description(entry: Entry) -> str:
    """Join an entry's cells into plain text, without links."""
    labels = dict.fromkeys(DEFAULT_COLUMNS, "If left out: ") | {"symbol": "Symbol: "}
    cells = {name: cell for name, cell in entry.cells.items() if cell not in ("", "required")}
    parts = [labels.get(name, "") + cell.rstrip(".") for name, cell in cells.items()]
    text = f"{entry.keys}: {'. '.join(parts)}."
    return re.sub(r"\[([^\]]*)\]\([^)]*\)", r"\1", text).replace("\\|", "|")


def _definition_name(table: type[Table]) -> str:
    """Give the name under which the schema defines a table."""
    return PUBLISHED_NAMES.get(table.__name__, table.__name__)


def _schema(kind: Any, readers: list[Any]) -> Schema:
    """Give the schema of one key's value."""
    for each in (*readers, *getattr(kind, "__metadata__", ())):
        if isinstance(each, Reader):
            return each.schema
    if holds(kind) == "named":
        return {"type": "object", "additionalProperties": _schema(member(kind), [])}
    if holds(kind) == "list":  # one table will do too; with anyOf, editors would not mark the slip
        table = _schema(member(kind), [])
        return table | {"type": ["array", "object"], "items": table}
    # Whatever stands beside a bare $ref is ignored.
    return {"type": "object", "allOf": [{"$ref": f"#/definitions/{_definition_name(kind)}"}]}


def _table_schema(table: type[Table], described: dict[tuple[type, str], str]) -> Schema:
    properties = {}
    for key, field in table.model_fields.items():
        schema = _schema(field.annotation, field.metadata)
        words = f"{described[table, key]} {schema.get('description', '')}"
        properties[key] = schema | {"description": words.strip()}
    required = [key for key, field in table.model_fields.items() if field.is_required()]
    if table is Design:
        required.remove("name")  # the file's stem stands in
    schema = {"properties": properties, "additionalProperties": False}
    return schema | ({"required": required} if required else {})


def schema_text() -> str:
    """Give the schema's text, in draft 4, which old editors read too."""
    described = {(entry.table, entry.key): _description(entry) for entry in reversed(entries())}
    tables = {_definition_name(table): _table_schema(table, described) for table in TABLES.values()}
    head = {"$schema": "http://json-schema.org/draft-04/schema#", "title": "Gearwright design"}
    schema = head | {"type": "object"} | tables.pop("Design") | {"definitions": tables}
    return json.dumps(schema, indent=1, ensure_ascii=False) + "\n"


if __name__ == "__main__":
    SCHEMA.write_text(schema_text(), encoding="utf-8")
