"""Makes the parts list, with like parts on one line."""

from collections.abc import Sequence

from gearwright.results.parts import PartResult
from gearwright.solids.part import BOUGHT, Part

_ORDER = ("housing", "cover", "shaft", "gear", "spacer", "shim", "key")
_EACH_ITS_OWN = ("housing", "cover", "shaft", "gear")


def parts_list(parts: Sequence[Part], masses: dict[str, float]) -> list[PartResult]:
    """Give `parts` of results.json: made parts, then bought ones. A mass is of one part, in kg."""
    lines: dict[tuple[str, ...], list[Part]] = {}
    for part in (each for each in parts if each.places):
        own = part.name if part.kind in _EACH_ITS_OWN else ""
        lines.setdefault((part.kind, own, part.designation, part.stock.name), []).append(part)

    def rank(line: list[Part]) -> tuple[int, str]:
        kind = line[0].kind
        return _ORDER.index(kind) if kind in _ORDER else len(_ORDER), kind

    return [
        {
            "item": number,
            "quantity": sum(len(part.places) for part in line),
            "kind": line[0].kind,
            "designation": line[0].designation,
            "material": line[0].stock.name,
            "mass": float(f"{masses[line[0].name]:.4g}"),
            "bought": line[0].kind in BOUGHT,
            "drawn": True,
            "names": [part.name for part in line],
        }
        for number, line in enumerate(sorted(lines.values(), key=rank), 1)
    ]
