"""Builds the XML of a REXS 1.6 model.

REXS's u, v and w are the drive's Z, X and Y, which keeps the frame right-handed.
"""

import re
from codecs import BOM_UTF8
from importlib.metadata import version
from math import cos, sin
from typing import Any
from xml.etree.ElementTree import Comment, Element, SubElement, indent, tostring

from gearwright.exchange.rexs.vocabulary import UNITS

NO_DATE = "1970-01-01T00:00:00+00:00"  # the schema needs one, and the file must not change


def _text(value: Any) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int | str):
        return str(value)
    return repr(float(f"{round(float(value), 13):.13g}") + 0.0)


def set_values(component: Element, **values: Any) -> None:
    """Add attributes, each in its unit of the vocabulary. None is left out."""
    for key, value in values.items():
        if value is None:
            continue
        attribute = SubElement(component, "attribute", id=key, unit=UNITS.get(key, "none"))
        if isinstance(value, list | tuple):
            array = SubElement(attribute, "array")
            for each in value:
                SubElement(array, "c").text = _text(each)
        else:
            attribute.text = _text(value)


def pose(axis: tuple[float, float], z: float, turn: float = 0.0) -> dict[str, Any]:
    """Give the attributes that place a part at `z` on an axis, turned by `turn` radians."""
    return {
        "reference_component_for_position": 1,
        "support_vector": (float(z), float(axis[0]), float(axis[1])),
        "u_axis_vector": (1.0, 0.0, 0.0),
        "w_axis_vector": (0.0, -sin(turn), cos(turn)),
    }


class Writer:
    """Collects a model's components, relations and load cases, from its gear unit and casing on."""

    def __init__(self) -> None:
        self._root = Element(
            "model",
            version="1.6",
            applicationId="Gearwright",
            applicationVersion=version("gearwright"),
            date=NO_DATE,
        )
        self._relations = SubElement(self._root, "relations")
        self._components = SubElement(self._root, "components")
        self._spectrum = SubElement(self._root, "load_spectrum", id="1")
        self.unit = self.add("gear_unit", "gear unit", **pose((0, 0), 0))
        self.casing = self.part(self.unit, "gear_casing", "housing")

    def add(self, type: str, name: str, /, **values: Any) -> Element:
        """Add a component with these attributes."""
        number = str(len(self._components) + 1)
        component = SubElement(self._components, "component", id=number, type=type, name=name)
        set_values(component, **values)
        return component

    def part(self, assembly: Element, type: str, name: str, /, **values: Any) -> Element:
        """Add a component that is a part of `assembly`."""
        component = self.add(type, name, **values)
        self.relate("assembly", assembly=assembly, part=component)
        return component

    def between(
        self, inner: Element, outer: Element, type: str, name: str, /, **values: Any
    ) -> None:
        """Add a bearing or a coupling between an inner and an outer part."""
        component = self.add(type, name, **values)
        self.relate("side", assembly=component, inner_part=inner, outer_part=outer)

    def relate(self, type: str, order: int | None = None, /, **roles: Element) -> None:
        """Add a relation between components, each in its role."""
        number = str(len(self._relations) + 1)
        relation = SubElement(self._relations, "relation", id=number, type=type)
        if order:
            relation.set("order", str(order))
        for role, each in roles.items():
            SubElement(relation, "ref", id=each.attrib["id"], role=role, hint=each.attrib["type"])

    def load_case(self, name: str, settings: list[tuple[Element, dict[str, Any]]]) -> None:
        """Add a load case, which sets the given values on each of the given components."""
        case = SubElement(self._spectrum, "load_case", id=str(len(self._spectrum) + 1), name=name)
        for component, values in settings:
            set_values(SubElement(case, "component", component.attrib), **values)

    def as_bytes(self, remarks: list[str]) -> bytes:
        """Give the file's content, which opens with the remarks as a comment."""
        comment = re.sub(r"-(?=-)", "- ", "".join(f"\n    {each}" for each in remarks))
        self._root.insert(0, Comment(f"{comment}\n  "))
        indent(self._root)
        # REXS asks for the byte-order mark.
        return BOM_UTF8 + tostring(self._root, encoding="UTF-8", xml_declaration=True) + b"\n"
