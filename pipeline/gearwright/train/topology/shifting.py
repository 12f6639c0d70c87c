"""Works out how power runs through a gearbox in each ratio, and what each ratio should be."""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from gearwright.spec import Design
from gearwright.spec.gearbox import Ratio, Vehicle
from gearwright.spec.spelling import did_you_mean
from gearwright.train.input_log import InputLog
from gearwright.train.topology.plan import DUTY, INPUT, OUTPUT, Link, MeshPlan, Plan, RatioPlan


class _Connection(NamedTuple):
    """Ties two shafts together by a mesh, or by a clutch if `mesh` is None."""

    shafts: tuple[str, str]
    mesh: MeshPlan | None


def road_speed(vehicle: Vehicle, output_speed: float) -> float | None:
    """Give the vehicle's speed in km/h without slip, or None if the design has no wheel."""
    if vehicle.wheel_diameter is None:
        return None
    return 60e-6 * math.pi * vehicle.wheel_diameter * output_speed / (vehicle.final_drive or 1)


def _words(connection: _Connection) -> str:
    return f"the mesh {connection.mesh.name}" if connection.mesh else "the join"


def _engaged(table: Ratio, plan: Plan, log: InputLog) -> list[_Connection]:
    """List the meshes and the clutch that a `[[ratio]]` table engages."""
    meshes = {mesh.name: mesh for mesh in plan.meshes}
    for name in table.meshes:
        if name not in meshes:
            raise log.error("meshes", f"no mesh is named {name}.", did_you_mean(name, meshes))
    names = dict.fromkeys(table.meshes)
    engaged = [_Connection(meshes[name].shafts, meshes[name]) for name in names]
    if table.join:
        ends = f"{table.join[0]}_shaft", f"{table.join[1]}_shaft"
        if not any({shaft.name, shaft.follows} == set(ends) for shaft in plan.shafts):
            cause = f"{' and '.join(table.join)} do not lie end to end."
            raise log.error("join", cause, "Give the second in_line_with the first.")
        engaged.append(_Connection(ends, None))
    return engaged


def _links(
    table: Ratio, plan: Plan, log: InputLog, key: str = "meshes"
) -> tuple[list[Link], list[Link]]:
    """Find the path from the input to the output, and what else turns. Errors name `key`."""
    engaged = _engaged(table, plan, log)
    # A mesh turns whenever both its gears are held to their shafts, engaged or not.
    held = {gear for _, mesh in engaged if mesh for gear in mesh.gears}
    waiting = engaged + [
        _Connection(mesh.shafts, mesh)
        for mesh in plan.meshes
        if mesh.name not in table.meshes
        and all(
            gear in held or not loose for gear, loose in zip(mesh.gears, mesh.loose, strict=True)
        )
    ]
    turning: dict[str, Link | None] = {INPUT: None}  # each shaft, and the link that drives it
    while connection := next((each for each in waiting if turning.keys() & set(each.shafts)), None):
        waiting.remove(connection)
        driver, driven = sorted(connection.shafts, key=lambda shaft: shaft not in turning)
        if driven in turning:
            names = " and ".join(shaft.removesuffix("_shaft") for shaft in connection.shafts)
            cause = f"it locks up: {_words(connection)} joins {names}, which already turn together."
            raise log.error(key, cause, "Engage one path only, or make a gear loose.")
        turning[driven] = Link(driver, driven, connection.mesh)
    if OUTPUT not in turning:
        reached = ", ".join(shaft.removesuffix("_shaft") for shaft in turning)
        cause = f"it drives nothing: power reaches only {reached}."
        raise log.error(key, cause, "Give it meshes that lead on to the output.")
    path: list[Link] = []
    shaft = OUTPUT
    while link := turning[shaft]:
        path.insert(0, link)
        shaft = link.driver
    for connection in engaged:
        if not any({link.driver, link.driven} == set(connection.shafts) for link in path):
            cause = f"{_words(connection)} drives nothing: it is not on the way to the output."
            raise log.error("meshes", cause, "Leave it out of this ratio.")
    return path, [link for link in turning.values() if link and link not in path]


def _wanted(table: Ratio, design: Design, log: InputLog) -> float | None:
    """Give the ratio that a table asks for, directly or by its road speed."""
    log.given("ratio", table.ratio)
    log.given("road_speed", table.road_speed, "km/h")
    if table.road_speed is None:
        return table.ratio
    if table.ratio is not None:
        raise log.error("road_speed", "both it and ratio are given.", "Keep one.")
    direct = road_speed(design.vehicle, design.duty.speed)
    if direct is None:
        raise log.error("road_speed", "needs a wheel.", "Give wheel_diameter under [vehicle].")
    return direct / table.road_speed


def _in_geometric_steps(cases: list[RatioPlan], plan: Plan, log: InputLog) -> list[RatioPlan]:
    """Give each ratio that has open teeth and no target a geometric step between its neighbours."""
    given = plan.given_ratios
    known = {
        index: math.log(case.wanted or case.ratio(given))
        for index, case in enumerate(cases)
        if case.wanted or all(link.mesh.name in given for link in case.path if link.mesh)
    }
    # Teeth that another ratio settles are not open.
    settled = replace(plan, ratios=tuple(cases)).split({})
    stepped = []
    for index, case in enumerate(cases):
        is_open = any(link.mesh.name not in settled for link in case.path if link.mesh)
        if is_open and known and min(known) < index < max(known):
            wanted = math.exp(np.interp(index, list(known), list(known.values())))
            log.take(f"{case.place}, ratio", None, wanted, "", "in geometric steps")
            case = replace(case, wanted=wanted)
        stepped.append(case)
    return stepped


def _only_ratio(design: Design, plan: Plan, log: InputLog) -> RatioPlan:
    """Give the one way through a train that has nothing to shift, such as one with an idler."""
    for mesh in plan.meshes:
        if any(mesh.loose):
            cause = "a loose gear carries power only in a ratio that engages it."
            raise log.error(f"{mesh.place}, loose", cause, "Add [[ratio]] tables, or leave it out.")
    # Nothing is engaged by name, so a fault in the path lies in the stages.
    path, idling = _links(Ratio(name=DUTY), plan, log, "stage, shafts")
    log.given("duty, ratio", design.duty.ratio)
    return RatioPlan(DUTY, DUTY, tuple(path), tuple(idling), wanted=design.duty.ratio)


def plan_ratios(design: Design, plan: Plan, log: InputLog) -> tuple[RatioPlan, ...]:
    """Plan each `[[ratio]]`, with its share of the life. Without any, there is one."""
    log.given("vehicle, final_drive", design.vehicle.final_drive)
    log.given("vehicle, wheel_diameter", design.vehicle.wheel_diameter, "mm")
    if not design.ratio:
        return (_only_ratio(design, plan, log),)
    total = sum(table.share or 1.0 for table in design.ratio)
    cases: list[RatioPlan] = []
    for table in design.ratio:
        place = f"ratio {table.name}"
        here = log.at(place)
        if any(case.name.casefold() == table.name.casefold() for case in cases):
            raise here.error("name", "is used twice.", "Use another name.")
        if table.share is None and any(each.share for each in design.ratio):
            raise here.error("share", "is missing.", "Give every ratio its share, or none.")
        share = here.take("share", table.share, 1.0, "", "every ratio runs equally long") / total
        path, idling = _links(table, plan, here)
        wanted = _wanted(table, design, here)
        cases.append(RatioPlan(table.name, place, tuple(path), tuple(idling), share, wanted))
    return tuple(_in_geometric_steps(cases, plan, log))
