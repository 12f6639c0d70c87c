"""Turns a shaft's bearings in the model into the bearing keys of its `[shaft.NAME]` table."""

from dataclasses import asdict, replace
from typing import Any

from gearwright.catalog.bearings import Bearing, opposed
from gearwright.catalog.tables import search_key
from gearwright.exchange.rexs.bearing_match import FROM_MODEL, kind_of, match_bearing
from gearwright.exchange.rexs.model import CHANGED, LEFT_OUT, Component, Model
from gearwright.exchange.rexs.train import BEARINGS, Axle, Train, sides

Placed = list[tuple[float, Component]]  # bearings with their z, in order of z


def described(bearing: Bearing) -> str:
    """Give a bearing's designation, sizes and rating, for a note."""
    sizes = f"{bearing.bore:g}×{bearing.outer_diameter:g}×{bearing.width:g} mm"
    rating = f"{bearing.dynamic_rating / 1000:g} kN" if bearing.dynamic_rating else "unknown"
    return f"{bearing.designation} ({sizes}, dynamic rating {rating})"


def _takes_only_thrust(bearing: Component) -> bool:
    is_axial = bearing.text("bearing_type").startswith("axial_")
    return is_axial or bearing.flags("radial_force_absorption") == [False]


def placed_bearings(model: Model, train: Train, shaft: Axle) -> Placed:
    """Give the bearings that carry a shaft radially, leaving out any under a loose gear."""
    placed = []
    for bearing in model.all(*BEARINGS):
        ends = sides(model, bearing)
        on_hub = any(each in train.axles and train.axles[each].host for each in ends)
        inner = ends[:1] == [shaft.component]
        hollow = ends[1:] == [shaft.component] and ends[0].type == "gear_casing"
        if on_hub or not (inner or hollow):
            continue
        if _takes_only_thrust(bearing):
            model.note(LEFT_OUT, f"{bearing}, which takes only thrust.")
            continue
        key = f"u_coordinate_on_shaft_{'inner' if inner else 'outer'}_side"
        placed.append((shaft.z(bearing, key), bearing))
        bearing.read.add("u_coordinate_on_shaft_outer_side")
        if inner and ends[1:] and ends[1].type == "shaft":
            model.note(CHANGED, f"{bearing} runs in another shaft; here it stands in the housing.")
    return sorted(placed, key=lambda each: each[0])


def outer_bearings(train: Train, shaft: Axle, placed: Placed) -> list[Component | None]:
    """Give the components that become bearings A and B. A single one stays on its own side."""
    if len(placed) != 1:
        return [placed[0][1], placed[-1][1]] if placed else [None, None]
    z, only = placed[0]
    first_gear = min(gear.z for gear in train.gears if gear.shaft is shaft)
    return [only, None] if z < first_gear else [None, only]


def _told_apart(pair: list[Bearing | None]) -> list[Bearing | None]:
    """Rename an own bearing that has its mate's designation but other values."""
    first, second = pair
    if not (first and second) or first == second:
        return pair
    if search_key(first.designation) != search_key(second.designation):
        return pair
    if second.source == FROM_MODEL:
        return [first, replace(second, designation=f"{second.designation[:70]} (B)")]
    return [replace(first, designation=f"{first.designation[:70]} (A)"), second]


def _locating(
    model: Model, shaft: Axle, parts: list[Component | None], pair: list[Bearing | None]
) -> str | None:
    """Give the side that takes the thrust if just one does, "none" if neither, or else None."""
    thrusts = [part.text("axial_force_absorption") if part else "" for part in parts]
    holding = [side for side, way in zip("AB", thrusts, strict=True) if way != "no_direction"]
    if thrusts[:: shaft.sense] == ["positive", "negative"]:
        model.note(CHANGED, f"The bearings of shaft {shaft.name} are set face to face.")
    first, second = pair
    each_holds_one_way = not (first and second) or opposed((first, second))
    shared = len(holding) == 2 and all(thrusts)
    if shared and ("both_directions" in thrusts or not each_holds_one_way):
        model.note(CHANGED, f"Only one bearing of shaft {shaft.name} takes its thrust.")
    if not holding:
        return "none"
    return holding[0] if len(holding) == 1 else None


def bearing_keys(model: Model, train: Train, shaft: Axle, placed: Placed) -> dict[str, Any]:
    """Give the keys that name a shaft's bearings, and that say which one locates the shaft."""
    if len(placed) != 2:
        model.note(CHANGED, f"Shaft {shaft.name} gets two bearings, not {len(placed)}.")
    for _, part in placed[1:-1]:
        model.note(LEFT_OUT, f"{part}, between the outer bearings of shaft {shaft.name}.")
    parts = outer_bearings(train, shaft, placed)
    pair = [match_bearing(model, part) if part else None for part in parts]
    pair = _told_apart(pair)
    own = dict.fromkeys(each for each in pair if each and each.source == FROM_MODEL)
    return {
        "span": placed[-1][0] - placed[0][0] if len(placed) > 1 else None,
        "bearing": [each.designation if each else None for each in pair],
        "bearing_kind": [
            kind_of(part) if part and not kept else None
            for part, kept in zip(parts, pair, strict=True)
        ],
        "locating": _locating(model, shaft, parts, pair),
        "own_bearing": [
            {key: value for key, value in asdict(each).items() if value and key != "source"}
            for each in own
        ],
    }
