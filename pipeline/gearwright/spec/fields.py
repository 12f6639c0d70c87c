"""Reads each kind of value that a design file holds. A refusal gives the cause and the way out."""

import re
import unicodedata
from collections.abc import Callable
from dataclasses import dataclass
from typing import Annotated, Any

from pydantic import BaseModel, BeforeValidator, ConfigDict, GetCoreSchemaHandler, model_validator

from gearwright.spec.problems import BadValueError
from gearwright.spec.units import LENGTH, NUMBER, STRESS, Dimension, quantity, shown

Schema = dict[str, Any]


@dataclass(frozen=True, eq=False)
class Reader:
    """Reads one kind of value, or raises BadValueError. It annotates the field that it reads."""

    read: Callable[[Any], Any]
    schema: Schema  # what it takes, as JSON Schema

    def __call__(self, value: Any) -> Any:
        return self.read(value)

    def __get_pydantic_core_schema__(self, kind: Any, handler: GetCoreSchemaHandler) -> Any:
        validator = BeforeValidator(lambda value: None if value is None else self.read(value))
        return handler(Annotated[kind, validator])


def reader(**schema: Any) -> Callable[[Callable[[Any], Any]], Reader]:
    """Give a decorator that makes a function a `Reader` with this JSON Schema."""
    return lambda read: Reader(read, schema)


def plain(word: str) -> str:
    """Spell a word in lower case, with one underscore for any spaces, hyphens and underscores."""
    return re.sub(r"[\s_-]+", "_", unicodedata.normalize("NFKC", word).strip().casefold())


def plain_keys(table: Any) -> Any:
    """Give a table with its keys spelt by `plain`. Any other value is given back as it is."""
    if not isinstance(table, dict):
        return table
    changed: dict[str, Any] = {}
    for key, value in table.items():
        if plain(key) in changed:
            raise BadValueError(f"{plain(key)} is given twice.", "Keep one.")
        changed[plain(key)] = value
    return changed


def given(table: Any) -> dict[str, Any]:
    """Give the keys that an unvalidated table sets, spelt by `plain`. A non-table sets none."""
    items = table.items() if isinstance(table, dict) else ()
    return {plain(key): value for key, value in items if value not in (None, (None, None))}


def as_list(value: Any) -> list[Any]:
    """Give a value as a list: a single value or table becomes a list of one."""
    return list(value) if isinstance(value, list | tuple) else [value]


class Table(BaseModel):
    """Holds a table of the design file. None stands for a key that was left out."""

    # Deferred, so that only the whole design builds a validator, and not each table too.
    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)

    @model_validator(mode="before")
    @classmethod
    def _any_letter_case(cls, table: Any) -> Any:
        return plain_keys(table)


def within(low: float, high: float, dimension: Dimension = NUMBER) -> Reader:
    """Make the reader of a quantity from `low` to `high`."""
    unit = f" {dimension.unit}".rstrip().replace(" °", "°")
    span = f"{low:g} to {high:g}{unit}"

    @reader(type=["number", "string"], minimum=low, maximum=high, description=f"From {span}.")
    def read(value: Any) -> float:
        """Read a quantity, and check its range."""
        number = quantity(value, dimension)
        if not low <= number <= high:
            cause = "is negative" if number < 0 <= low else "is out of range"
            raise BadValueError(f"{number:.10g}{unit} {cause}.", f"Use {span}.")
        return number

    return read


def speed_ratio(low: float, high: float) -> Reader:
    """Make the reader of a ratio from `low` to `high`, as in 12, "12:1", "63/20" or "12 to 1"."""
    in_range = within(low, high)

    @reader(**in_range.schema)
    def read(value: Any) -> float:
        """Read one number, or the quotient of two."""
        sides = re.split(r"[:：∶/]| to ", value.casefold()) if isinstance(value, str) else []
        if len(sides) != 2:
            return in_range(value)
        first = quantity(sides[0], NUMBER)
        second = quantity(sides[1], NUMBER)
        if min(first, second) <= 0:
            raise BadValueError(
                f"{shown(value)} is not a ratio.", "Give two positive numbers, as in 12:1."
            )
        # Some catalogues write a reducer's ratio this way round, though never as 0.25:1.
        if first < second != 1:
            raise BadValueError(
                f"{shown(value)} is ambiguous.",
                f"Write {second / first:.6g} if the output turns "
                f"slower than the input, or {first / second:.6g} if it turns faster.",
            )
        return in_range(first / second)

    return read


def whole(low: int, high: int) -> Reader:
    """Make the reader of a whole number from `low` to `high`."""
    in_range = within(low, high)

    @reader(**in_range.schema | {"type": ["integer", "string"]})
    def read(value: Any) -> int:
        """Read a number, and check that it is whole."""
        number = in_range(value)
        if number != int(number):
            raise BadValueError(f"{number:.10g} is not a whole number.", f"Use {round(number)}.")
        return int(number)

    return read


