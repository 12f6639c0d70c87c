"""Writes DXF (AutoCAD 2013). The main view is full size, and the frame is scaled round it."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import ezdxf
from ezdxf.document import Drawing
from ezdxf.layouts import BaseLayout

from gearwright.drawings.toolkit.lettering import FONT, HEIGHT, one_line, text_width
from gearwright.drawings.toolkit.shapes import ARROW, LAYERS, Dimension, Hatch, Line, Point, Text
from gearwright.drawings.toolkit.sheet import Sheet

_STYLE = "LETTERING"
# Programs disagree on how to escape %%c, %<field>% and \U+0041, so a text is split inside them.
_CODES = re.compile(r"(?<=%)(?=[%<])|(?<=\\)(?=[UuMm]\+)")


@contextmanager
def document(path: Path, box: tuple[float, ...], zoom: float = 1) -> Iterator[Drawing]:
    """Give a new drawing in mm that opens on `box`, and save it with no date or random number."""
    options = ezdxf.options
    before = options.write_fixed_meta_data_for_testing
    options.write_fixed_meta_data_for_testing = True
    try:
        drawing = ezdxf.new("R2013", units=ezdxf.units.MM)
        drawing.styles.add(_STYLE, font=FONT.name)
        drawing.header["$LTSCALE"] = zoom
        drawing.header["$LWDISPLAY"] = 1
        left, bottom, right, top = box
        drawing.modelspace().reset_extents((left, bottom, 0), (right, top, 0))
        drawing.set_modelspace_vport(1.1 * (top - bottom), ((left + right) / 2, (bottom + top) / 2))
        yield drawing
        # Left to itself, ezdxf lists the classes in the order of a set.
        for name in sorted(drawing.entitydb.dxf_types_in_use()):
            drawing.classes.add_class(name)
        drawing.saveas(path)
    finally:
        options.write_fixed_meta_data_for_testing = before


class Pen:
    """Draws shapes whose origin is at `origin`, all enlarged by `zoom`."""

    def __init__(self, layout: BaseLayout, origin: Point = (0, 0), zoom: float = 1) -> None:
        self.layout = layout
        self.origin = origin
        self.zoom = zoom

    def _point(self, x: float, y: float) -> Point:
        # Adding 0.0 turns −0.0 into 0.0.
        return (
            round(float(self.zoom * (x + self.origin[0])), 9) + 0.0,
            round(float(self.zoom * (y + self.origin[1])), 9) + 0.0,
        )

    def _vertices(self, line: Line) -> list[tuple[float, float, float]]:
        return [(*self._point(x, y), float(sum(bulge))) for x, y, *bulge in line.vertices]

    def _on(self, name: str) -> dict[str, str]:
        """Give the attributes that put an entity on a layer, and define the layer on first use."""
        drawing = self.layout.doc
        layer = LAYERS[name]
        if name not in drawing.layers:
            if layer.dashes:
                dashes = [each * (-1) ** index for index, each in enumerate(layer.dashes)]
                drawing.linetypes.add(name, [sum(layer.dashes), *dashes])
            kind = name if layer.dashes else "Continuous"
            weight = round(100 * layer.width)
            drawing.layers.add(name, color=layer.colour, linetype=kind, lineweight=weight)
        return {"layer": name}

    def line(self, line: Line) -> None:
        """Draw a line as a polyline, a circle or a filled solid."""
        vertices = self._vertices(line)
        layer = self._on(line.layer)
        if line.filled:
            self.layout.add_solid([each[:2] for each in vertices], layer)
        elif line.closed and [each[2] for each in vertices] == [1, 1]:
            (right, y, _), (left, _, _) = vertices
            self.layout.add_circle(((left + right) / 2, y), abs(right - left) / 2, layer)
        else:
            self.layout.add_lwpolyline(vertices, "xyb", close=line.closed, dxfattribs=layer)

    def text(self, text: Text) -> None:
        """Draw a text as TEXT, in which the formatting codes of MTEXT have no effect."""
        x, y = text.at
        for piece in _CODES.split(one_line(text.text)):
            self.layout.add_text(
                piece.replace("^", "^ "),
                height=self.zoom * text.height,
                rotation=90 * text.upright,
                dxfattribs={**self._on("TEXT"), "style": _STYLE, "insert": self._point(x, y)},
            )
            step = text_width(piece, text.height)
            if text.upright:
                y = y + step
            else:
                x = x + step

    def hatch(self, hatch: Hatch) -> None:
        """Draw a hatch as HATCH, from the pattern ANSI31, whose lines are 3.175 mm apart at 45°."""
        entity = self.layout.add_hatch(color=256, dxfattribs=self._on("HATCH"))
        scale = self.zoom * hatch.spacing / 3.175
        lines = [[45.0, (0.0, 0.0), (-3.175 * 0.5**0.5, 3.175 * 0.5**0.5), []]]
        entity.set_pattern_fill("ANSI31", 256, hatch.angle - 45, scale, style=0, definition=lines)
        for index, loop in enumerate(hatch.loops):
            entity.paths.add_polyline_path(self._vertices(loop), flags=int(index == 0))

    def _style(self, scale: float) -> str:
        """Name the dimension style of a view's scale, and define the style on first use.

        The style's factor turns a drawn length into the part's length.
        """
        factor = round(1 / (self.zoom * scale), 9)
        styles = self.layout.doc.dimstyles
        name = "PART" if factor == 1 else f"DETAIL_{1 / factor:g}".replace(".", "_")
        if name not in styles:
            sizes = {"dimscale": self.zoom, "dimtxt": HEIGHT, "dimasz": ARROW, "dimlfac": factor}
            digits = {"dimdec": 3, "dimzin": 8, "dimdsep": ord(".")}
            styles.new(name, sizes | digits | {"dimtxsty": _STYLE, "dimtad": 1, "dimtmove": 1})
        return name

    def dimension(self, dimension: Dimension) -> None:
        """Draw a linear DIMENSION, whose block holds the same lines as the PDF."""
        block = self.layout.doc.blocks.new_anonymous_block("D")
        pen = Pen(block, self.origin, self.zoom)
        for line in dimension.lines:
            pen.line(line)
        pen.text(dimension.text)
        left, bottom, right, top = dimension.text.box
        attributes = {
            **self._on("DIMENSIONS"),
            "dimstyle": self._style(dimension.scale),
            "dimtype": 32 + 128,  # linear, with a block of its own, and a set text position
            "geometry": block.name,
            "defpoint": self._point(*dimension.through),
            "defpoint2": self._point(*dimension.start),
            "defpoint3": self._point(*dimension.end),
            "text_midpoint": self._point((left + right) / 2, (bottom + top) / 2),
            "angle": 90 * dimension.vertical,
            "text": dimension.pattern,
            "actual_measurement": round(dimension.value, 9),
        }
        self.layout.new_entity("DIMENSION", attributes)


def write_dxf(sheet: Sheet, path: Path) -> None:
    """Write the whole sheet to model space."""
    zoom = 1 / sheet.title.scale
    with document(path, (0, 0, *(zoom * each for each in sheet.size)), zoom) as drawing:
        for shape, origin in sheet.shapes():
            pen = Pen(drawing.modelspace(), origin, zoom)
            match shape:
                case Line():
                    pen.line(shape)
                case Text():
                    pen.text(shape)
                case Hatch():
                    pen.hatch(shape)
                case Dimension():
                    pen.dimension(shape)
