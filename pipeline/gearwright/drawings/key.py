"""Draws the sheet of a parallel key."""

from gearwright.catalog.ordering import key_designation
from gearwright.drawings import tolerances
from gearwright.drawings.remarks import FINISH, failed_checks, heat_treatment, stand_ins
from gearwright.drawings.toolkit.dimensions import Size, dimension
from gearwright.drawings.toolkit.leaders import Callout, call_out
from gearwright.drawings.toolkit.lettering import limits, number
from gearwright.drawings.toolkit.shapes import Vertex, slot
from gearwright.drawings.toolkit.sheet import Sheet, Title, compose
from gearwright.drawings.toolkit.symbols import words
from gearwright.drawings.toolkit.tables import notes
from gearwright.drawings.toolkit.view import View, scale_for
from gearwright.drive import Drive, Key, Shaft
from gearwright.results import Results


def key_outline(key: Key, start: float, inset: float = 0) -> list[Vertex]:
    """Give a key's outline from above, along y = 0 from `start`, shrunk all round by `inset`."""
    low = start + inset
    high = start + key.length - inset
    half = key.section.width / 2 - inset
    square: list[Vertex] = [(low, -half), (high, -half), (high, half), (low, half)]
    return slot(low, high, half) if key.form == "A" else square


def _chamfer(key: Key) -> float:
    return max(key.section.key_chamfer, key.keyseat.radius)


def _plan(key: Key, scale: float) -> View:
    view = View(scale)
    half = key.section.width / 2
    for inset, layer in ((0, "OUTLINE"), (_chamfer(key), "THIN")):
        view.draw(key_outline(key, 0, inset), layer, closed=True)
    view.centre_line((0, 0), (key.length, 0))
    level = 0 if key.form == "A" else -half
    length = f"<> {limits(-tolerances.key_length(key.length), 0)}"
    dimension(view, "below", -half, [Size((0, level), (key.length, level), length)])
    if key.form == "A":
        tip = half * (1 - 0.5**0.5), half * 0.5**0.5
        call_out(view, [Callout(tip, [words(f"2× R{number(half)}")], lean=-1)])
    return view


def _section(key: Key, scale: float) -> View:
    view = View(scale)
    edge = _chamfer(key)
    section = key.section
    x = section.width / 2
    y = section.height / 2
    right = [(x - edge, -y), (x, edge - y), (x, y - edge), (x - edge, y)]
    view.cut(right + [(-across, -up) for across, up in right])
    width = f"<> {tolerances.fit(section.width, tolerances.KEY_WIDTH)}"
    height = f"<> {tolerances.fit(section.height, tolerances.key_height(section))}"
    dimension(view, "below", -y, [Size((-x, edge - y), (x, edge - y), width)])
    dimension(view, "right", x, [Size((x - edge, -y), (x - edge, y), height)])
    chamfer = words(f"{number(edge)} to {number(1.5 * edge, 2)} × 45°")
    call_out(view, [Callout((edge / 2 - x, y - edge / 2), [chamfer], lean=-1)])
    view.caption("Cross-section")
    return view


def key_sheet(drive: Drive, shaft: Shaft, key: Key, results: Results) -> Sheet:
    """Lay out a key's sheet, with its plan and its cross-section."""
    section = key.section
    held_part = key.name.removesuffix("_key")
    scale = min(scale_for(key.length, 140), scale_for(section.width, 45))
    description = key_designation(key.form, section, key.length)
    remarks = [
        *failed_checks(results),
        f"Holds {held_part} on {shaft.name}.",
        heat_treatment(key.material),
        "Chamfer all round, top and bottom, to clear the keyseat's fillet.",
        f"Sides Ra 1.6. {FINISH}",
        *stand_ins(results, [held_part]),
    ]
    plan = _plan(key, scale)
    cross_section = _section(key, scale_for(section.width, 45))
    title = Title(drive.name, key.name, description, key.material.name, scale)
    return compose(title, [plan], [cross_section], [notes(remarks, 170)])
