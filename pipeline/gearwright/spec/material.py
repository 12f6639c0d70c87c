"""Defines the table of one material, and finds the materials that a file names."""

from contextlib import suppress
from typing import Annotated, Any

from gearwright.spec.fields import Name, Stress, Table, as_list, choice, given, label, plain, within
from gearwright.spec.units import DENSITY, STRESS

_treatment = choice(
    "normalized",
    "through-hardened",
    "induction-hardened",
    "nitrided",
    "case-hardened",
    normalised="normalized",
)


class MaterialTable(Table):
    """Describes the user's own material, or changes to a material of the catalogue."""

    base: Name = None
    treatment: Annotated[str | None, _treatment] = None
    hardness_hv: Annotated[float | None, within(50, 1200)] = None
    yield_strength: Stress = None
    tensile_strength: Stress = None
    elastic_modulus: Annotated[float | None, within(500, 700_000, STRESS)] = None
    poisson_ratio: Annotated[float | None, within(0, 0.45)] = None
    density: Annotated[float | None, within(500, 25_000, DENSITY)] = None
    contact_limit: Stress = None
    bending_limit: Stress = None


def named_materials(tables: dict[str, Any]) -> tuple[list[str], list[tuple[str, str]]]:
    """List the materials that a file defines, and the place and name of each use of a material.

    The file need not be valid.
    """
    top = given(tables)
    own = top["material"] if isinstance(top.get("material"), dict) else {}
    stages = enumerate(as_list(top.get("stage", [])), start=1)
    users = [
        *((f"stage {number}", "material", table) for number, table in stages),
        *((f"shaft {name}", "material", table) for name, table in given(top.get("shaft")).items()),
        *((f"material {name}", "base", table) for name, table in own.items()),
        ("keys", "material", top.get("keys")),
    ]
    used = []
    for place, key, table in users:
        for name in as_list(given(table).get(key))[:2]:
            with suppress(ValueError):  # validation reports a value that is no name
                if plain(label(name)) != "auto" and place.isprintable():
                    used.append((f"{place}, {key}", label(name)))
    return list(own), list(dict.fromkeys(used))
