"""Writes bom.csv, the parts list."""

from pathlib import Path

from gearwright.exchange.spreadsheet import write_rows
from gearwright.results.parts import PartResult

_HEADER = (
    "item",
    "quantity",
    "designation",
    "material",
    "mass_kg",
    "total_mass_kg",
    "source",
    "parts",
)


def _source(line: PartResult) -> str:
    if not line["drawn"]:
        return "bought (not drawn; mass not known)"
    return "bought (mass of its envelope)" if line["bought"] else "made"


def write_bom(parts: list[PartResult], path: Path) -> None:
    """Write the parts list from `parts` of the results."""
    rows = (
        (
            *(line[key] for key in ("item", "quantity", "designation", "material", "mass")),
            float(f"{line['quantity'] * line['mass']:.4g}"),
            _source(line),
            " ".join(line["names"]),
        )
        for line in parts
    )
    write_rows(path, (_HEADER, *rows))
