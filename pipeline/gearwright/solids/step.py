"""Writes STEP AP242 files in mm, with names and colours."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from io import BytesIO
from pathlib import Path

from OCP.APIHeaderSection import APIHeaderSection_MakeHeader
from OCP.IFSelect import IFSelect_ReturnStatus
from OCP.Interface import Interface_Static
from OCP.Message import Message, Message_SequenceOfPrinters
from OCP.Quantity import Quantity_Color, Quantity_TOC_sRGB
from OCP.STEPCAFControl import STEPCAFControl_Controller, STEPCAFControl_Writer
from OCP.TCollection import TCollection_ExtendedString, TCollection_HAsciiString
from OCP.TDataStd import TDataStd_Name
from OCP.TDF import TDF_Label
from OCP.TDocStd import TDocStd_Document
from OCP.XCAFDoc import XCAFDoc_ColorSurf, XCAFDoc_DocumentTool

from gearwright.errors import StageError
from gearwright.solids.part import Part

# The kernel's writer puts text down as it stands and may break a long line inside it, so it is
# given these stand-ins, and the names are put in afterwards.
_STAND_IN = re.compile(rb"'@(\d+)@'")


@contextmanager
def _quiet_kernel() -> Iterator[None]:
    """Silence OpenCASCADE, which reports on stdout. That stream is kept for results."""
    printers = Message.DefaultMessenger_s().ChangePrinters()
    kept = Message_SequenceOfPrinters()
    kept.Assign(printers)
    printers.Clear()
    try:
        yield
    finally:
        printers.Assign(kept)


def _literal(text: str) -> bytes:
    """Encode `text` as a string of ISO 10303-21, which holds printable ASCII alone."""

    def escaped(character: str) -> str:
        code = ord(character)
        if 0x20 <= code < 0x7F:
            return character * 2 if character in "'\\" else character
        return f"\\X2\\{code:04X}\\X0\\" if code <= 0xFFFF else f"\\X4\\{code:08X}\\X0\\"

    # OpenCASCADE's reader ends a string at an apostrophe before "," or ")", even a doubled one.
    body = re.sub(r"''(?= *[,)])", r"\\X\\27", "".join(map(escaped, text)))
    return f"'{body}'".encode("ascii")


class _Document:
    """Collects named and coloured solids, and writes them to one file."""

    def __init__(self) -> None:
        self._document = TDocStd_Document(TCollection_ExtendedString("XmlXCAF"))
        XCAFDoc_DocumentTool.SetLengthUnit_s(self._document, 1e-3)
        self.shapes = XCAFDoc_DocumentTool.ShapeTool_s(self._document.Main())
        self._names: list[str] = []

    def _stand_in(self, name: str) -> str:
        self._names.append(name)
        return f"@{len(self._names) - 1}@"

    def named(self, label: TDF_Label, name: str) -> TDF_Label:
        """Give `label` a name, and return the label."""
        TDataStd_Name.Set_s(label, TCollection_ExtendedString(self._stand_in(name)))
        return label

    def add(self, part: Part) -> TDF_Label:
        """Add a part's solid, with its name and colour."""
        label = self.named(self.shapes.AddShape(part.solid.wrapped, False), part.name)
        colours = XCAFDoc_DocumentTool.ColorTool_s(self._document.Main())
        colours.SetColor(label, Quantity_Color(*part.colour, Quantity_TOC_sRGB), XCAFDoc_ColorSurf)
        return label

    def write(self, name: str, path: Path) -> None:
        """Write the document to `path`, with the real names in place of their stand-ins."""
        stream = BytesIO()
        with _quiet_kernel():
            STEPCAFControl_Controller.Init_s()
            # The schema must be set before the writer is made.
            Interface_Static.SetCVal_s("write.step.schema", "AP242DIS")
            writer = STEPCAFControl_Writer()
            Interface_Static.SetCVal_s("write.step.unit", "MM")
            # Readers work out the edges' (u, v) curves again, and they are half of the file.
            Interface_Static.SetIVal_s("write.surfacecurve.mode", 0)
            transferred = writer.Transfer(self._document)
            header = APIHeaderSection_MakeHeader(writer.ChangeWriter().Model())
            header.SetName(TCollection_HAsciiString(self._stand_in(name)))
            header.SetOriginatingSystem(TCollection_HAsciiString("Gearwright"))
            status = writer.WriteStream(stream)
        if not transferred or status != IFSelect_ReturnStatus.IFSelect_RetDone:
            raise StageError(f"cad, {name}: the solid could not be put into STEP")
        text = _STAND_IN.sub(lambda match: _literal(self._names[int(match[1])]), stream.getvalue())
        path.write_bytes(text)


def write_part(part: Part, path: Path) -> None:
    """Write one part, in its own frame."""
    document = _Document()
    document.add(part)
    document.write(part.name, path)


def write_assembly(name: str, parts: Sequence[Part], path: Path) -> None:
    """Write an assembly of the parts that have places, each in its places."""
    document = _Document()
    root = document.named(document.shapes.NewShape(), name)
    for part in parts:
        label = document.add(part) if part.places else None
        for instance, place in zip(part.instance_names, part.places, strict=True):
            document.named(document.shapes.AddComponent(root, label, place.wrapped), instance)
    document.shapes.UpdateAssemblies()
    document.write(name, path)
