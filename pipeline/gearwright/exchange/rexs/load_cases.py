"""Traces the power through a model in each load case, and chooses the case that is the duty."""

from dataclasses import dataclass
from math import pi

from gearwright.errors import InputError
from gearwright.exchange.rexs.model import (
    CHANGED,
    LEFT_OUT,
    Component,
    LoadCase,
    Model,
)
from gearwright.exchange.rexs.train import Axle, Pair, Train

Link = Pair | Component  # a mesh, or a clutch between two shafts
_NO_DUTY = "Give the model a speed, and a torque that enters one shaft and leaves another."


@dataclass(frozen=True)
class Running:
    """Describes one load case. Speed and torque are the input's, signed about its own u."""

    name: str
    shift: int
    share: float | None
    source: Axle
    sink: Axle
    speed: float
    torque: float
    efficiency: float  # 1, unless the model gives both torques
    path: tuple[Link, ...]


def _engaged(clutch: Component | None, shift: int) -> bool:
    """Say whether a clutch is closed in a shift position. Without a clutch, power always passes."""
    if clutch is None:
        return True
    states = clutch.flags("is_engaged")
    if not 1 <= shift <= len(states):
        raise clutch.error(f"is_engaged has no entry for gear {shift}.")
    return states[shift - 1]


def shaft_speeds(
    train: Train, start: Axle, shift: int
) -> dict[Axle, tuple[float, tuple[Link, ...]]]:
    """Give each driven shaft's turns about z for one turn of `start`, and the links to it."""
    links: list[tuple[Link, tuple[Axle, Axle], float]] = [
        (clutch, ends, 1.0) for clutch, ends in train.joins.items() if _engaged(clutch, shift)
    ]
    for pair in train.pairs:
        if all(_engaged(gear.carrier.clutch, shift) for gear in pair.gears):
            teeth = [gear.last.needed("number_of_teeth") for gear in pair.gears]
            links.append((pair, pair.shafts, -teeth[0] / teeth[1]))
    found: dict[Axle, tuple[float, tuple[Link, ...]]] = {start: (1.0, ())}
    queue = [start]
    for shaft in queue:
        for link, ends, step in (each for each in links if shaft in each[1]):
            other = ends[1] if ends[0] is shaft else ends[0]
            factor = step if ends[0] is shaft else 1 / step
            if other not in found:
                speed, path = found[shaft]
                found[other] = speed * factor, (*path, link)
                queue.append(other)
    return found


def torque_loads(model: Model, train: Train) -> dict[Component, Axle]:
    """Give the loads through which torque enters or leaves, each with its shaft or hub."""
    return {
        load: axle
        for shaft, axle in train.axles.items()
        for load in model.related("assembly", shaft, "part", "external_load")
        if any(load.flags("transmits_torque") + load.flags("defines_torque"))
    }


def _running(model: Model, train: Train, case: LoadCase, number: int) -> Running | None:
    """Work out a load case's speed, torque and path. A case that carries no power gives None."""

    def value(component: Component, key: str) -> float | None:
        """Read a component's number as this load case sets it."""
        return case.of(component, key).number(key)

    (unit,) = model.all("gear_unit")
    loads = torque_loads(model, train)
    ends = list(dict.fromkeys(axle.shaft for axle in loads.values()))
    if len(ends) != 2:
        cause = f"torque enters or leaves at {len(ends)} shafts, and a design has two."
        raise InputError(f"{cause}\n{_NO_DUTY}")
    shift = int(value(unit, "gear_shift_index") or 1)
    turning = shaft_speeds(train, ends[0], shift)
    if ends[1] not in turning:
        model.note(LEFT_OUT, f"Load case {number}, in which nothing links input and output.")
        return None
    speeds = []  # of the first end, as each shaft implies it; a defining shaft comes first
    for axle in sorted(turning, key=lambda each: not any(each.component.flags("defines_speed"))):
        if speed := value(axle.component, "rotational_speed"):
            speeds.append(speed * axle.sense / turning[axle][0])
    if not speeds:
        return None
    powers = dict.fromkeys(ends, 0.0)  # N·m·rpm, positive where it enters
    for load, axle in loads.items():
        speed = speeds[0] * turning[axle.shaft][0] * axle.sense
        torque = value(load, "torque_around_u_axis")
        powers[axle.shaft] += torque * speed if torque else (value(load, "power") or 0) * 3e4 / pi
    sink, source = sorted(ends, key=lambda end: powers[end])
    if not (power := powers[source] or -powers[sink]):
        return None
    if powers[source] < 0 or powers[sink] > 0:
        raise InputError(f"in load case {number}, the two torques do not balance.\n{_NO_DUTY}")
    speed = speeds[0] * turning[source][0] * source.sense
    path = turning[ends[1]][1]
    return Running(
        case.name,
        shift,
        value(unit, "operating_time_fraction"),
        source,
        sink,
        speed,
        power / speed,
        -powers[sink] / power or 1.0,
        path if source is ends[0] else path[::-1],
    )


def _words(case: Running) -> str:
    share = "" if case.share is None else f" for {case.share:g} %"
    return f"{case.torque:g} N·m at {case.speed:g} rpm{share}"


def load_cases(model: Model, train: Train) -> tuple[Running, list[Running]]:
    """Give the case of the largest torque, which is the duty, and all in which the input drives."""
    listed = model.cases or [LoadCase("", {})]
    if len(listed) > 1000:
        raise InputError("it has more than 1000 load cases.\nSum them into fewer classes.")
    found = [_running(model, train, case, number) for number, case in enumerate(listed, 1)]
    if not (cases := [each for each in found if each]):
        raise InputError(f"no load case gives both a speed and a torque.\n{_NO_DUTY}")
    if len(cases) < len(found):
        model.note(LEFT_OUT, f"Load cases without speed or torque: {len(found) - len(cases)}.")
    # The shaft that drives for longest is the input.
    source = max(
        (case.source for case in cases),
        key=lambda shaft: sum(case.share or 1 for case in cases if case.source is shaft),
    )
    if back := [each for each in cases if each.source is not source]:
        model.note(LEFT_OUT, f"Cases in which the output drives: {'; '.join(map(_words, back))}.")
    cases = [each for each in cases if each.source is source]
    duty = max(cases, key=lambda each: abs(each.torque))
    if len({(f"{each.speed:.6g}", f"{each.torque:.6g}") for each in cases}) > 1:
        model.note(
            CHANGED,
            f"A design has one duty, so the case of the largest torque, {duty.torque:g} N·m at "
            f"{duty.speed:g} rpm, runs for the whole life. No other speed is checked. The model "
            f"has: {'; '.join(map(_words, cases))}.",
        )
    return duty, cases
