"""Chooses the numbers of teeth that a stage leaves out."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice
from math import gcd

from gearwright.drive import GearMesh
from gearwright.errors import InputError
from gearwright.gears import quick
from gearwright.gears.forces import pitch_line_speed
from gearwright.gears.form import least_shift
from gearwright.spec.stage import MOST_TEETH
from gearwright.train.input_log import InputLog
from gearwright.train.stages.cylindrical.gear_checks import geometry_checks
from gearwright.train.stages.cylindrical.pair_geometry import mesh_gears
from gearwright.train.stages.cylindrical.stage_requirements import StageRequirements
from gearwright.train.topology.plan import ROLES

Teeth = tuple[int, int]
MOST_PINION_TEETH = 120
MOST_ADDED = 40  # the most teeth that the smaller gear may gain to mend a fault


def _with_mates(requirements: StageRequirements, smaller: int) -> list[Teeth]:
    """List the pairs of teeth nearest to the ratio, whose smaller gear has `smaller` teeth."""
    nearest = round(smaller * max(requirements.ratio, 1 / requirements.ratio))
    larger = (nearest, nearest + 1, max(nearest - 1, smaller))
    return [(smaller, each) if requirements.ratio >= 1 else (each, smaller) for each in larger]


def ratio_error(requirements: StageRequirements, teeth: Teeth) -> float:
    """Give the ratio's relative error. Any error within the tolerance counts as the tolerance."""
    return max(_error(requirements, teeth), requirements.ratio_tolerance)


def _error(requirements: StageRequirements, teeth: Teeth) -> float:
    return round(abs(teeth[1] / teeth[0] / requirements.ratio - 1), 9)


def best_teeth(requirements: StageRequirements, options: list[Teeth]) -> Teeth:
    """Choose the pair of teeth that best meets the ratio.

    Within the tolerance, a pair with no common factor wins, so that every tooth meets every other.
    """

    def rank(teeth: Teeth) -> tuple[float, bool, float, int]:
        common_factor = gcd(*teeth) > 1
        error = _error(requirements, teeth)
        return ratio_error(requirements, teeth), common_factor, error, -min(teeth)

    return min(options, key=rank)


def usual_teeth(requirements: StageRequirements, module: float) -> Teeth:
    """Choose the best teeth among the numbers that are usual for the speed and avoid undercut."""
    system = requirements.system
    speed = requirements.conditions.speed / min(requirements.ratio, 1)  # of the smaller gear
    usual = quick.usual_teeth(pitch_line_speed(replace(system, module=module), speed))
    smaller_gear = 1 if requirements.ratio < 1 else 0
    shift = requirements.stage.profile_shift[smaller_gear] or 0.0
    free_of_undercut = (
        count
        for count in range(usual[0], 100)
        if least_shift(replace(system, teeth=count)) <= shift
    )
    fewest = next(free_of_undercut, 100)
    counts = range(fewest, max(usual.stop, fewest + 3))
    options = [teeth for count in counts for teeth in _with_mates(requirements, count)]
    return best_teeth(requirements, options)


def larger_teeth(requirements: StageRequirements, teeth: Teeth) -> Iterator[Teeth]:
    """Yield the best pair of teeth for each larger number of teeth on the smaller gear."""
    for count in range(min(teeth) + 1, MOST_PINION_TEETH + 1):
        more = best_teeth(requirements, _with_mates(requirements, count))
        if max(more) <= MOST_TEETH:
            yield more


def meshes_soundly(requirements: StageRequirements, module: float, teeth: Teeth) -> bool:
    """Say whether these teeth can be cut, and pass every check of their geometry."""
    try:
        blanks = requirements.blanks(module, teeth, (module, module))
        pair = mesh_gears(requirements.stage, blanks, InputLog(""))
    except InputError:
        return False
    return all(check.passed for check in geometry_checks((GearMesh("trial", ROLES, pair),)))


def mended(requirements: StageRequirements, module: float, teeth: Teeth) -> Teeth:
    """Give the fewest teeth from `teeth` on that mesh soundly and, if any can, meet the ratio."""
    options = [teeth, *islice(larger_teeth(requirements, teeth), MOST_ADDED)]
    options.sort(key=lambda each: ratio_error(requirements, each) > requirements.ratio_tolerance)
    return next((each for each in options if meshes_soundly(requirements, module, each)), teeth)
