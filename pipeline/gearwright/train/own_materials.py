"""Completes a [material.NAME] table, so that a changed property carries what depends on it.

A value that the file gives is always kept. One that it leaves out comes from the base steel if it
still holds, is worked out anew if it follows from what was given, and is otherwise asked for.
"""

from dataclasses import replace
from typing import Any

from gearwright.catalog.gear_limits import gear_limits, hardness_range
from gearwright.catalog.materials import (
    NO_TREATMENT,
    TENSILE_PER_VICKERS,
    Material,
    find_material,
    material_names,
)
from gearwright.gears.rating.conditions import NORMALIZED, THROUGH
from gearwright.spec.material import MaterialTable
from gearwright.train.input_log import InputLog

_UNITS = {"poisson_ratio": "", "density": "kg/m³", "treatment": "", "hardness_hv": "HV"}
_STRENGTHS = ("yield_strength", "tensile_strength")
_NEEDED = (*_STRENGTHS, "elastic_modulus", "poisson_ratio", "density")
_LIMITS = ("contact_limit", "bending_limit")
# After these treatments flank and core are alike, so that hardness and strength go together.
_UNIFORM = (NORMALIZED, THROUGH)
_BLANK = Material("", NO_TREATMENT, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0)
_TENSILE_AT_30_HRC = 950.0  # MPa
_ROUNDING = 1.0  # MPa, of the catalogue's limits


def _require(
    table: MaterialTable, keys: tuple[str, ...], cause: str, log: InputLog, other_way: str = ""
) -> None:
    """Refuse the table for `cause`, unless it gives all of `keys`."""
    if missing := [key for key in keys if getattr(table, key) is None]:
        raise log.error("", cause, f"Give {', '.join(missing)}{other_way}.")


def _still_valid(table: MaterialTable, base: Material | None, log: InputLog) -> Material:
    """Keep the base material's values that still hold at the table's modulus and treatment."""
    if base is None:
        cause = "is not in the catalogue, and lacks values."
        _require(table, _NEEDED, cause, log, ', or a base such as base = "42CrMo4"')
        return _BLANK
    modulus = table.elastic_modulus or base.elastic_modulus
    if not replace(base, elastic_modulus=modulus).is_steel:
        cause = (
            f"at a modulus of {modulus:g} MPa it is no steel, so {base.name}'s values do not hold."
        )
        _require(table, _NEEDED, cause, log)
        return _BLANK
    if table.treatment in (None, base.treatment):
        return base
    # Tempering a quenched core, or not quenching it at all, leaves it weaker.
    if table.treatment == NORMALIZED or base.treatment == "case-hardened":
        cause = f"the catalogue's strengths are those of {base.treatment} {base.name}."
        _require(table, _STRENGTHS, cause, log)
    return replace(base, contact_limit=0.0, bending_limit=0.0, hardness_hv=0.0, limit_group="")


def _carry(material: Material, key: str, value: float, reason: str, log: InputLog) -> Material:
    """Set and log a value that follows from the given ones. A value of 0 means unknown."""
    if value == getattr(material, key):
        return material
    if value:
        log.take(key, None, value, _UNITS.get(key, "MPa"), reason)
    change: dict[str, Any] = {key: value}
    return replace(material, **change)


def _with_strengths(
    material: Material, table: MaterialTable, base: Material, log: InputLog
) -> Material:
    """Lower the core's strengths that are left out, as far as the given values are lowered.

    A higher value raises no other: only the supplier can promise that.
    """
    shares = {
        key: getattr(table, key) / getattr(base, key) for key in _STRENGTHS if getattr(table, key)
    }
    if not shares and table.hardness_hv and base.treatment == material.treatment in _UNIFORM:
        shares = {"hardness_hv": table.hardness_hv / base.hardness_hv}
    for cause, share in shares.items():
        reason = f"that of {base.name}, lowered in proportion to the {cause}"
        for key in _STRENGTHS:
            if share < 1 and getattr(table, key) is None:
                lowered = float(round(share * getattr(base, key)))
                material = _carry(material, key, lowered, reason, log)
    return material


