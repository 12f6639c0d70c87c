"""Fits what a stage leaves out to its centre distance: module, teeth and helix angle."""

from dataclasses import replace
from math import ceil, cos, floor, inf, radians
from typing import NamedTuple

import numpy as np

from gearwright.catalog.series import standard_modules
from gearwright.gears.involute import bisect
from gearwright.gears.pair import shift_sum, tight_center_distance
from gearwright.spec.stage import MOST_TEETH
from gearwright.train.input_log import InputLog
from gearwright.train.stages.cylindrical.stage_requirements import StageRequirements
from gearwright.train.stages.cylindrical.teeth import (
    Teeth,
    best_teeth,
    meshes_soundly,
    ratio_error,
    usual_teeth,
)

FEWEST_TEETH = 5
FINEST = 0.5  # finer modules are tried down to this share of the usual one
HELIX_REACH = radians(10)  # to either side of the usual angle
SLACK = 0.03  # modules by which given shifts may fall short of the distance; it adds backlash


class Fit(NamedTuple):
    """Holds a module and teeth, and requirements with the helix angle that goes with them."""

    requirements: StageRequirements
    module: float
    teeth: Teeth


def _given_shifts(requirements: StageRequirements) -> float | None:
    """Give the sum of the profile shifts, or None if either is left to take up the distance."""
    first, second = requirements.stage.profile_shift
    return None if first is None or second is None else first + second


def _slack(fit: Fit, distance: float) -> float:
    """Give the modules by which `distance` is wider than teeth with the given shifts need."""
    if _given_shifts(fit.requirements) is None:
        return 0.0
    blanks = fit.requirements.blanks(fit.module, fit.teeth, (1, 1))
    gears = zip(blanks, fit.requirements.stage.profile_shift, strict=True)
    with np.errstate(all="ignore"):
        tight = tight_center_distance(*(replace(gear, profile_shift=x) for gear, x in gears))
    return float(np.nan_to_num((distance - tight) / fit.module, nan=inf))


def _with_helix(fit: Fit, distance: float) -> Fit:
    """Turn a helix angle that is left out to take up the distance, where the shifts cannot."""
    requirements = fit.requirements
    if not requirements.free_helix or _given_shifts(requirements) is None:
        return fit

    def turned(angle: float) -> Fit:
        system = replace(requirements.system, helix_angle=float(angle))
        return fit._replace(requirements=replace(requirements, system=system))

    low = requirements.system.helix_angle - HELIX_REACH
    high = requirements.system.helix_angle + HELIX_REACH
    if abs(_slack(fit, distance)) < 1e-6 or not (
        _slack(turned(high), distance) < 0 < _slack(turned(low), distance)
    ):
        return fit
    return turned(bisect(lambda angle: -_slack(turned(angle), distance), low, high))


def _module_for(
    requirements: StageRequirements, teeth: Teeth, distance: float, log: InputLog
) -> Fit:
    """Fit a module to given teeth: the file's, a standard one, or else a special one."""
    shifts = _given_shifts(requirements)
    exact = 2 * distance * cos(requirements.system.helix_angle) / (sum(teeth) + 2 * (shifts or 0))
    module = requirements.module or min(standard_modules(), key=lambda each: abs(each - exact))
    fit = _with_helix(Fit(requirements, module, teeth), distance)
    blanks = fit.requirements.blanks(module, teeth, (1, 1))
    apart = 2 * distance > sum(gear.base_diameter for gear in blanks)
    # A standard module serves if the sum of shifts that it needs lies in this range.
    low, high = (-0.4, 1.2) if shifts is None else (shifts - 0.01, shifts + 0.1)
    if requirements.module or (apart and low <= shift_sum(*blanks, distance) <= high):
        return fit
    log.note(
        f"No standard module fits the teeth and centre distance of {log.place}, so its gears "
        "need a special cutter.",
        "Change or leave out the teeth or the center_distance.",
        urgent=True,
    )
    return Fit(requirements, floor(1e4 * exact) / 1e4, teeth)


def _teeth_sum(requirements: StageRequirements, module: float, distance: float) -> int:
    """Give the most teeth of this module that the distance holds, on both gears together."""
    span = 2 * distance * cos(requirements.system.helix_angle)
    return floor(span / module - 2 * (_given_shifts(requirements) or 0) + 1e-6)


def _teeth_for(requirements: StageRequirements, module: float, distance: float) -> list[Teeth]:
    """List the pairs of teeth of this module that the distance holds, the best first."""
    total = _teeth_sum(requirements, module, distance)
    # One tooth fewer leaves a gap, which only a free shift or a free helix angle can take up.
    rigid = _given_shifts(requirements) is not None and not requirements.free_helix
    totals = (total,) if rigid else (total, total - 1)
    options = [
        (count, each - count)
        for each in totals
        for count in (floor(each / (1 + requirements.ratio)), ceil(each / (1 + requirements.ratio)))
        if FEWEST_TEETH <= count <= MOST_TEETH and FEWEST_TEETH <= each - count <= MOST_TEETH
    ]
    return list(dict.fromkeys([best_teeth(requirements, options), *options])) if options else []


def fit_distance(requirements: StageRequirements, distance: float, log: InputLog) -> Fit:
    """Choose the coarsest teeth that are sound, meet the ratio and fill the centre distance.

    If no teeth do all that, give those that come nearest.
    """
    if requirements.stage.teeth:
        return _module_for(requirements, requirements.stage.teeth, distance, log)
    span = 2 * distance * cos(requirements.system.helix_angle)
    usual = span / sum(usual_teeth(requirements, 1.0))
    finer = [each for each in standard_modules()[::-1] if each <= usual] or [standard_modules()[0]]
    standard = [each for each in finer if each >= FINEST * finer[0]]
    modules = [requirements.module] if requirements.module else standard
    tried = []
    for module in modules:
        for teeth in _teeth_for(requirements, module, distance):
            fit = _with_helix(Fit(requirements, module, teeth), distance)
            slack = max(abs(_slack(fit, distance)), SLACK)
            faults = not meshes_soundly(*fit), ratio_error(requirements, teeth), slack
            if faults == (False, requirements.ratio_tolerance, SLACK):
                return fit
            tried.append((faults, fit))
    if not tried:
        room = max(_teeth_sum(requirements, modules[0], distance), 0)
        raise log.error(
            "center_distance",
            f"{distance:g} mm holds {room} teeth of "
            f"module {modules[0]:g}, and each gear needs {FEWEST_TEETH} to {MOST_TEETH}.",
            "Change the centre distance or the module.",
        )
    return min(tried, key=lambda each: each[0])[1]
