"""Turns a model's materials into catalogue names and `[material.NAME]` tables."""

from math import inf, isclose
from typing import Any

from gearwright.catalog.materials import (
    LEAST_STEEL_MODULUS,
    Material,
    find_material,
    material_names,
)
from gearwright.catalog.tables import search_key
from gearwright.exchange.rexs import vocabulary as words
from gearwright.exchange.rexs.model import ASSUMED, CHANGED, LEFT_OUT, Component, Model
from gearwright.train.materials import USUAL_STEEL

_TREATMENTS = {theirs: ours for ours, theirs in words.TREATMENTS.items()}
_ON_A_GEAR = tuple(each for each in words.MATERIAL_VALUES if each[0].endswith("_limit"))
# A design file derives some strengths from others, so they are written together or not at all.
_STRENGTHS = ("tensile_strength", "hardness_hv", "contact_limit", "bending_limit")
HARDEST_CORE = 500  # HV; a steel without a hardened surface is softer
LEAST_CASE_HARDENED_LIMIT = 1300  # MPa; of the catalogue's steels, only case-hardened ones reach it


def _base(name: str, values: dict[str, Any]) -> Material:
    """Give the catalogue's steel of this name and treatment, or else the most alike."""
    listed = find_material(name)
    if listed and values.get("treatment", listed.treatment) == listed.treatment:
        return listed
    is_hard = values.get("contact_limit", 0) >= LEAST_CASE_HARDENED_LIMIT
    treatment = values.get("treatment", "case-hardened" if is_hard else "through-hardened")
    steels = [steel for each in (USUAL_STEEL, *material_names()) if (steel := find_material(each))]
    return max(
        steels,
        key=lambda steel: (
            steel.treatment == treatment,
            steel.yield_strength == values.get("yield_strength"),
        ),
    )


class Shelf:
    """Gathers the tables of the materials that are asked for."""

    def __init__(self, model: Model) -> None:
        self._model = model
        self.tables: dict[str, dict[str, Any]] = {}
        self._seen: dict[str, tuple[str, dict[str, Any]]] = {}

    def name_of(self, part: Component) -> str | None:
        """Give the name of a gear's or a shaft's material, if it has one, and keep its table."""
        found = self._model.related("reference", part, "referenced", "material")
        values: dict[str, Any] = part.values(_ON_A_GEAR)  # where REXS had them before 1.3
        if not (found or values):
            return None
        material = found[0] if found else Component(0, "material", "gear steel", {})
        values = material.values(words.MATERIAL_VALUES) | values
        if treatment := material.text(words.TREATMENT):
            values["treatment"] = _TREATMENTS.get(treatment)
            if values["treatment"] is None:
                values["treatment"] = "nitrided" if "nitr" in treatment else "through-hardened"
                self._model.note(ASSUMED, f"{treatment} is rated as {values['treatment']} steel.")
        name = (material.text("material_designation") or material.name or "steel")[:70].strip()
        listed = find_material(name)
        if listed and values.get("treatment", listed.treatment) != listed.treatment:
            name = f"{listed.name} {values['treatment']}"  # it is not the catalogue's steel
        base, table = self._table(name, values, material.number(words.BAR_DIAMETER))
        name = base.name if find_material(name) else name
        if self._seen.setdefault(search_key(name), (name, table))[1] != table:
            table = {"base": base.name} | table
            alike = (known for known, other in self.tables.items() if other == table)
            name = next(alike, f"{name} {part.id}")
        else:
            name = self._seen[search_key(name)][0]
        if table:
            self.tables[name] = table
        return name

    def _table(
        self, name: str, values: dict[str, Any], bar: float | None
    ) -> tuple[Material, dict[str, Any]]:
        """Give the catalogue's steel that a material is based on, and the keys that differ."""
        base = _base(name, values)
        is_soft = base.treatment in ("normalized", "through-hardened")
        if is_soft and values.get("hardness_hv", 0) > HARDEST_CORE:
            # The FVA's samples give every steel 750 HV, whatever its treatment.
            self._model.note(
                LEFT_OUT,
                f'The hardness of "{name}", {values["hardness_hv"]:g} HV, which is too high for '
                f"{base.treatment} steel.",
            )
            values = {key: value for key, value in values.items() if key != "hardness_hv"}
        named = {} if find_material(name) else {"base": base.name}
        if values.get("elastic_modulus", base.elastic_modulus) < LEAST_STEEL_MODULUS:
            return base, named | values  # no steel's values hold for it
        table = {
            key: value
            for key, value in values.items()
            if not (value == getattr(base, key) or _close(value, getattr(base, key)))
        }
        sources = [key for key in ("yield_strength", *_STRENGTHS[:2]) if key in table]
        if sources:
            table |= {key: values[key] for key in _STRENGTHS if key in values}
        if "yield_strength" in values:
            table.pop("yield_strength", None)
            table |= self._yield_entry(name, base, values, bar)
        taken = {}
        if (
            "tensile_strength" not in values
            and table.get("yield_strength", 0) > base.yield_strength
        ):
            share = table["yield_strength"] / base.yield_strength
            taken["tensile_strength"] = round(share * base.tensile_strength)
        self._note_missing(name, base, values, taken, sources)
        return base, named | table | taken

    def _yield_entry(
        self, name: str, base: Material, values: dict[str, Any], bar: float | None
    ) -> dict[str, float]:
        """Give the table's yield strength, or nothing if the base's serves.

        A yield in the table holds at any size. The base's falls off above its bar's diameter, as
        the model's does if it names that bar, and is lowered with the tensile strength.
        """
        given = values["yield_strength"]
        share = min(values.get("tensile_strength", inf) / base.tensile_strength, 1)
        lowered = round(share * base.yield_strength)
        if bar != base.reference_diameter or not (
            abs(given - lowered) <= 1 or _close(given, base.yield_strength)
        ):
            return {"yield_strength": given}
        if given > lowered + 1:
            self._model.note(
                CHANGED,
                f'The yield strength of "{name}" is {lowered} MPa, not {given:g}: that of '
                f"{base.name}, in proportion to the tensile strength, and less in thick parts.",
            )
        return {}

    def _note_missing(
        self,
        name: str,
        base: Material,
        values: dict[str, Any],
        taken: dict[str, Any],
        sources: list[str],
    ) -> None:
        """Say where each value that the model lacks comes from."""
        keys = ("treatment", *(key for key, *_ in words.MATERIAL_VALUES))
        missing = [key for key in keys if key not in values]
        dependent = ("yield_strength", *_STRENGTHS) if sources else ()
        derived = [key for key in missing if key in dependent and key not in taken]
        if copied := [key for key in missing if key not in derived]:
            listed = ", ".join(f"{key} {taken.get(key, getattr(base, key))}" for key in copied)
            self._model.note(ASSUMED, f'The material "{name}" takes after {base.name}: {listed}.')
        if derived:
            self._model.note(
                ASSUMED,
                f'The material "{name}" lacks {", ".join(derived)}. It is rated as {base.name} '
                f"with the model's {' and '.join(sources)}.",
            )


def _close(first: Any, second: Any) -> bool:
    return isinstance(first, float) and isclose(first, second, rel_tol=1e-9)
