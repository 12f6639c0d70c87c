"""Draws the symbols that a leader carries, each from the origin, up and to the right."""

from gearwright.drawings.toolkit.lettering import number, text_width
from gearwright.drawings.toolkit.shapes import Line, Text, arrowhead, circle, rectangle

Symbol = list[Line | Text]
_CELL = 5.0


def words(text: str) -> Symbol:
    """Draw a line of text as a symbol."""
    return [Text(text, (0.8, 1.1))]


def roughness(text: str) -> Symbol:
    """Draw the sign of a machined surface (ISO 1302:2002), with a text such as "Ra 0.8"."""
    stroke = [(0, 2.5), (1.45, 0), (4.6, 5.4), (5.6 + text_width(text), 5.4)]
    return [Line(stroke, "THIN"), Line([(0, 2.5), (2.9, 2.5)], "THIN"), Text(text, (5.2, 1.9))]


def _letter_box(letter: str, left: float) -> Symbol:
    box = rectangle((left, 0, left + _CELL, _CELL), "THIN")
    return [box, Text.centred(letter, (left + _CELL / 2, _CELL / 2))]


def datum(letter: str, left: float = 0) -> Symbol:
    """Draw a datum's indicator (ISO 5459), with its triangle's base on x = `left`."""
    triangle = Line([(left, 1), (left + 2.5, 2.5), (left, 4)], "THIN", closed=True, filled=True)
    stem = Line([(left, 2.5), (left + 4, 2.5)], "THIN")
    return [triangle, stem, *_letter_box(letter, left + 4)]


def run_out(tolerance: float, datums: str, own_datum: str = "") -> Symbol:
    """Draw a circular run-out's frame (ISO 1101). `own_datum` marks the feature as a datum too."""
    symbol: Symbol = [Line([(1.2, 0.9), (3.8, 4.1)], "THIN"), arrowhead((3.8, 4.1), (1.2, 0.9))]
    left = _CELL
    for text in (number(tolerance), datums):
        symbol += [Line([(left, 0), (left, _CELL)], "THIN"), Text(text, (left + 1, 1.25))]
        left += text_width(text) + 2
    symbol.append(rectangle((0, 0, left, _CELL), "THIN"))
    return symbol + (datum(own_datum, left) if own_datum else [])


def first_angle() -> Symbol:
    """Draw the cone that stands for first-angle projection (ISO 5456-2)."""
    cone = Line([(0, 1.5), (6, 0), (6, 6), (0, 4.5)], "THIN", closed=True)
    axis = Line([(-1, 3), (15, 3)], "CENTRE")
    return [cone, axis, circle((11, 3), 3, "THIN"), circle((11, 3), 1.5, "THIN")]
