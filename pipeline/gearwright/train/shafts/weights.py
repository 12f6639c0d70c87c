"""Adds the gears' weights to a shaft's loads. They matter for large gears under a light load."""

from dataclasses import replace
from math import hypot, pi

from gearwright.drive import HIGH_END, LOW_END, Shaft, ShaftDuty
from gearwright.shafts.loads import Load
from gearwright.shafts.statics import reactions
from gearwright.train.shafts.shaft_requirements import ShaftRequirements

GRAVITY = 9.80665  # m/s², along −Y
HEAVY = 0.25  # the weights count when they exceed this share of the tooth forces


def gear_weights(shaft: Shaft | ShaftRequirements) -> tuple[Load, ...]:
    """Give each gear's weight, as a full disc to its reference circle with the shaft inside it."""
    loads = []
    for seat in shaft.gears:
        volume = pi / 4 * float(seat.gear.reference_diameter**2 * seat.gear.total_width)
        weight = GRAVITY * seat.material.density * 1e-9 * volume
        loads.append(Load(seat.name, seat.position, shaft.frame.to_local((0.0, -weight, 0.0))))
    return tuple(loads)


def radial_sum(loads: tuple[Load, ...]) -> float:
    """Add up the magnitudes of the forces across the shaft's axis."""
    return sum(hypot(*load.force[:2]) for load in loads)


def with_weights(
    shaft: Shaft | ShaftRequirements, duties: tuple[ShaftDuty, ...]
) -> tuple[ShaftDuty, ...]:
    """Give the duties with the gears' weights added, or no duties if the weights do not count."""
    weights = gear_weights(shaft)
    if radial_sum(weights) <= HEAVY * max(radial_sum(duty.loads) for duty in duties):
        return ()
    weighed = []
    for duty in duties:
        loads = (*duty.loads, *weights)
        first, second = duty.reactions
        locating = HIGH_END if abs(second.force[2]) > 0 else LOW_END  # as without the weights
        held = reactions(
            loads, (first.name, second.name), (first.position, second.position), locating
        )
        weighed.append(replace(duty, loads=loads, reactions=held))
    return tuple(weighed)
