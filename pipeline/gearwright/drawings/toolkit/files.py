"""Writes a sheet in both file formats."""

from pathlib import Path

from gearwright.drawings.toolkit.dxf import write_dxf
from gearwright.drawings.toolkit.pdf import write_pdf
from gearwright.drawings.toolkit.sheet import Sheet


def write_sheet(sheet: Sheet, folder: Path) -> None:
    """Write `<part>.dxf` and `<part>.pdf`."""
    folder.mkdir(parents=True, exist_ok=True)
    write_dxf(sheet, folder / f"{sheet.title.part}.dxf")
    write_pdf(sheet, folder / f"{sheet.title.part}.pdf")
