"""Compares the imported drive with the model, and lists what the import never read."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from operator import sub
from typing import Any

from gearwright.drive import Drive, MountedGear
from gearwright.exchange.rexs.bearing_match import given_values
from gearwright.exchange.rexs.import_bearings import described, outer_bearings
from gearwright.exchange.rexs.import_shafts import Outline, keys_of
from gearwright.exchange.rexs.model import LEFT_OUT, Model
from gearwright.exchange.rexs.positions import NEAR
from gearwright.exchange.rexs.train import Axle, Train, Wheel

Sizes = tuple[str, list[float], list[float]]  # what they are, the model's, and ours

# Attributes that only place a part or repeat others, so that nothing is lost if they go unread.
_IMPLIED = {
    "support_vector",
    "u_axis_vector",
    "w_axis_vector",
    "reference_component_for_position",
    "reference_circle_diameter",
    "common_face_width",
    "rotating_angle_around_neg_u_axis",
    "flag_designation_addendum_modification",
    "defines_speed",
    "gear_shift_index",
    "number_of_gears",
}


def _listed(values: list[float]) -> str:
    return ", ".join(f"{round(each, 2) + 0.0:g}" for each in values)


def _our_gears(train: Train, drive: Drive) -> dict[Wheel, MountedGear]:
    """Give the sized drive's gear for each gear of the model."""
    return {
        gear: drive.gear(name)
        for pair, mesh in zip(train.pairs, drive.meshes, strict=True)
        for gear, name in zip(pair.gears, mesh.gears, strict=True)
    }


def _sizes(
    model: Model, train: Train, outlines: dict[Axle, Outline], drive: Drive
) -> Iterator[Sizes]:
    """Give each set of sizes that both the model and the sized drive have."""
    ours = _our_gears(train, drive)
    for gear, mounted in ours.items():
        for helix in gear.helices:
            if root := helix.number("root_diameter"):
                yield f"Root diameter of {mounted.name}", [root], [mounted.gear.root_diameter]
        for key in keys_of(model, gear):
            if mounted.hub and (length := key.number("length_of_feather_key")):
                yield f"Length of {mounted.hub.key.name}", [length], [mounted.hub.key.length]
    for axle, shape in outlines.items():
        gears = sorted((gear for gear in ours if gear.shaft is axle), key=lambda gear: gear.z)
        shaft = drive.shaft_of(ours[gears[0]].name)
        name = f"Shaft {axle.name}"
        if shape.bearings:
            theirs = [*(gear.z for gear in gears), shape.bearings[-1][0]]
            own = [*(ours[gear].position for gear in gears), shaft.bearings[1].position]
            yield (
                f"{name}, from bearing A to its gears and bearing B",
                [z - shape.bearings[0][0] for z in theirs],
                [z - shaft.bearings[0].position for z in own],
            )
        if runs := shape.sections:
            sections = shaft.shape.sections
            diameters = [each.diameter for each in sections]
            yield f"{name}, diameters", [diameter for _, _, diameter in runs], diameters
            lengths = [each.end - each.start for each in sections]
            yield (
                f"{name}, lengths of its sections",
                [end - start for start, end, _ in runs],
                lengths,
            )


def misfits(model: Model, train: Train, outlines: dict[Axle, Outline], drive: Drive) -> list[str]:
    """Give a sentence for every size and position of the model that sizing did not keep."""
    return [
        f"{what}: {_listed(ours)} mm, for the model's {_listed(theirs)}."
        for what, theirs, ours in _sizes(model, train, outlines, drive)
        if len(theirs) != len(ours) or max(map(abs, map(sub, theirs, ours))) > NEAR
    ]


def chosen_bearings(
    train: Train, outlines: dict[Axle, Outline], drive: Drive, shaft_tables: dict[str, Any]
) -> Iterator[str]:
    """Give a sentence for every bearing of the model in whose place sizing chose one."""
    ours = _our_gears(train, drive)
    for axle, shape in outlines.items():
        shaft = drive.shaft_of(next(ours[gear].name for gear in ours if gear.shaft is axle))
        names = shaft_tables.get(axle.name, {}).get("bearing", ["auto", "auto"])
        parts = outer_bearings(train, axle, shape.bearings)
        for part, name, mounted in zip(parts, names, shaft.bearings, strict=True):
            if part and name == "auto":
                rating = given_values(part).get("dynamic_rating")
                theirs = f" The model's has {rating / 1000:g} kN." if rating else ""
                yield f"{part} is replaced by {described(mounted.bearing)}.{theirs}"


def list_unread(model: Model) -> None:
    """Note by type the components and the attributes that the import never read."""
    used = {each.id for each in model.components.values() if each.read}
    unread: dict[str, set[str]] = defaultdict(set)  # attributes, by type of component
    unused: Counter[str] = Counter()  # components of which nothing was read, by type
    in_cases = [each for case in model.cases for each in case.components.values()]
    for each in (*model.components.values(), *in_cases):
        unread[each.type] |= each.attributes.keys() - each.read - _IMPLIED
    for each in model.components.values():
        unused[each.type] += each.id not in used and bool(each.attributes)
    for kind, keys in sorted(unread.items()):
        names = sorted(keys)
        count = len(model.all(kind))
        if unused[kind] == count:
            model.note(LEFT_OUT, f"{kind}: all {count}, in full.")
        elif names:
            whole = f" ({unused[kind]} of {count} in full)" if unused[kind] else ""
            model.note(LEFT_OUT, f"{kind}{whole}: {', '.join(names)}.")
