"""Rates the splined joints that a design lists. They are checked, but not laid out."""

from dataclasses import dataclass

from gearwright.catalog.splines import find_spline
from gearwright.checks import Check
from gearwright.drive import Shaft, ShaftDuty
from gearwright.drive.cases import torque_through
from gearwright.names import spoken
from gearwright.results.shafts import SplineResult
from gearwright.shafts.shape import Section
from gearwright.shafts.spline_stress import spline_pressure
from gearwright.shafts.strength import nominal_stress
from gearwright.spec.shaft import Spline
from gearwright.train import criteria
from gearwright.train.input_log import InputLog, ThinShaftError
from gearwright.train.rules import ShaftRules

USUAL_SHARE = 0.75  # the share of the splines that carry load


@dataclass(frozen=True)
class RatedSpline:
    """Holds a splined joint's entry in the results, and its checks."""

    results: SplineResult
    checks: tuple[Check, Check]


def _joined(shaft: Shaft, given: Spline, log: InputLog) -> tuple[str, float]:
    """Give the name and the position of the part that the spline holds."""
    places = {each.name: (each.name, each.position) for each in shaft.gears if each.hub}
    if shaft.couplings:
        places["coupling"] = shaft.couplings[0].name, shaft.couplings[0].position
    part = log.take("part", given.part, "coupling", "", "the shaft's end").casefold()
    if part not in places:
        cause = f"the {spoken(shaft.name)} has no hub named {part!r}."
        raise log.error("part", cause, f"Use {' or '.join(places)}.")
    return places[part]


def _rate(
    rules: ShaftRules,
    shaft: Shaft,
    duties: tuple[ShaftDuty, ...],
    index: int,
    log: InputLog,
) -> RatedSpline:
    given = rules.table.spline[index]
    name = f"{shaft.name}_spline_{index + 1}"
    count, minor, major = given.size
    bore = shaft.shape.bore
    size = f"{count}×{minor:g}×{major:g}"
    standard = find_spline(count, minor, major)
    part, position = _joined(shaft, given, log)
    seat = shaft.shape.section_at(position).diameter
    if major > seat:
        cause = f"{size} cannot be cut on a seat of {seat:g} mm."
        way_out = f"Use a smaller spline, or a seat of {major:g} mm."
        raise log.error("size", cause, way_out, ThinShaftError)
    if minor - bore < major - minor:
        cause = f"the bore of {bore:g} mm leaves less wall under {size} than a spline is high."
        raise log.error("size", cause, "Use a larger spline, or a smaller bore.")
    if standard is None:
        log.note(
            f"The spline {size} is no size of ISO 14's light or medium series.", "Check its size."
        )
    log.given("size", size)
    log.given("length", given.length, "mm")
    log.given("allowed_pressure", given.allowed_pressure, "MPa")
    share = log.take("share", given.share, USUAL_SHARE, "", "usual, for errors of pitch")
    torque = torque_through(duties, part)
    pressure = spline_pressure(torque, count, minor, major, given.length, share)
    core = Section(name, position - given.length / 2, position + given.length / 2, minor)
    stress = max(
        nominal_stress((*duty.loads, *duty.reactions), core, bore, rules.criterion)
        for duty in duties
    )
    flanks = f"p = 8·T/(φ·N·(D² − d²)·l) of {size}, with a share φ of {share:g} bearing"
    checks = (
        criteria.SPLINE_PRESSURE.check(name, pressure, given.allowed_pressure, flanks),
        criteria.SPLINE_CORE_STRESS.check(
            name, stress, rules.allowed_stress(shaft.material), "σ = M_i/W, on d"
        ),
    )
    results: SplineResult = {
        "name": name,
        "part": part,
        "size": size,
        "series": standard.series if standard else None,
        "length": given.length,
        "share": share,
        "torque": torque,
        "pressure": pressure,
        "core_stress": stress,
    }
    return RatedSpline(results, checks)


def rate_splines(
    rules: ShaftRules, shaft: Shaft, duties: tuple[ShaftDuty, ...], log: InputLog
) -> tuple[RatedSpline, ...]:
    """Rate each splined joint of a shaft, under the largest torque of the part that it holds."""
    if rules.table.spline:
        log.note(
            "Splines are checked by formula only. The solids, the finite elements and the "
            "other checks keep a key in their place."
        )
    return tuple(
        _rate(rules, shaft, duties, index, log.at(f"spline {index + 1}"))
        for index in range(len(rules.table.spline))
    )
