"""Tabulates all that shapes each stage's teeth, with a mark on what Gearwright chose."""

from collections.abc import Sequence
from typing import Final, Literal

from gearwright.results.stages import StageResult
from gearwright.workflow.table import text_table

_RACK_KEYS: Final = ("addendum", "dedendum", "root_radius")
_STANDARD_RACK = {"addendum": 1.0, "dedendum": 1.25, "root_radius": 0.38}  # ISO 53, profile A
_LEGEND = "In this table, * marks a value that was chosen because the design file leaves it out."


def _marked(text: str, stage: StageResult, key: str) -> str:
    """Add a star to `text` if the stage's value for `key` was chosen."""
    return f"{text}*" if key in stage["chosen"] else text


def _of_each_gear(
    stage: StageResult, key: Literal["profile_shift", "tip_diameter"], form: str
) -> str:
    values = zip(stage["geometry"][key], ("pinion", "wheel"), strict=True)
    return " / ".join(_marked(f"{value:{form}}", stage, f"{key}, {role}") for value, role in values)


def _cells(stage: StageResult) -> dict[str, str]:
    """Give the stage's row by column. A cell is empty where there is nothing to say."""
    geometry = stage["geometry"]
    helix = groove = rack = ""
    if geometry["hand"]:
        angle = _marked(f"{geometry['helix_angle']:.6g}°", stage, "helix_angle")
        helix = f"{angle} {_marked(geometry['hand'][0], stage, 'hand')}"
    if geometry["groove_width"]:
        groove = _marked(f"{geometry['groove_width']:g}", stage, "groove_width")
    if geometry["rack"] != _STANDARD_RACK:
        sizes = (
            _marked(f"{geometry['rack'][key]:.3g}", stage, f"rack, {key}") for key in _RACK_KEYS
        )
        rack = " / ".join(sizes)
    return {
        "Stage": stage["name"],
        "Pressure angle": _marked(f"{geometry['pressure_angle']:g}°", stage, "pressure_angle"),
        "Helix": helix,
        "Profile shifts": _of_each_gear(stage, "profile_shift", "z.3f"),
        "Tip diameters, mm": _of_each_gear(stage, "tip_diameter", ".2f"),
        "Backlash, mm": _marked(f"{geometry['normal_backlash']:z.3f}", stage, "backlash"),
        "Groove, mm": groove,
        "Addendum / dedendum / root radius": rack,
    }


def teeth_table(stages: Sequence[StageResult]) -> str:
    """Set out the tooth form of every stage. Columns that no stage needs are left out."""
    if not stages:
        return ""
    rows = [_cells(stage) for stage in stages]
    header = [column for column in rows[0] if any(row[column] for row in rows)]
    table = text_table(header, [[row[column] for column in header] for row in rows])
    return f"{table}\n{_LEGEND}" if "*" in table else table
