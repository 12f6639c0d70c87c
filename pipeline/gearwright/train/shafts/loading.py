"""Works out the loads on each shaft, and its bearings' reactions, from the flow of power."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from gearwright.drive import HIGH_END, LOW_END, Drive, Frame, OperatingCase, Shaft, ShaftDuty, Stage
from gearwright.drive.cases import pushed_bearing
from gearwright.drive.flow import Flow, torque_of
from gearwright.shafts.loads import Load, Vector
from gearwright.shafts.statics import reactions
from gearwright.train.topology.flows import flows_of
from gearwright.train.topology.plan import RatioPlan, ShaftPlan
from gearwright.train.topology.resolved_inputs import ResolvedInputs


def _net(components: Sequence[float]) -> float:
    """Add up components, and give exactly zero where they cancel but for round-off.

    The torques on an idler cancel, and so do its thrusts.
    """
    total = sum(components)
    return total if abs(total) > 1e-9 * max(map(abs, components)) else 0.0


def _total(vectors: list[Vector]) -> Vector:
    x, y, z = [_net(components) for components in zip(*vectors, strict=True)]
    return x, y, z


def _summed(loads: list[Load]) -> Load:
    """Add up the loads of the meshes and clutches on one gear."""
    force = _total([each.force for each in loads])
    moment = _total([each.moment for each in loads])
    return Load(loads[0].name, loads[0].position, force, moment)


@dataclass(frozen=True)
class Running:
    """Holds a shaft's nominal speed, power and torque in one case, and its gears' design loads."""

    speed: float
    power: float
    torque: float
    loads: tuple[Load, ...]
    share: float  # of the life

    def balanced(self, coupling: str, position: float) -> "Running":
        """Add the load of a coupling, which takes the torque that the other loads leave."""
        torque = -sum(load.moment[2] for load in self.loads)
        added = Load(coupling, position, moment=(0.0, 0.0, torque))
        return replace(self, loads=(*self.loads, added))

    def supported(
        self, shaft: str, bearings: tuple[str, str], positions: tuple[float, float], locating: int
    ) -> ShaftDuty:
        """Add the reactions of two bearings, of which the one of index `locating` takes thrust."""
        held = reactions(self.loads, bearings, positions, locating)
        return ShaftDuty(shaft, self.speed, self.power, self.torque, self.loads, held, self.share)


class GearLoads:
    """Gives the loads that placed stages put on their shafts, in each ratio."""

    def __init__(
        self, inputs: ResolvedInputs, stages: Sequence[Stage], frames: Mapping[str, Frame]
    ) -> None:
        self.stages = {stage.name: stage for stage in stages}
        flows = flows_of(inputs.plan, stages, inputs.duty)
        self.cases = list(zip(inputs.plan.ratios, flows, strict=True))
        self._frames = frames
        self._factor = inputs.duty.application_factor

    def on(self, shaft: ShaftPlan, positions: Mapping[str, float]) -> tuple[Running, ...]:
        """Give what a shaft carries in each ratio. `positions` are its gears', in order of z."""
        return tuple(self._running(shaft, positions, case, flow) for case, flow in self.cases)

    def _running(
        self, shaft: ShaftPlan, positions: Mapping[str, float], case: RatioPlan, flow: Flow
    ) -> Running:
        name = shaft.name
        by_gear: dict[str, list[Load]] = defaultdict(list)
        for link in (each for each in case.path if name in (each.driver, each.driven)):
            if link.mesh:
                stage = self.stages[link.name]
                for load in stage.loads(name, positions, self._frames, flow, self._factor):
                    by_gear[load.name].append(load)
            else:
                # A clutch between two shafts works through the hubs nearest to it.
                gear = list(positions)[0 if shaft.follows in (link.driver, link.driven) else -1]
                torque = 1000 * self._factor * flow.shaft_torques[link.name][name]
                by_gear[gear].append(Load(gear, positions[gear], moment=(0.0, 0.0, torque)))
        loads = tuple(_summed(each) for each in by_gear.values())
        speed = flow.speeds.get(name, 0.0)
        # An idler hands the power from tooth to tooth, and none of it enters its shaft.
        power = flow.powers[name] if any(load.moment[2] for load in loads) else 0.0
        return Running(speed, power, torque_of(power, speed), loads, case.share)


def _duty(shaft: Shaft, running: Running) -> ShaftDuty:
    """Add to the gears' loads those on the shaft's ends, and the bearings' reactions."""
    outside = [load for end in shaft.ends for load in end.outside_loads]
    running = replace(running, loads=(*running.loads, *outside))
    for coupling in shaft.couplings:
        running = running.balanced(coupling.name, coupling.position)
    first, second = shaft.bearings
    locating = HIGH_END if second.locating else LOW_END
    if shaft.arrangement == "opposed":
        locating = pushed_bearing(running.loads)
    names = first.name, second.name
    return running.supported(shaft.name, names, (first.position, second.position), locating)


def loaded(drive: Drive, inputs: ResolvedInputs) -> Drive:
    """Give the drive with the duty of `inputs`, and with the loads that follow in each ratio."""
    loads = GearLoads(inputs, drive.stages, {shaft.name: shaft.frame for shaft in drive.shafts})
    by_shaft = []
    for shaft in drive.shafts:
        positions = {gear.name: gear.position for gear in shaft.gears}
        runs = loads.on(inputs.plan.shaft(shaft.name), positions)
        by_shaft.append([_duty(shaft, running) for running in runs])
    cases = []
    for index, (case, flow) in enumerate(loads.cases):
        stages = (loads.stages[link.name] for link in case.path if link.mesh)
        meshes = tuple(duty for stage in stages for duty in stage.duties(flow))
        shafts = tuple(duties[index] for duties in by_shaft)
        cases.append(OperatingCase(case.name, meshes, shafts, case.share))
    return replace(
        drive,
        cases=tuple(cases),
        application_factor=inputs.duty.application_factor,
        life=inputs.duty.life,
        analysis=inputs.analysis,
    )
