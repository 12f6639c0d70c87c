"""Draws the cross-sections through a shaft's keyseats, and the details of its grooves."""

from math import asin, pi, sqrt, tan

from gearwright.drawings import tolerances
from gearwright.drawings.toolkit.dimensions import Size, dimension
from gearwright.drawings.toolkit.leaders import Callout, call_out
from gearwright.drawings.toolkit.lettering import limits, number
from gearwright.drawings.toolkit.shapes import QUARTER, Vertex
from gearwright.drawings.toolkit.symbols import words
from gearwright.drawings.toolkit.view import View, scale_for
from gearwright.drive import Key
from gearwright.shafts.shape import Groove, ShaftShape


def keyseat_section(shape: ShaftShape, key: Key, letter: str, scale: float) -> View:
    """Draw the cross-section through a keyseat, looking to the right in the main view."""
    seat = key.keyseat
    diameter = shape.section_at((seat.start + seat.end) / 2).diameter
    view = View(scale if 22 <= scale * diameter <= 60 else scale_for(diameter, 56))
    radius = diameter / 2
    half = seat.width / 2
    corner = seat.radius
    mouth = sqrt(radius**2 - half**2)
    floor = radius - seat.depth
    bulge = tan((pi - asin(half / radius)) / 4)
    outside: list[Vertex] = [
        (mouth, half, bulge),
        (-radius, 0, bulge),
        (mouth, -half),
        (floor + corner, -half, -QUARTER),
        (floor, corner - half),
        (floor, half - corner, -QUARTER),
        (floor + corner, half),
    ]
    bore = [(shape.bore / 2, 0, 1), (-shape.bore / 2, 0, 1)]
    view.cut(outside, *([bore] if shape.bore else []))
    view.centre_line((-radius, 0), (radius, 0))
    view.centre_line((0, -radius), (0, radius))
    # Measured from the far side, since the cut takes away the surface that t_1 is counted from.
    depth = f"<> {limits(-tolerances.keyway_depth(key.section), 0)}"
    width = f"<> {tolerances.fit(seat.width, tolerances.KEYSEAT)}"
    dimension(view, "below", -radius, [Size((-radius, 0), (floor, corner - half), depth)])
    dimension(view, "right", radius, [Size((mouth, -half), (mouth, half), width)])
    fillet = Callout(
        (floor + 0.3 * corner, half - 0.3 * corner), [words(f"R{number(corner)}")], lean=-1
    )
    call_out(view, [fillet], radius)
    view.caption(f"{letter}-{letter}")
    return view


def groove_detail(shape: ShaftShape, groove: Groove, letter: str) -> View:
    """Draw a groove enlarged, with its width and corner radii. The main view has its diameter."""
    width = groove.end - groove.start
    corner = groove.radius
    depth = (shape.section_at(groove.start).diameter - groove.diameter) / 2
    view = View(scale_for(max(width, depth), 19))
    side = 9 / view.scale
    below = -depth - 6 / view.scale
    surface: list[Vertex] = [
        (-side, 0),
        (0, 0),
        (0, corner - depth, QUARTER),
        (corner, -depth),
        (width - corner, -depth, QUARTER),
        (width, corner - depth),
        (width, 0),
        (width + side, 0),
    ]
    broken = [surface[-1], (width + side, below, 0.1), (width / 2, below, -0.1), (-side, below)]
    view.cut([*surface, *broken[1:]], outlined=False)
    view.draw(surface)
    view.draw([*broken, surface[0]], "THIN")
    size = Size((0, 0), (width, 0), f"<> {tolerances.fit(width, tolerances.GROOVE_WIDTH)}")
    dimension(view, "above", 0, [size])
    tip = 0.3 * corner, 0.3 * corner - depth
    call_out(view, [Callout(tip, [words(f"2× R{number(corner)}")], lean=1)], 0)
    view.caption(letter)
    return view
