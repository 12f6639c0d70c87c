"""Writes the text of an imported design file."""

import textwrap
from typing import Any

import tomlkit

_COMMENTS = {
    "torque": "nominal, at the input",
    "rotation": "seen from the input's end",
    "module": "normal; pairs are [pinion, wheel]",
    "hand": "of the pinion",
    "backlash": "normal; the roots stay nominal",
    "thickness_allowance": "normal; the roots follow the cutter",
    "span": "between the bearings",
    "spacing": "at least, from bearing A over the gears to bearing B",
    "overhang": "from the bearing to the coupling",
    "angle": "from the shaft with which it meshes",
    "bearing": "[A, B]",
    "base": "gives what is not listed here",
}


def tidy(value: Any) -> Any:
    """Drop what is None or empty from nested tables, and round numbers to 12 digits.

    In a list that keeps some values, "auto" stands for each dropped one.
    """
    if isinstance(value, dict):
        tidied = {key: tidy(each) for key, each in value.items()}
        return {key: each for key, each in tidied.items() if each is not None} or None
    if isinstance(value, list):
        items = [tidy(each) for each in value]
        given = any(each is not None for each in items)
        return ["auto" if each is None else each for each in items] if given else None
    if isinstance(value, float):
        number = float(f"{value:.12g}")
        return int(number) if number.is_integer() and abs(number) < 1e15 else number
    return value


def as_list(notes: dict[str, list[str]], width: int = 98) -> list[str]:
    """Give the notes under their headings, as lines of text."""
    lines = []
    for heading, texts in notes.items():
        lines += ["", f"{heading}:"]
        for text in texts:
            lines += textwrap.wrap(text, width, initial_indent="- ", subsequent_indent="  ")
    return lines


def _comment(table: Any) -> None:
    """Add the explaining comments to the keys of a table, and of the tables within it."""
    for key, item in table.items():
        if isinstance(item, tomlkit.items.AoT):
            for each in item:
                _comment(each)
        elif isinstance(item, dict):
            _comment(item)
        elif key in _COMMENTS:
            item.comment(_COMMENTS[key])


def design_text(tables: dict[str, Any], source: str, notes: dict[str, list[str]]) -> str:
    """Give the file's text, which opens with what the import changed, assumed and left out."""
    head = [
        f"Imported from the REXS model {source}.",
        "A bare number is in mm, degrees, kW, rpm, N·m, MPa or hours. What is given here is kept",
        "and checked. Delete a line, and Gearwright chooses the value.",
        *as_list(notes),
    ]
    document = tomlkit.parse(tomlkit.dumps(tables))
    _comment(document)
    return "".join(f"# {line}".rstrip() + "\n" for line in head) + "\n" + tomlkit.dumps(document)
