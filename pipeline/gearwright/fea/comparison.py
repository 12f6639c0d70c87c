"""Sets each gear's finite-element root stress beside that of ISO 6336. It imports nothing heavy."""

from collections.abc import Iterable

from gearwright.checks import Check
from gearwright.names import spoken
from gearwright.notes import Note
from gearwright.results import Results
from gearwright.results.fea import FeaResult
from gearwright.train.criteria import BENDING_SAFETY

# The standard's own scatter against finite elements is about a tenth for spur gears, and more
# for helical ones.
WIDE_GAP = 0.2


def _gap_note(gear: str, gap: float, bending: Check) -> Note:
    """Tell of a wide gap. It asks for action only if the gear's `bending` check would fail."""
    text = (
        f"By finite elements the root stress of the {spoken(gear)} is {abs(gap):.0%} "
        f"{'above' if gap > 0 else 'below'} ISO 6336's on the same load. The standard takes a "
        "virtual spur tooth, and knows neither the end of a helical one nor the body's shape."
    )
    if gap < 0:
        return Note(f"{text} Go by the larger.")
    safety = bending.value / (1 + gap)
    text += f" By the larger stress, its bending safety is {safety:.2f}"
    if safety >= bending.limit:
        return Note(f"{text}, which still serves.")
    text += f", and {bending.limit:g} is needed."
    return Note(text, "Use a larger module, or a wider face.", urgent=True)


def beside_iso(
    results: Results, entries: list[FeaResult], checks: Iterable[Check]
) -> tuple[list[FeaResult], list[Note]]:
    """Add `iso` to each gear's `service` case in `entries`, and give a note for each wide gap.

    Both stresses are the largest tension, under the nominal load times the application factor.
    """
    nominal: dict[str, float] = {}
    for stage in results["stages"]:
        rating = stage["rating"]
        application_factor = rating["factors"]["K_A"]
        assert not isinstance(application_factor, list)
        for gear, stress in zip(stage["gears"], rating["nominal_root_stress"], strict=True):
            nominal[gear] = max(nominal.get(gear, 0), stress * application_factor)
    bending = {check.part: check for check in checks if check.criterion == BENDING_SAFETY}
    compared: list[FeaResult] = []
    notes: list[Note] = []
    for entry in entries:
        if entry["case"] == "service" and entry["part"] in nominal:
            stress = float(f"{nominal[entry['part']]:.6g}")
            gap = round(entry["max_principal"] / stress - 1, 4)
            entry = {
                **entry,
                "iso": {"root_stress": stress, "gap": gap, "wide": abs(gap) > WIDE_GAP},
            }
            if abs(gap) > WIDE_GAP:
                notes.append(_gap_note(entry["part"], gap, bending[entry["part"]]))
        compared.append(entry)
    return compared, notes
