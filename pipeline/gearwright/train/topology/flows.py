"""Sets up the speed equations of each ratio, and solves them for the drive's duty."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace

from gearwright.drive import Stage
from gearwright.drive.flow import Equation, Flow, solve_flow
from gearwright.train.topology.duty import Duty
from gearwright.train.topology.plan import INPUT, OUTPUT, MeshPlan, Plan, RatioPlan


@dataclass(frozen=True, order=True)
class Demand:
    """Holds the load that a stage is sized for, at its pinion."""

    torque: float  # N·m, the largest of any ratio
    speed: float  # rpm, in that ratio
    share: float  # of the life, in which the stage is loaded at all


def _flow(duty: Duty, case: RatioPlan, of_stages: Mapping[str, list[Equation]]) -> Flow:
    """Solve the flow of one ratio. `of_stages` holds the speed equations of each stage."""
    equations = []
    for link in (*case.path, *case.idling):
        if link.mesh is None:
            equations.append(Equation(link.name, {link.driver: 1, link.driven: -1}))
        else:
            of_stage = of_stages[link.name]
            equations += [replace(each, efficiency=duty.mesh_efficiency) for each in of_stage]
    both_bearings = duty.bearing_efficiency**2
    return solve_flow(equations, INPUT, OUTPUT, duty.speed, duty.power, both_bearings)


def flows_of(plan: Plan, stages: Iterable[Stage], duty: Duty) -> list[Flow]:
    """Give the flow through the sized stages in each of the plan's ratios."""
    equations = {stage.name: stage.speed_equations() for stage in stages}
    return [_flow(duty, case, equations) for case in plan.ratios]


def demand_on(mesh: MeshPlan, plan: Plan, duty: Duty, ratios: Mapping[str, float]) -> Demand:
    """Estimate the load on a stage from the `ratios` that all stages have, or are meant to have."""
    # Only magnitudes count here, so a stage of any kind can stand in as a plain pair.
    equations = {
        each.name: [Equation(each.name, {each.shafts[0]: 1, each.shafts[1]: ratios[each.name]})]
        for each in plan.meshes
    }
    shaft = mesh.shafts[0]
    demands = []
    for case in plan.ratios:
        if any(link.mesh is mesh for link in case.path):
            flow = _flow(duty, case, equations)
            torque = flow.tooth_torques[mesh.name][shaft]
            demands.append(Demand(abs(torque), abs(flow.speeds[shaft]), case.share))
    return replace(max(demands), share=sum(each.share for each in demands))
