"""Tells from their annotations what the design's tables hold, for hints, sweeps and the schema."""

from collections.abc import Iterator
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from gearwright.spec.design import Design
from gearwright.spec.fields import Table

Holds = Literal["table", "named", "list", "pair", "value"]


def bare(kind: Any) -> Any:
    """Give a key's type without its reader, and without None."""
    if get_origin(kind) in (Annotated, Union, UnionType):
        return bare(next(each for each in get_args(kind) if each is not NoneType))
    return kind


def holds(kind: Any) -> Holds:
    """Say what a key of this type holds.

    That is a "table" of fixed keys, a table of entries "named" by the user, a "list" of tables,
    a "pair" of values, or any other "value".
    """
    origin = get_origin(bare(kind))
    members = get_args(bare(kind))
    if origin is None:
        return "table" if issubclass(bare(kind), Table) else "value"
    if origin is dict:
        return "named"
    if members[-1] is Ellipsis:
        return "list" if holds(members[0]) == "table" else "value"
    return "pair" if len(members) == 2 else "value"


def member(kind: Any) -> Any:
    """Give the type of each entry of a list, or of a table of named entries."""
    return get_args(bare(kind))[1 if holds(kind) == "named" else 0]


def headers(kind: Any = Design, path: str = "") -> Iterator[tuple[str, type[Table]]]:
    """Give every table with its header, as in "[shaft.NAME]". The file's top has the header ""."""
    if holds(kind) == "named":
        yield from headers(member(kind), f"{path}.NAME")
    elif holds(kind) in ("table", "list"):
        listed = holds(kind) == "list"
        table = member(kind) if listed else kind
        header = f"[{path}]" if path else ""
        yield f"[{header}]" if listed else header, table
        for key, field in table.model_fields.items():
            yield from headers(field.annotation, f"{path}.{key}".lstrip("."))
