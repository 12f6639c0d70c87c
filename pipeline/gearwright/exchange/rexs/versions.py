"""Restates a model of any REXS 1.x version in the words of 1.6, which the import reads.

The changes are those of the FVA's changelogs that touch something which the import uses.
"""

from dataclasses import replace

from gearwright.exchange.rexs import vocabulary as words
from gearwright.exchange.rexs.model import ASSUMED, Component, Model

KNOWN_VERSIONS = ("1.0", "1.1", "1.2", "1.3", "1.4", "1.5", "1.6", "1.7")

# Another version's attribute, and that of 1.6. Of several for one value, the first listed counts.
_RENAMED = {
    # Until 1.0
    "dynamic_capacity": "radial_dynamic_load_rating",
    "static_capacity": "radial_static_load_rating",
    # Until 1.2
    "load_duration": "operating_time",
    "load_duration_fraction": "operating_time_fraction",
    # From 1.7, which has them for two editions of ISO 6336
    "allowable_stress_number_contact_iso_6336_2016": "endurance_limit_flank",
    "allowable_stress_number_contact_iso_6336_2003": "endurance_limit_flank",
    "nominal_stress_number_tooth_root_iso_6336_2016": "endurance_limit_root",
    "nominal_stress_number_tooth_root_iso_6336_2003": "endurance_limit_root",
    "application_factor_iso_6336_2019": words.APPLICATION_FACTOR,
    "dynamic_factor_iso_6336_2019": words.FACTORS["K_v"],
    "face_load_factor_contact_stress_iso_6336_2019": words.FACTORS["K_Hbeta"],
    "face_load_factor_contact_stress_iso_6336_2006": words.FACTORS["K_Hbeta"],
    "transverse_load_factor_contact_stress_iso_6336_2019": words.FACTORS["K_Halpha"],
    "transverse_load_factor_contact_stress_iso_6336_2006": words.FACTORS["K_Halpha"],
}
# A lubricant's `name` stayed as it was.
_RENAMED_ON_A_BEARING = {"name": "catalogue_designation"}
# From 1.7, the factors of ISO 6336:2019 stand beside those of 2006. A design is rated by 2019.
_PREFERRED = ("application_factor_iso_6336_2019", "dynamic_factor_iso_6336_2019")


def _rename_attributes(component: Component) -> None:
    """Give a component's attributes their names of 1.6.

    Where two attributes compete for a name, the loser stays, and is later listed as not carried.
    """
    attributes = component.attributes
    renamed = _RENAMED | (_RENAMED_ON_A_BEARING if "bearing" in component.type else {})
    for theirs, ours in renamed.items():
        if theirs not in attributes:
            continue
        if ours not in attributes:
            attributes[ours] = attributes.pop(theirs)
        elif theirs in _PREFERRED:
            attributes[f"{ours} (beside that of 2019)"] = attributes[ours]
            attributes[ours] = attributes.pop(theirs)


def _couplings_as_sides(model: Model) -> None:
    """Restate the `fixed_coupling` and the `coupling` relation of REXS 1.0."""
    for coupling in model.all("fixed_coupling"):
        coupling.type = "coupling"
    names = {"side_1": "inner_part", "side_2": "outer_part"}
    for roles in model.relations.pop("coupling", []):
        renamed = {names.get(role, role): part for role, part in roles.items()}
        model.relations["side"].append(renamed)


def _tools_as_steps(model: Model) -> None:
    """Restate a gear's tools as the manufacturing steps of its flanks.

    Until 1.2, a gear refers to its tools, and its flanks hold the settings of the first cut.
    """
    for roles in model.relations["flank"]:
        gear = roles.get("gear")
        if gear is None:
            continue
        tools = model.related("ordered_reference", gear, "referenced")
        for flank in (roles[side] for side in ("left", "right") if side in roles):
            if model.related("manufacturing_step", flank, "manufacturing_settings"):
                continue
            # The copy shares the flank's attributes, and its record of which were read.
            first = {"workpiece": flank, "manufacturing_settings": replace(flank)}
            steps = model.relations["manufacturing_step"]
            steps.append(first | ({"tool": tools[0]} if tools else {}))
            steps.extend({"workpiece": flank, "tool": tool} for tool in tools[1:])


def restate(model: Model) -> None:
    """Restate the model in place, whatever version it declares, since programs mix versions."""
    if model.version not in KNOWN_VERSIONS:
        model.note(
            ASSUMED,
            f"REXS {model.version} is not a known version. The model is read as if it were of "
            f"{KNOWN_VERSIONS[-1]}.",
        )
    in_cases = [each for case in model.cases for each in case.components.values()]
    for component in (*model.components.values(), *in_cases):
        _rename_attributes(component)
    _couplings_as_sides(model)
    _tools_as_steps(model)
