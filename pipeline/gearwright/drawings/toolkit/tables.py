"""Draws tables and lists of notes."""

from collections.abc import Sequence
from itertools import accumulate

from gearwright.drawings.toolkit.lettering import wrap
from gearwright.drawings.toolkit.shapes import Line, Text, rectangle
from gearwright.drawings.toolkit.view import View

COLUMN = 180.0  # the title block's width, which tables and notes share
_LEADING = 3.9  # from one line of text to the next


def table(cells: Sequence[Sequence[str]], widths: Sequence[float]) -> View:
    """Draw a ruled table from the top down. A row grows to hold its text."""
    view = View()
    top = 0.0
    edges = [0.0, *accumulate(widths)]
    for row in cells:
        wrapped = [wrap(cell, width - 3) for cell, width in zip(row, widths, strict=True)]
        for left, lines in zip(edges, wrapped, strict=False):
            for index, line in enumerate(lines):
                if line:
                    view.add(Text(line, (left + 1.5, top - 3.6 - _LEADING * index)))
        if top:
            view.add(Line([(0, top), (edges[-1], top)], "THIN"))
        top -= 1 + _LEADING * max(map(len, wrapped))
    view.add(*(Line([(x, 0), (x, top)], "THIN") for x in edges[1:-1]))
    view.add(rectangle((0, top, edges[-1], 0)))
    return view


def notes(sentences: Sequence[str], width: float = COLUMN) -> View:
    """Draw the sentences as a numbered list."""
    view = View()
    level = 0.0
    for index, sentence in enumerate(sentences, 1):
        view.add(Text(f"{index}.", (0, level)))
        for line in wrap(sentence, width - 9):
            view.add(Text(line, (7, level)))
            level -= _LEADING
        level -= 0.6
    return view
