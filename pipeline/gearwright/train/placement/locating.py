"""Chooses the bearing of each shaft that takes its thrust."""

from collections.abc import Mapping

from gearwright.gears.pair import GearPair
from gearwright.train.input_log import InputLog
from gearwright.train.topology.plan import INPUT, Plan, ShaftPlan


def _refuse_floating_thrust(pushed: list[ShaftPlan], located: ShaftPlan, log: InputLog) -> None:
    """Refuse a helical gear on a floating shaft: its thrust would overload a herringbone helix."""
    if floating := next((each for each in pushed if each is not located), None):
        cause = "a herringbone needs this shaft to float, but its helical gear pushes it."
        way_out = 'Locate it with "A" or "B", and let the herringbone\'s other shaft float.'
        if len(pushed) > 1:
            way_out = "Keep helical gears to one of a herringbone's shafts, or change a kind."
        raise log.error(f"{floating.place}, locating", cause, way_out)


def locating_bearings(
    plan: Plan, pairs: Mapping[str, GearPair], log: InputLog
) -> dict[str, int | None]:
    """Give the index of each shaft's locating bearing, or None for a shaft that floats.

    Herringbone teeth hold two shafts in line axially. So where herringbones connect shafts, only
    one of the shafts is located.
    """
    groups = {shaft.name: {shaft.name} for shaft in plan.shafts}
    largest = dict.fromkeys(groups, 0.0)
    helical = [mesh for mesh in plan.meshes if pairs[mesh.name].pinion.kind == "helical"]
    thrust = {name for mesh in helical for name in mesh.shafts}
    for mesh in plan.meshes:
        for name, gear in zip(mesh.shafts, pairs[mesh.name].gears, strict=True):
            largest[name] = max(largest[name], gear.reference_diameter)
        if pairs[mesh.name].pinion.kind == "herringbone":
            tied = groups[mesh.shafts[0]] | groups[mesh.shafts[1]]
            groups |= dict.fromkeys(tied, tied)
    found: dict[str, int | None] = {}
    for shaft in plan.shafts:
        group = [each for each in plan.shafts if each.name in groups[shaft.name]]
        asked = [each for each in group if each.table.locating in ("A", "B")]
        free = [each for each in reversed(group) if each.table.locating is None]
        if len(asked) > 1 or not (asked or free):
            cause = "of a herringbone's two shafts, one must be located and one must float."
            way_out = 'Use "none" on exactly one of them.'
            if len(group) == 1:
                cause = "only a herringbone's teeth can hold a shaft in place."
                way_out = 'Use "A" or "B".'
            raise log.error(f"{shaft.place}, locating", cause, way_out)
        # Locate the shaft with a helical gear, or else the one with the largest gear.
        pushed = [each for each in group if each.name in thrust]
        located = max(asked or free, key=lambda each: (each in pushed, largest[each.name]))
        _refuse_floating_thrust(pushed, located, log)
        side = shaft.table.locating or ("B" if shaft.name == INPUT else "A")
        found[shaft.name] = "AB".index(side) if shaft is located else None
    return found