def choice(*choices: str | int, **synonyms: str | int) -> Reader:
    """Make the reader of one of `choices` or their `synonyms`, in any letter case."""
    known = {plain(str(each)): each for each in choices} | synonyms

    @reader(enum=[*choices, *(each.replace("_", " ") for each in synonyms)])
    def read(value: Any) -> str | int:
        """Give the choice that a value spells."""
        word = plain(f"{value:g}" if isinstance(value, float) else str(value))
        if word not in known:
            listed = ", ".join(map(str, choices))
            raise BadValueError(f"{shown(value)} is not known.", f"Use one of {listed}.")
        return known[word]

    return read


@reader(type="boolean")
def flag(value: Any) -> bool:
    """Read true or false."""
    return choice("true", "false", yes="true", no="false")(value) == "true"


@reader(type=["string", "integer"])
def label(value: Any) -> str:
    """Read a name or a designation, which may have been typed as a bare number."""
    text = str(value).strip() if type(value) in (str, int) else ""
    if not (0 < len(text) <= 80 and "".join(text.replace("\u200d", "").split()).isprintable()):
        raise BadValueError(f"{shown(value)} is not a name.", "Give 1 to 80 characters, in quotes.")
    return unicodedata.normalize("NFC", " ".join(text.split()))


# Devices on Windows, and the folder beside a design's results that holds the baselines.
_RESERVED = re.compile(r"(con|prn|aux|nul|com[\d¹²³]|lpt[\d¹²³]) *(\..*)?|baselines", re.IGNORECASE)
# The names of other parts, whose files lie beside a gear's, and of all else that has checks.
_OTHER_PARTS = re.compile(
    r"assembly|duty|layout|drain_plug|oil_gauge|housing(_(base|top|screw|middle_\d+)(_piece)?(_\d+)?)?"
    r"|.*_(shaft|key|coupling|seal|shim|a|b|a_circlip|b_circlip|a_screw|b_screw|shaft_spline_\d+)"
)


@reader(**label.schema)
def folder_name(value: Any) -> str:
    """Read a name that is safe as a folder's on every system."""
    name = label(value)
    unsafe = re.search(r'[/\\:*?"<>|]|^\.|\.$', name) or len(name.encode()) > 200
    if unsafe or _RESERVED.fullmatch(name):
        raise BadValueError(
            f"{name!r} cannot be the name of the results' folder.",
            'Set `name` to letters, digits, spaces and hyphens, as in name = "reducer-2".',
        )
    return name


@reader(**label.schema)
def identifier(value: Any) -> str:
    """Read the name of a shaft, gear or mesh, which also names files and checks."""
    name = plain(label(value))
    if not re.fullmatch(r"\w{1,40}", name):
        raise BadValueError(
            f"{name!r} cannot name a part.", "Use up to 40 letters, digits and spaces."
        )
    if _RESERVED.fullmatch(name):
        raise BadValueError(f"{name!r} is reserved as a file's name.", "Use another name.")
    return name


@reader(**label.schema)
def gear_name(value: Any) -> str:
    """Read a gear's name, which no other part of any drive may have."""
    if _OTHER_PARTS.fullmatch(name := identifier(value)):
        raise BadValueError(
            f"{name} is, or could be, the name of another part.", "Use another name."
        )
    return name


def several(each: Reader) -> Reader:
    """Make the reader of one value, or of a list of values."""
    schema = {"anyOf": [each.schema, {"type": "array", "items": each.schema}]}
    return Reader(lambda value: tuple(map(each, as_list(value))), schema)


def row(
    each: Reader, count: int, refusal: tuple[str, str], *, shared: bool, partial: bool
) -> Reader:
    """Make the reader of `count` values.

    If `shared`, one value serves for all. If `partial`, "auto" leaves a value out. `refusal` is
    the cause and the way out for a wrong count.
    """
    item = dict(each.schema)
    words = {"description": item.pop("description")} if "description" in item else {}
    if partial and "enum" in item:
        item = item | {"enum": [*item["enum"], "auto"]}
    listed = {"type": "array", "items": item, "minItems": count, "maxItems": count}

    def read_one(value: Any) -> Any:
        """Read one value of the row, or give None where it is left out."""
        left_out = value is None or (isinstance(value, str) and plain(value) == "auto")
        return None if partial and left_out else each(value)

    @reader(**({"anyOf": [item, listed]} if shared else listed), **words)
    def read(value: Any) -> tuple[Any, ...]:
        """Read the whole row, and check its length."""
        values = (
            [value] * count if shared and not isinstance(value, list | tuple) else as_list(value)
        )
        if len(values) != count:
            cause, way_out = refusal
            raise BadValueError(f"{shown(value)} {cause}", way_out)
        return tuple(map(read_one, values))

    return read


def pair(each: Reader, *, shared: bool = False, partial: bool = False) -> Reader:
    """Make the reader of a `row` of two values."""
    refusal = ("is not a pair.", "Give two values in brackets, with a point for decimals.")
    return row(each, 2, refusal, shared=shared, partial=partial)


one_or_more_tables = BeforeValidator(lambda value: [value] if isinstance(value, dict) else value)
length = within(0.5, 20_000, LENGTH)
stress = within(1, 5000, STRESS)

Length = Annotated[float | None, length]
Stress = Annotated[float | None, stress]
Safety = Annotated[float | None, within(1, 100)]
Name = Annotated[str | None, label]
Pair = tuple[float, float] | None
Numbers = tuple[float | None, float | None]
Words = tuple[str | None, str | None]