def _with_hardness(material: Material, log: InputLog) -> Material:
    """Choose a hardness that suits the treatment, for a steel whose table gives none."""
    if material.treatment in _UNIFORM:
        possible = float(round(material.tensile_strength / TENSILE_PER_VICKERS))
        reason = f"the tensile strength over {TENSILE_PER_VICKERS:g}, as is usual for steel"
        return _carry(material, "hardness_hv", min(material.hardness_hv, possible), reason, log)
    listed = (find_material(name) for name in material_names())
    usual = next((each for each in listed if each and each.treatment == material.treatment), None)
    if material.hardness_hv or usual is None or not material.is_steel:
        return material
    return _carry(material, "hardness_hv", usual.hardness_hv, f"usual if {usual.treatment}", log)


def _with_limits(
    material: Material, table: MaterialTable, base: Material, log: InputLog
) -> Material:
    """Move the gear limits that are left out along ISO 6336-5's line, to the new hardness.

    Beyond the line they become 0, and `require_gear_limits` refuses the material for a gear.
    """
    before = gear_limits(base.limit_group, base.hardness_hv)
    if before is None:
        return material
    after = gear_limits(base.limit_group, material.hardness_hv) or (0.0, 0.0)
    reason = f"ISO 6336-5:2016, quality MQ, at {material.hardness_hv:g} HV"
    # A limit above the line is granted for a hard core only.
    hard_core = material.tensile_strength >= min(base.tensile_strength, _TENSILE_AT_30_HRC)
    for key, old, new in zip(_LIMITS, before, after, strict=True):
        usual = getattr(base, key) if new == old and hard_core else float(round(new))
        given = getattr(table, key)
        if given is None:
            material = _carry(material, key, usual, reason, log)
        elif usual and given > usual + _ROUNDING:
            log.note(
                f"The {key} of {material.name}, {given:g} MPa, is above the {usual:g} MPa that "
                "steel of the quality and hardness on the drawing has by ISO 6336-5.",
                "Agree a better quality with the supplier, or give the real hardness_hv.",
            )
    return material


def _note_carried(material: Material, table: MaterialTable, base: Material, log: InputLog) -> None:
    """Tell the user which other properties changed with the values that the table gives."""
    carried = [
        f"{key} {getattr(material, key):g} {_UNITS.get(key, 'MPa')}"
        for key in ("hardness_hv", *_STRENGTHS, *_LIMITS)
        if getattr(table, key) is None and getattr(material, key) not in (0, getattr(base, key))
    ]
    if carried:
        log.note(
            f"What is given for {material.name} also sets: {', '.join(carried)}.",
            "If you know these values, give them too.",
            urgent=True,
        )


def own_material(name: str, table: MaterialTable, base: Material | None, log: InputLog) -> Material:
    """Make the material that a table describes. `log` must write under that table."""
    kept = _still_valid(table, base, log)
    values = table.model_dump(exclude={"base"}, exclude_none=True)
    log.given("base", table.base)
    for key, value in values.items():
        log.given(key, value, _UNITS.get(key, "MPa"))
    material = replace(kept, name=name, **values)
    if table.yield_strength:  # the user's strength is that of the part, whatever its size
        material = replace(material, reference_diameter=float("inf"))
    if kept is not _BLANK:
        material = _with_strengths(material, table, kept, log)
    if material.yield_strength > material.tensile_strength:
        cause = f"yield, {material.yield_strength:g} MPa, is above the tensile strength."
        raise log.error("", cause, "Give both yield_strength and tensile_strength.")
    if table.hardness_hv is None:
        material = _with_hardness(material, log)
    material = _with_limits(material, table, kept, log)
    _note_carried(material, table, kept, log)
    return material


def require_gear_limits(material: Material, log: InputLog) -> None:
    """Refuse a material for a gear if its endurance limits are not known, and say why."""
    missing = " and ".join(key for key in _LIMITS if not getattr(material, key))
    if not missing:
        return
    cause = f"{material.name} has no strength as a gear."
    if material.limit_group:
        softest, hardest = hardness_range(material.limit_group)
        cause = (
            f"{material.name} has {material.hardness_hv:g} HV, and its limits as a gear are known "
            f"from {softest:g} to {hardest:g} HV."
        )
    elif material.grade:
        cause = (
            f"the limits of {material.grade} as a gear do not hold once it is {material.treatment}."
        )
    raise log.error("material", cause, f"Give {missing} under [material.{material.name}].")
