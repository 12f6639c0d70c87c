"""Lays out an ISO A sheet (ISO 5457): its frame, its title block, and the place of each view."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import product

from gearwright.drawings.toolkit.lettering import scale_name, wrap
from gearwright.drawings.toolkit.shapes import Box, Line, Point, Shape, Text, rectangle
from gearwright.drawings.toolkit.symbols import first_angle
from gearwright.drawings.toolkit.tables import COLUMN
from gearwright.drawings.toolkit.view import View
from gearwright.errors import StageError

PAPERS = {
    "A4": (210, 297),
    "A3": (420, 297),
    "A2": (594, 420),
    "A1": (841, 594),
    "A0": (1189, 841),
}
_GAP = 6.0  # between views
_CELL = 11.0  # the height of a row of the title block


@dataclass(frozen=True)
class Title:
    """Holds the title block's entries. `scale` is the main view's scale."""

    design: str
    part: str
    description: str
    material: str
    scale: float


@dataclass(frozen=True)
class Sheet:
    """Holds a finished sheet: each view, with the place of its origin on the paper."""

    title: Title
    paper: str
    views: Sequence[tuple[View, Point]]

    @property
    def size(self) -> Point:
        """The paper's width and height in mm."""
        return PAPERS[self.paper]

    def shapes(self) -> Iterator[tuple[Shape, Point]]:
        """Give every shape, with the origin of its view."""
        return ((shape, origin) for view, origin in self.views for shape in view.shapes)


def _cell(heading: str, text: str, box: Box, height: float) -> Iterator[Shape]:
    """Draw one cell of the title block. A long text gets smaller letters and more lines."""
    left, bottom, right, top = box
    while len(lines := wrap(text, right - left - 3, height)) * 1.45 * height > _CELL - 3.6:
        height *= 0.9
    yield from (rectangle(box, "THIN"), Text(heading, (left + 1.5, top - 2.7), 1.8))
    for index, line in enumerate(reversed(lines)):
        if line:
            yield Text(line, (left + 1.5, bottom + 0.3 + height * (0.4 + 1.45 * index)), height)


def _title_block(title: Title, paper: str) -> View:
    layout = [
        [
            ("General tolerances", "ISO 2768-m", 36, 2.5),
            ("Fits", "ISO 286", 24, 2.5),
            ("Units", "mm", 16, 2.5),
            ("Scale", scale_name(title.scale), 20, 3.5),
            ("Sheet", paper, 16, 2.5),
            ("Projection", "", 24, 2.5),
            ("Approved, date", "", 44, 2.5),
        ],
        [("Design", title.design, 100, 3.5), ("Material", title.material, 80, 3.5)],
        [("Part", title.part, 100, 4.2), ("Description", title.description, 80, 2.5)],
    ]
    view = View()
    for index, row in enumerate(layout):
        left = 0.0
        for heading, text, width, height in row:
            box = left, index * _CELL, left + width, (index + 1) * _CELL
            view.add(*_cell(heading, text, box, height))
            left += width
    view.add(*(shape.moved(117, 1) for shape in first_angle()))
    view.add(rectangle((0, 0, COLUMN, len(layout) * _CELL), "FRAME"))
    return view


def frame_box(paper: str) -> Box:
    """Give the drawing space inside a paper's frame."""
    width, height = PAPERS[paper]
    return 20, 10, width - 10, height - 10


def _frame(paper: str) -> View:
    width, height = PAPERS[paper]
    box = frame_box(paper)
    view = View()
    view.add(rectangle(box, "FRAME"), rectangle((0, 0, width, height), "THIN"))
    for y, outwards in ((box[1], -5), (box[3], 5)):
        view.add(Line([(width / 2, y), (width / 2, y + outwards)], "FRAME"))
    for x, outwards in ((box[0], -5), (box[2], 5)):
        view.add(Line([(x, height / 2), (x + outwards, height / 2)], "FRAME"))
    return view


def _free_place(
    size: Point, frame: Box, taken: Sequence[Box], in_column: bool, below: bool
) -> Box | None:
    """Find a free box of `size` inside `frame`, or None if there is none.

    A view takes the highest and then leftmost place. Text (`in_column`) takes the rightmost and
    then lowest. `below` keeps a view under the main views, whose box follows the title block's in
    `taken`.
    """
    width, height = size
    left = frame[0] + 4
    bottom = frame[1] + 4
    right = frame[2] - 4
    top = frame[3] - 4
    if in_column:
        xs = [right - width, *(box[0] - _GAP - width for box in taken)]
        places = [(x, y) for x in xs for y in (bottom, *(box[3] + 4 for box in taken))]
        places.sort(key=lambda place: (-place[0], place[1]))
    else:
        ys = [top - height, *(box[1] - _GAP - height for box in taken)]
        if below and len(taken) > 1:
            main_bottom = taken[1][1]
            ys = [y for y in ys if y + height <= main_bottom]
        places = [(x, y) for y in ys for x in (left, *(box[2] + 2 * _GAP for box in taken))]
        places.sort(key=lambda place: (-place[1], place[0]))
    for x, y in places:
        inside = left <= x <= right - width and bottom <= y <= top - height
        if inside and not any(
            x - 3 < box[2] and x + width + 3 > box[0] and y - 3 < box[3] and y + height + 3 > box[1]
            for box in taken
        ):
            return x, y, x + width, y + height
    return None


def _side_by_side(views: Sequence[View]) -> tuple[list[float], Box]:
    """Set views in a row. Give each view's shift along x, and the box round the row."""
    shifts = []
    boxes = [view.box for view in views]
    edge = 0.0
    for left, _, right, _ in boxes:
        shifts.append(edge - left)
        edge += right - left + _GAP
    return shifts, (0, min(box[1] for box in boxes), edge - _GAP, max(box[3] for box in boxes))


def _arrange(groups: Sequence[tuple[Box, bool]], paper: str, inset: float) -> list[Point] | None:
    """Give the origin of each (box, is text) group on the paper, or None if they do not fit.

    Groups that are not text stay `inset` away from the frame's top and left.
    """
    frame = frame_box(paper)
    inner = frame[0] + inset, frame[1], frame[2], frame[3] - inset
    taken: list[Box] = [(frame[2] - COLUMN, frame[1], frame[2], frame[1] + 3 * _CELL)]
    origins = []
    for (left, bottom, right, top), is_text in groups:
        size = right - left, top - bottom
        space = frame if is_text else inner
        box = _free_place(size, space, taken, in_column=is_text, below=inset > 0)
        if box is None:
            return None
        taken.append(box)
        origins.append((box[0] - left, box[1] - bottom))
    return origins


def compose(
    title: Title, main: Sequence[View], details: Sequence[View] = (), text: Sequence[View] = ()
) -> Sheet:
    """Lay out the smallest sheet that holds everything.

    The `main` views stand in a row, with their lines y = 0 at one height.
    """
    shifts, row = _side_by_side(main)
    groups = [(row, False)]
    groups += [(view.box, True) for view in text]
    groups += [(view.box, False) for view in details]
    for paper, inset in product(PAPERS, (40, 25, 12, 0)):
        if origins := _arrange(groups, paper, inset):
            x, y = origins[0]
            _, bottom, right, _ = frame_box(paper)
            views = [
                (_frame(paper), (0.0, 0.0)),
                (_title_block(title, paper), (right - COLUMN, bottom)),
                *((view, (x + shift, y)) for view, shift in zip(main, shifts, strict=True)),
                *zip([*text, *details], origins[1:], strict=True),
            ]
            return Sheet(title, paper, views)
    raise StageError(f"drawings, {title.part}: its views do not fit on an A0 sheet")
