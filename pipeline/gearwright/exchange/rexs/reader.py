"""Reads a .rexs, .rexsj or .rexsz file into a `Model`. The content, not the suffix, tells which."""

import base64
import io
import json
import struct
import zipfile
import zlib
from collections import defaultdict
from pathlib import Path
from typing import Any
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import iterparse

from gearwright.errors import InputError
from gearwright.exchange.rexs.model import CORRECT_IT, LEFT_OUT, Component, LoadCase, Model, shown
from gearwright.exchange.rexs.versions import restate

MOST_BYTES = 32_000_000
MOST_ARCHIVE_BYTES = 500_000_000
MOST_DEPTH = 20
MOST_ELEMENTS = 1_000_000
MOST_COMPONENTS = 20_000
_CODES = {"float32": "<f", "float64": "<d", "int32": "<i"}
_AGAIN = "Export the model again from the program that wrote it."
_SMALLER = "Export it without its meshes, point lists and results."
_TOO_DEEP = f"it is nested more than {MOST_DEPTH} levels deep, as no REXS model is.\n{_AGAIN}"


def _within(size: int, limit: int, what: str) -> None:
    if size > limit:
        raise InputError(f"{what} is larger than {limit // 1_000_000} MB.\n{_SMALLER}")


def _unzipped(path: Path) -> tuple[bytes, list[str]]:
    """Give the archive's one model, and the names of its other files. Nothing is written."""
    _within(path.stat().st_size, MOST_ARCHIVE_BYTES, "the archive")
    try:
        with zipfile.ZipFile(path) as archive:
            files = [each for each in archive.infolist() if not each.is_dir()]
            models = [
                each
                for each in files
                if each.filename.lower().endswith((".rexs", ".rexsj", ".rexs.xml", ".rexs.json"))
                and not each.filename.startswith("__MACOSX/")
            ]
            if len(models) != 1:
                raise InputError(
                    f"the archive holds {len(models)} .rexs or .rexsj files, not one.\n"
                    "Unpack it, and import the model itself."
                )
            _within(models[0].file_size, MOST_BYTES, "unpacked, the model")
            # zipfile bounds what it unpacks at a time only for these two methods.
            if models[0].compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise NotImplementedError("its compression is not Deflate")
            with archive.open(models[0]) as file:
                data = file.read(MOST_BYTES)
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError) as error:
        raise InputError(f"the archive cannot be read ({shown(error)}).\n{_AGAIN}") from error
    return data, [shown(each.filename) for each in files if each is not models[0]]


def _decoded(code: Any, text: Any) -> Any:
    """Decode a Base64 array. A damaged one becomes text, which is refused only if it is needed."""
    try:
        return [each for (each,) in struct.iter_unpack(_CODES[code], base64.b64decode(text))]
    except (KeyError, TypeError, ValueError, struct.error):
        return "a damaged array"


def _xml_value(attribute: Element) -> Any:
    array = attribute.find("array")
    if array is None:
        return "a matrix" if len(attribute) else (attribute.text or "").strip()
    if code := array.get("code"):
        return _decoded(code, array.text)
    return [(each.text or "").strip() for each in array]


def _from_xml(data: bytes) -> dict[str, Any]:
    """Read the XML form of a model into the shape of its JSON form."""
    depth = 0
    try:
        events = iterparse(io.BytesIO(data), ("start", "end"), forbid_dtd=True)
        for count, (event, _) in enumerate(events):
            depth += 1 if event == "start" else -1
            if depth > MOST_DEPTH:
                raise InputError(_TOO_DEEP)
            if count > 2 * MOST_ELEMENTS:
                raise InputError(f"it has more than {MOST_ELEMENTS:,} elements.\n{_SMALLER}")
    except DefusedXmlException as error:
        raise InputError(
            "it declares a document type or entities, which are never expanded.\n"
            "Remove its <!DOCTYPE …>: REXS has none."
        ) from error
    except (ParseError, LookupError, ValueError) as error:
        raise InputError(f"it is not well-formed XML ({shown(error)}).\n{_AGAIN}") from error
    root = events.root

    def components(parent: Element, path: str) -> list[dict[str, Any]]:
        """Convert the components that `path` finds below `parent`."""
        return [
            {**each.attrib, "attributes": [attribute(one) for one in each.findall("attribute")]}
            for each in parent.findall(path)
        ]

    def attribute(element: Element) -> dict[str, Any]:
        """Convert one attribute."""
        return {"id": element.get("id"), "unit": element.get("unit"), "value": _xml_value(element)}

    model = {
        "version": root.get("version"),
        "components": components(root, "components/component"),
        "relations": [
            {**each.attrib, "refs": [ref.attrib for ref in each]}
            for each in root.findall("relations/relation")
        ],
        "load_spectrum": [
            {
                "load_cases": [
                    {**case.attrib, "components": components(case, "component")}
                    for case in spectrum.findall("load_case")
                ],
                "accumulation": len(spectrum.findall("accumulation")),
            }
            for spectrum in root.findall("load_spectrum")
        ],
    }
    return {root.tag: model}


