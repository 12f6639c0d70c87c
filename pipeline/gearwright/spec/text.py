"""Decodes a file's bytes to its text, however the file was saved."""

import codecs
import re
from pathlib import Path
from typing import Any

from gearwright.errors import InputError
from gearwright.spec.document import Document

LARGEST_FILE = 1_000_000  # bytes

# UTF-32's little-endian mark begins with UTF-16's, so it comes first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def wide_encoding(start: bytes) -> str | None:
    """Give the name of UTF-16 or UTF-32, if a file's first four bytes show one of them."""
    for mark, encoding in _MARKS:
        if start.startswith(mark):
            return encoding
    if b"\0" in start[:2]:  # with no mark, the first character is taken to be ASCII
        return "utf-16-be" if start[0] == 0 else "utf-16-le"
    return None


def _decode(data: bytes, encoding: str) -> str:
    if encoding != "cp1252":
        return data.decode(encoding)
    # One stray byte must not garble the rest of a file that is in UTF-8.
    return re.sub(
        "[\udc80-\udcff]",
        lambda stray: bytes([ord(stray[0]) - 0xDC00]).decode(encoding),
        data.decode("utf-8", "surrogateescape"),
    )


def read_text(path: Path) -> tuple[str, str]:
    """Give the file's text with plain line ends, and the encoding that it was read in."""
    try:
        with path.open("rb") as file:
            data = file.read(LARGEST_FILE + 1)
    except OSError as error:
        raise InputError(
            f"{path}: cannot be read ({error.strerror}).\n"
            "Check the path, or write a design file with `gearwright new`."
        ) from None
    if len(data) > LARGEST_FILE:
        raise InputError(f"{path.name}: is larger than 1 MB.\nCheck that it is a design file.")
    wide = wide_encoding(data)
    for encoding in [wide] if wide else ["utf-8", "cp1252"]:
        try:
            text = _decode(data, encoding)
        except UnicodeDecodeError:
            continue
        if "\0" not in text:
            return re.sub(r"\r+\n?", "\n", text.lstrip("\ufeff").rstrip("\x1a")), encoding
    raise InputError(f"{path.name}: is not a text file.\nSave the design as plain text, in UTF-8.")


def parse_toml(text: str, source: str) -> dict[str, Any]:
    """Give the tables of `text`, joining tables whose names differ only in letter case."""
    document = Document(text, source)
    if document.faults:
        raise document.error(())
    return document.tables
