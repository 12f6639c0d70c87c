"""Places each shaft's frame in the drive. Directions about an axis are angles in the XY plane."""

from collections.abc import Mapping
from itertools import permutations
from math import acos, atan2, degrees, dist, radians, remainder, tau

from gearwright.drive import Frame, Stage
from gearwright.names import spoken
from gearwright.train.input_log import InputLog
from gearwright.train.stages.kind import SizedStages
from gearwright.train.topology.plan import INPUT, SAME_DISTANCE, Plan, ShaftPlan

AROUND = (0.0, 180.0, 90.0, 270.0)  # the directions in which a gearbox's shafts go, in turn


def _direction(start: Frame, end: Frame) -> float:
    x, y, _ = start.offset_to(end)
    return atan2(y, x)


def _place(shaft: ShaftPlan, mates: dict[Frame, Stage], usual: float, log: InputLog) -> Frame:
    """Place a shaft at the right distance from each mate that has its place already."""
    (first, stage), *others = mates.items()
    wanted = radians(usual if shaft.table.angle is None else shaft.table.angle)
    angle = wanted
    reason = "by the arrangement"
    if others:
        # The three axes form a triangle, which can lie to either side of the two placed axes.
        other, other_stage = others[0]
        reach = stage.center_distance
        base = dist(first.origin, other.origin)
        cosine = (reach**2 + base**2 - other_stage.center_distance**2) / (2 * reach * base)
        opening = acos(min(max(cosine, -1), 1))
        corners = (_direction(first, other) + sign * opening for sign in (1, -1))
        angle = min(corners, key=lambda each: round(abs(remainder(each - wanted, tau)), 9))
        reason = "set by its two meshes"
    given = None if others else shaft.table.angle
    log.take("angle", given, round(degrees(angle), 9), "°", reason)
    frame = stage.place(first, angle)
    if any(
        abs(dist(frame.origin, mate.origin) - each.center_distance) > SAME_DISTANCE
        for mate, each in mates.items()
    ):
        distances = " and ".join(f"{each.center_distance:g}" for each in mates.values())
        cause = f"no place is {distances} mm from the shafts with which it meshes."
        raise log.error("angle", cause, "Change those shafts' angle, or the teeth.")
    return frame


def _clear_of_driver(
    shaft: ShaftPlan, usual: float, plan: Plan, sized: SizedStages, placed: Mapping[str, Frame]
) -> float:
    """Give the direction straight on beyond an idler, if `usual` hits the idler's other mate."""
    for own, other in permutations(plan.meshes, 2):
        for idler in set(own.gears) & set(other.gears):
            own_side = 1 - own.gears.index(idler)
            other_side = 1 - other.gears.index(idler)
            middle = placed.get(plan.axis_of(own.shafts[1 - own_side]))
            driver = placed.get(plan.axis_of(other.shafts[other_side]))
            if plan.axis_of(own.shafts[own_side]) != shaft.name or not (middle and driver):
                continue
            frame = sized.stages[own.name].place(middle, radians(usual))
            own_tips = sized.gears[own.gears[own_side]].tip_diameter
            other_tips = sized.gears[other.gears[other_side]].tip_diameter
            if 2 * dist(frame.origin, driver.origin) < own_tips + other_tips:
                return degrees(_direction(driver, middle))
    return usual


def place_axes(plan: Plan, sized: SizedStages, fold: float, log: InputLog) -> dict[str, Frame]:
    """Give each shaft its frame. The input's frame is the drive's own.

    Every second stage of a reducer is turned by `fold` degrees.
    """
    placed = {INPUT: Frame()}
    waiting = [shaft for shaft in plan.shafts if not shaft.follows and shaft.name != INPUT]
    for shaft in plan.shafts:
        if shaft not in waiting and shaft.table.angle is not None:
            cause = "its axis is the origin, or that of the shaft with which it is in line."
            raise log.error(f"{shaft.place}, angle", cause, "Leave it out.")

    def mates(shaft: ShaftPlan) -> dict[Frame, Stage]:
        """Give the stages that join a shaft to placed axes, by the frame of each axis."""
        return {
            placed[plan.axis_of(other)]: sized.stages[mesh.name]
            for mesh in plan.meshes
            for own, other in (mesh.shafts, mesh.shafts[::-1])
            if plan.axis_of(own) == shaft.name and plan.axis_of(other) in placed
        }

    while waiting:
        shaft = next(each for each in waiting if mates(each))
        waiting.remove(shaft)
        count = len(placed) - 1
        usual = AROUND[count % 4] if plan.arrangement == "gearbox" else fold * (count % 2)
        if len(mates(shaft)) == 1:
            usual = _clear_of_driver(shaft, usual, plan, sized, placed)
        frame = _place(shaft, mates(shaft), usual, log.at(shaft.place))
        for other, taken in placed.items():
            if dist(taken.origin, frame.origin) < 1e-3:
                raise log.error(
                    f"{shaft.place}, angle",
                    f"it puts this shaft on the axis of the {spoken(other)}.",
                    'Change it, or use arrangement = "coaxial" or, in a gearbox, in_line_with.',
                )
        placed[shaft.name] = frame
    return {shaft.name: placed[plan.axis_of(shaft.name)] for shaft in plan.shafts}
