"""Reads TOML a statement at a time, so that a faulty line hides no other line or fault."""

import re
import tomllib
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from gearwright.errors import Place, Problem
from gearwright.spec.units import perhaps_thousands

DEEPEST = 16  # brackets within brackets, or parts of a dotted key

_STRING = r""""(?:\\.|[^"\\\n])*+"?|'[^'\n]*+'?"""
_TOKEN = re.compile(
    r'''"""(?:\\[\s\S]|"(?!"")|[^"\\])*+(?:"{3,5})?'''
    rf"""|'''(?:'(?!'')|[^'])*+(?:'{{3,5}})?|{_STRING}|#.*|[][{{}}=.,\n]"""
)
# Matches a key or a header. Neither can continue a list, so it ends a list that was left open.
_NEXT_STATEMENT = re.compile(r"""[ \t]*+(?:[^\n=#,"'\[{]++=|\[++[ \t]*+[^\W\d])""")
_KEY = re.compile(rf"""(?:{_STRING}|[^=:"'#\n])*+""")


@dataclass(frozen=True)
class Statement:
    """Holds a `key = value` or a header. A faulty one has the `path` that it seems to mean."""

    line: int
    path: tuple[str, ...]
    opens: str = ""  # "[" or "[[", for a header
    value: Any = None
    fault: Problem | None = None


def syntax_fault(line: int, cause: str, way_out: str) -> Problem:
    """Make the problem of a line as a whole, whose place has no steps."""
    return Problem(Place(()), cause, way_out, line)


def toml_complaint(error: ValueError) -> str:
    """Give tomllib's reason for an error, without the position that it appends to the text."""
    return str(error).split(" (at ")[0][:80]


def _split(text: str) -> Iterator[tuple[int, str, int]]:
    """Give each statement's first line, its text, and how deep it nests."""
    start = 0
    line = 1
    depth = 0  # of the brackets that are open
    dots = 0  # in the dotted key that is being read
    deepest = 0
    for token in _TOKEN.finditer(text):
        mark = token[0]
        depth += (mark in ("[", "{")) - (mark in ("]", "}"))
        if mark == ".":
            dots += 1
        elif mark[0] not in "\"'":  # a quoted name continues a dotted key
            dots = 0
        deepest = max(deepest, depth, dots + 1)
        if mark == "\n" and (depth <= 0 or _NEXT_STATEMENT.match(text, token.end())):
            yield line, text[start : token.start()], deepest
            line += text.count("\n", start, token.end())
            start = token.end()
            depth = 0
            deepest = 0
    yield line, text[start:], deepest


def _path(key: str) -> tuple[str, ...]:
    """Split a dotted key into its names, even if it is not valid TOML."""
    try:
        node = tomllib.loads(f"{key} = 0")
    except ValueError:
        return tuple(part.strip().strip("\"'“”") for part in key.split("."))
    path = []
    while isinstance(node, dict) and node:
        name, node = next(iter(node.items()))
        path.append(name)
    return tuple(path)


def _advice(text: str, path: tuple[str, ...], opens: str) -> str:
    """Give the way out for a statement that is not valid TOML."""
    code = "".join(re.findall(rf"{_STRING}|#.*|([^\"'#]+)", text))  # without strings and comments
    key, equals, value = map(str.strip, text.split("#")[0].partition("="))
    if re.search("[“”‘«»]|(?<!\\d)’", code):
        return 'Use straight quotes (").'
    if re.search(r"[^\S \t\n]|[\u200b\ufeff]", code):
        return "Replace the no-break or invisible space on this line with a plain one."
    if opens:
        parts = (each if re.fullmatch(r"[-\w]+", each, re.ASCII) else f'"{each}"' for each in path)
        return f"Write {opens}{'.'.join(parts)}{']' * len(opens)} on a line of its own."
    if not equals or not key:
        return "Write one `key = value` or `[table]` a line, and begin a remark with #."
    if not value:
        return "Give a value, or delete the line."
    if re.fullmatch(r"[\w -]+", key) and not re.fullmatch(r"[-\w]+", key, re.ASCII):
        return f"Write the key as {re.sub(' +', '_', key)}." if key.isascii() else "Quote the key."
    if perhaps_thousands(value, ","):
        return (
            f"Write {key} = {value.replace(',', '')} or {key} = {float(value.replace(',', '.'))}."
        )
    if re.fullmatch(r"[-+]?\d+,\d+", value) and "teeth" not in key.casefold():
        return f"Use a decimal point: {key} = {value.replace(',', '.')}"
    if re.fullmatch(r"[-+]?[\d.]+ *[,;/] *[-+]?[\d.]+", value):
        return f"Put a pair in brackets: {key} = [{re.sub(' *[,;/] *', ', ', value)}]"
    if re.fullmatch(r"[-+]?(\d{1,15}\.?\d*|\.\d+)", value):
        return f"Write {key} = {float(value):.15g}"
    if code.count("[") + code.count("{") > code.count("]") + code.count("}"):
        return "Close the bracket."
    if value[0] in "[{":
        return "Put commas between the values, and words and units in quotes."
    if value[0] in "\"'":
        return "Put the whole value between one pair of quotes, with no backslash in it."
    quote = "'" if '"' in value else '"'
    return f"Put words and units in quotes: {key} = {quote}{value}{quote}"


def _statement(line: int, text: str, depth: int) -> Statement:
    """Read one statement, or say what is wrong with it."""
    opens = "[[" if text.startswith("[[") else "[" if text.startswith("[") else ""
    start = text[len(opens) :]
    key = re.split(r"[]#\n]", start)[0] if opens else _KEY.findall(start)[0]
    if depth > DEEPEST:
        cause = "brackets or dotted keys nest too deeply."
        fault = syntax_fault(line, cause, f"Use at most {DEEPEST} levels.")
        return Statement(line, (), fault=fault)
    try:
        value: Any = tomllib.loads(text)
        str(value)  # fails on an integer too long for any message to show
    except ValueError as error:
        keyed = opens or start[len(key) :].startswith(("=", ":"))
        path = _path(key[:200]) if keyed and key.strip() else ()
        shown = text.split("\n")[0][:120]
        cause = f"{shown!r} is not valid TOML ({toml_complaint(error)})."
        fault = syntax_fault(line, cause, _advice(text[:300], path, opens))
        return Statement(line, path, opens, shown, fault)
    if opens:  # a quoted name may hold a bracket
        key = re.findall(rf"(?:{_STRING}|[^]])*+", start)[0]
        return Statement(line, _path(key), opens)
    path = _path(key)
    for name in path:
        value = value[name]
    # No program writes a speed of 1.450, and a person may mean 1450. Keep such a value as
    # text, which the reader of quantities refuses as ambiguous.
    if found := re.match(r"(?i)[\w.]{0,80}(?:speed|life)\s*=\s*([1-9]\d{0,2}\.\d\d0)\b", text):
        value = value if "road" in key.casefold() else found[1]
    return Statement(line, path, value=value)


def statements(text: str) -> Iterator[Statement]:
    """Give every statement of the text in order, without blank lines and comments."""
    for line, raw, depth in _split(text):
        if raw.strip() and not raw.lstrip().startswith("#"):
            yield _statement(line, raw.strip(" \t"), depth)
