"""Finds the bearing that a model's component describes: the catalogue's, or one of its own."""

import re
from dataclasses import replace
from math import isclose

from gearwright.catalog.bearings import CYLINDRICAL, TAPERED, Bearing, all_bearings, find_bearing
from gearwright.exchange.rexs import vocabulary as words
from gearwright.exchange.rexs.model import ASSUMED, CHANGED, Component, Model
from gearwright.exchange.rexs.positions import NEAR

FROM_MODEL = "the model"  # the source of a bearing that becomes an own_bearing

_KINDS = {theirs: ours for ours, theirs in words.BEARING_TYPES.items()}
_PLAIN = ("hydrodynamic_radial_plain_bearing", "slide_bearing")
_SIZES = ("bore", "outer_diameter", "width")
_RATINGS = ("dynamic_rating", "static_rating")
_FORMS = {"both_directions": "NUP", "positive": "NJ", "negative": "NJ"}
# Without maker and suffixes: 6205 of "SKF 6205-2RS1/C3". A slash and a digit give another bore.
_BASIC = re.compile(
    r"(?:(?:SKF|FAG|INA|NSK|NTN|KOYO)\W*)?(NUP|NU|NJ|)[ -]?(\d{3,5})(?!\d|/\d)", re.IGNORECASE
)


def kind_of(part: Component) -> str | None:
    """Give the kind of rolling bearing, if the model names one that Gearwright rates."""
    return _KINDS.get(part.text("bearing_type"))


def given_values(part: Component) -> dict[str, float]:
    """Read a bearing's sizes and ratings by our keys. Zeros, which mean unknown, are dropped."""
    table = words.BEARING_SIZES + (words.TAPERED_VALUES if kind_of(part) == TAPERED else ())
    return {key: value for key, value in part.values(table).items() if value}


def _unrated_kind(part: Component) -> str | None:
    """Say what the bearing is, if it is of a kind that Gearwright cannot rate."""
    if part.type in _PLAIN:
        return "a plain bearing"
    if part.text("bearing_type") and not kind_of(part):
        return f"of the type {part.text('bearing_type')}"
    if (part.number("number_of_bearing_rows") or 1) > 1:
        return "a bearing of several rows"
    return None


def _form(part: Component) -> str:
    """Give a roller bearing's form, NU, NJ or NUP, from its designation or else from its thrust."""
    lettered = re.search(r"(?<![A-Z])(NUP|NU|NJ)", part.text("catalogue_designation").upper())
    return lettered[1] if lettered else _FORMS.get(part.text("axial_force_absorption"), "NU")


def _by_designation(part: Component) -> Bearing | None:
    name = part.text("catalogue_designation")
    basic = _BASIC.match(name)
    listed = find_bearing(name) or (find_bearing(basic[1] + basic[2]) if basic else None)
    return listed if listed and kind_of(part) in (None, listed.kind) else None


def _has_sizes(bearing: Bearing, values: dict[str, float]) -> bool:
    return all(abs(getattr(bearing, key) - values[key]) <= NEAR for key in _SIZES if key in values)


def _by_sizes(part: Component, values: dict[str, float]) -> Bearing | None:
    """Find a catalogue bearing of these sizes. Without a given kind, ball bearings come first."""
    if not all(key in values for key in _SIZES):
        return None
    fitting = (
        each
        for each in all_bearings()
        if _has_sizes(each, values)
        and kind_of(part) in (None, each.kind)
        and each.form in ("", _form(part))
    )
    return next(fitting, None)


def _own(part: Component, base: Bearing, values: dict[str, float]) -> Bearing:
    """Make an own bearing from the model's values, and take the missing ones from `base`."""
    return replace(
        base,
        designation=part.text("catalogue_designation") or f"bearing {part.id}",
        source=FROM_MODEL,
        # The catalogue's speed is that of an open bearing, and of another maker.
        limiting_speed=part.number("limiting_speed") or 0.0,
        **values,  # type: ignore[arg-type]
    )


def _like_listed(
    model: Model, part: Component, listed: Bearing, values: dict[str, float]
) -> Bearing:
    """Give the catalogue's bearing, with the model's ratings where they differ."""
    rated = {key: value for key, value in values.items() if key not in _SIZES}
    ours = f"the catalogue's open {listed.designation}"
    if not any(key in rated for key in _RATINGS):
        matched = "designation" if _by_designation(part) == listed else "sizes"
        model.note(
            ASSUMED, f"{part} has no ratings. It is kept as {ours}, which has its {matched}."
        )
        return listed
    if missing := [key for key in _RATINGS if key not in rated]:
        model.note(ASSUMED, f"{part} takes its {missing[0]} from {ours}.")
    if all(isclose(getattr(listed, key), value, rel_tol=1e-9) for key, value in rated.items()):
        if listed.designation != part.text("catalogue_designation"):
            model.note(ASSUMED, f"{part} is kept as {ours}, which has its sizes and ratings.")
        return listed
    if listed.kind == TAPERED and "limit_ratio" not in rated:
        model.note(ASSUMED, f"{part} takes the thrust factors that it lacks from {ours}.")
    if "limit_ratio" in rated:  # the factors that go with another e would not fit this one
        listed = replace(listed, thrust_factor=0.0, static_thrust_factor=0.0)
    if not kind_of(part):
        model.note(ASSUMED, f"{part} is a {listed.kind} bearing, as {ours} is.")
    return _own(part, listed, values)


def match_bearing(model: Model, part: Component) -> Bearing | None:
    """Give the bearing to keep, or None if sizing must choose one. Every fallback is noted."""
    if unrated := _unrated_kind(part):
        model.note(CHANGED, f"{part} is {unrated}, which Gearwright cannot rate.")
        return None
    values = given_values(part)
    named = _by_designation(part)
    listed = named if named and _has_sizes(named, values) else _by_sizes(part, values)
    if listed:
        return _like_listed(model, part, listed, values)
    kind = kind_of(part)
    if kind == TAPERED and "thrust_factor" in values:
        values.setdefault("limit_ratio", 0.6 / values["thrust_factor"])  # e·Y = 0.6 in ISO 281
    needed = (*_SIZES, *_RATINGS, *(["limit_ratio"] if kind == TAPERED else []))
    missing = [key for key in needed if key not in values] + ([] if kind else ["bearing_type"])
    if kind and not missing:
        form = _form(part) if kind == CYLINDRICAL else ""
        return _own(part, Bearing("", kind, 0, 0, 0, 0, 0, 0, 0, form=form), values)
    lacks = f"lacks {', '.join(missing)}"
    if named:
        model.note(
            CHANGED,
            f"{part} {lacks}, and its sizes are not those of the catalogue's {named.designation}. "
            "It gets the catalogue's sizes and ratings.",
        )
    else:
        model.note(CHANGED, f"{part} is not in the catalogue and {lacks}, so one is chosen.")
    return named