def _from_json(data: bytes) -> Any:
    def refuse(word: str) -> None:
        """Refuse NaN and Infinity, which Python's parser would accept."""
        raise ValueError(f"{word} is not a finite number")

    try:
        return json.loads(data, parse_constant=refuse)
    except RecursionError:
        raise InputError(_TOO_DEEP) from None
    except ValueError as error:
        raise InputError(f"it is not valid JSON ({shown(error)}).\n{_AGAIN}") from error


def _tables(parent: dict[str, Any], key: str) -> list[dict[str, Any]]:
    """Give the objects listed under `key`. A single object counts as a list of one."""
    tables = parent.get(key) or []
    tables = [tables] if isinstance(tables, dict) else tables
    if not isinstance(tables, list) or not all(isinstance(each, dict) for each in tables):
        raise InputError(f'"{key}" is not a list of objects.\n{_AGAIN}')
    if len(tables) > MOST_COMPONENTS:
        raise InputError(f"it has more than {MOST_COMPONENTS:,} {key}.\n{_SMALLER}")
    return tables


def _id(table: dict[str, Any], what: str) -> int:
    try:
        return int(shown(table.get("id")).removesuffix(".0"))  # some JSON writers have only floats
    except ValueError:
        cause = f'{what} has the id "{shown(table.get("id"))}", which is not a whole number.'
        raise InputError(f"{cause}\n{CORRECT_IT}") from None


def _order(relation: dict[str, Any]) -> int:
    """Give an ordered relation's rank among those of its kind, such as 1 for a first cut."""
    order = shown(relation.get("order")).removesuffix(".0")
    return int(order) if order.isdecimal() else 0


def _components(parent: dict[str, Any]) -> dict[int, Component]:
    found: dict[int, Component] = {}
    for table in _tables(parent, "components"):
        kind = shown(table.get("type", "component"))
        name = shown(table.get("name") or "")
        component = Component(_id(table, "a component"), kind, name, {})
        if found.setdefault(component.id, component) is not component:
            raise component.error("its id is used twice.")
        for each in _tables(table, "attributes"):
            value = next((each[key] for key in each if key not in ("id", "unit")), None)
            if isinstance(value, dict):
                value = _decoded(value.get("code"), value.get("value"))
            key = shown(each.get("id"))
            entry = (value, shown(each.get("unit") or ""))
            if component.attributes.setdefault(key, entry) != entry:
                raise component.error(f"{key} is given twice, with different values.")
    return found


def _model(document: Any) -> Model:
    tables = document.get("model") if isinstance(document, dict) else None
    if not isinstance(tables, dict) or not tables.get("components"):
        raise InputError("it is not a REXS model with components.\nName a REXS file.")
    if not (version := shown(tables.get("version"))).startswith("1."):
        raise InputError(f'its REXS version is "{version}", not 1.x.\nExport it as REXS 1.6.')
    model = Model(".".join(version.split(".")[:2]), _components(tables), defaultdict(list), [])

    def known(table: dict[str, Any], what: str) -> Component:
        """Give the component that a reference names, or refuse the model."""
        if (number := _id(table, f"a reference in {what}")) not in model.components:
            raise InputError(f"{what} refers to component {number}, which is absent.\n{CORRECT_IT}")
        return model.components[number]

    for table in sorted(_tables(tables, "relations"), key=_order):
        what = f"relation {shown(table.get('id'))}"
        roles = {shown(ref.get("role")): known(ref, what) for ref in _tables(table, "refs")}
        model.relations[shown(table.get("type"))].append(roles)
    first, *others = _tables(tables, "load_spectrum") or [{}]
    for number, table in enumerate(_tables(first, "load_cases"), 1):
        for each in _tables(table, "components"):
            each["type"] = known(each, f"load case {number}").type
        model.cases.append(LoadCase(shown(table.get("name") or ""), _components(table)))
    if others:
        model.note(LEFT_OUT, f"Load spectra after the first: {len(others)}.")
    if first.get("accumulation"):
        model.note(LEFT_OUT, "The results accumulated over the load spectrum.")
    return model


def read_model(path: Path) -> Model:
    """Read a model, or raise an InputError, which leaves it to the caller to name the file."""
    try:
        with path.open("rb") as file:
            data = file.read(MOST_BYTES + 1)
        others: list[str] = []  # the other files of an archive
        if data.startswith(b"PK"):
            data, others = _unzipped(path)
    except OSError as error:
        raise InputError(f"it cannot be read ({error.strerror}).\nCheck the path.") from error
    _within(len(data), MOST_BYTES, "the file")
    is_json = data.lstrip(b"\xef\xbb\xbf\xff\xfe\x00 \t\r\n").startswith((b"{", b"["))
    model = _model(_from_json(data) if is_json else _from_xml(data))
    if others:
        model.note(LEFT_OUT, f"{len(others)} more files of the archive: {', '.join(others[:10])}.")
    restate(model)
    return model
