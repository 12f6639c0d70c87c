"""Finds the materials that a design names: the catalogue's, changed ones, and the user's own."""

from gearwright.catalog.materials import Material, find_material, material_names
from gearwright.catalog.tables import search_key
from gearwright.spec import Design
from gearwright.spec.spelling import did_you_mean
from gearwright.train.input_log import InputLog
from gearwright.train.own_materials import own_material

USUAL_STEEL = "42CrMo4"


def _identity(name: str) -> str:
    """Give a key that is the same for every spelling and alias of a material."""
    listed = find_material(name)
    return search_key(listed.name if listed else name)


def shear_modulus(material: Material) -> float:
    """Give the shear modulus G = E/(2·(1 + ν))."""
    return material.elastic_modulus / (2 * (1 + material.poisson_ratio))


class MaterialShelf:
    """Finds materials by name, the design file's own before the catalogue's."""

    def __init__(self, design: Design, log: InputLog) -> None:
        self._design = design
        self._log = log
        self._names: dict[str, str] = {}  # of the file's own tables, by identity
        self._used: set[str] = set()
        for name in design.material:
            other = self._names.setdefault(_identity(name), name)
            if other != name:
                raise log.error(f"material {name}", f"is the same as {other}.", "Keep one.")

    def _listed(self, name: str, place: str) -> Material:
        if found := find_material(name):
            return found
        hint = did_you_mean(name, dict.fromkeys((*material_names(), *self._design.material)))
        way_out = f"{hint} Your own goes in a [material.NAME] table."
        raise self._log.error(place, f"{name!r} is not a known material.", way_out)

    def _own(self, name: str) -> Material:
        table = self._design.material[name]
        place = f"material {name}"
        base = self._listed(table.base, f"{place}, base") if table.base else find_material(name)
        # A table that changes a steel of the catalogue may name it by an alias.
        proper_name = base.name if base and not table.base else name
        return own_material(proper_name, table, base, self._log.at(place))

    def get(self, name: str | None, place: str) -> Material:
        """Find the material of this name, or the usual steel if there is no name."""
        name = name or USUAL_STEEL
        own = self._names.get(_identity(name))
        if own is None:
            return self._listed(name, place)
        self._used.add(own)
        return self._own(own)

    def note_unused(self) -> None:
        """Warn of each material table that no part names: it is more likely a slip than a spare."""
        for name in self._design.material:
            if name not in self._used:
                self._log.note(
                    f"No part is of the material {name}, so its table is not used.",
                    "Name it as the `material` of a stage or a shaft, or leave it out.",
                    urgent=True,
                )
