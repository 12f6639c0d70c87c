"""Searches for the smallest drive that passes, by enlarging what its failed checks ask for."""

from collections import Counter
from dataclasses import replace

from gearwright.checks import Check, Remedy
from gearwright.errors import InputError
from gearwright.names import spoken
from gearwright.train.input_log import InputLog, ThinShaftError
from gearwright.train.placement.clearance import cramped_shafts
from gearwright.train.sizing.candidate import Candidate, build_candidate
from gearwright.train.stages.cylindrical.cutting import gears_to_grind
from gearwright.train.stages.kind import Enlargement
from gearwright.train.topology.plan import MeshPlan, Plan
from gearwright.train.topology.resolved_inputs import ResolvedInputs

SIZES_TRIED = 24
MOST_STIFFENED = 3  # how often a shaft is thickened for the sake of its gears


def _curable(candidate: Candidate) -> list[Check]:
    """List the failed checks that a larger size may cure."""
    checks = candidate.evaluation.checks
    return [check for check in checks if check.criterion.remedy and not check.passed]


def _too_limp(candidate: Candidate, plan: Plan, mesh: MeshPlan) -> str | None:
    """Name the shaft to thicken, where bending skews a mesh so that larger gears hardly help."""
    own_shafts = (shaft for shaft in plan.shafts if shaft.name in mesh.shafts)
    thinner = min(own_shafts, key=lambda shaft: candidate.body_diameters[shaft.name])
    steps = candidate.enlargement.steps.get(thinner.name, 0)
    may_grow = not thinner.table.gear_seat and steps < MOST_STIFFENED
    skewed = candidate.evaluation.stages[mesh.name].suffers_from_bending(mesh.name)
    return thinner.name if skewed and may_grow else None


def _to_enlarge(candidate: Candidate, plan: Plan) -> set[str]:
    """Name the stages and shafts that the failed checks ask to enlarge."""
    drive = candidate.evaluation.drive
    owners = {bearing.name: shaft.name for shaft in drive.shafts for bearing in shaft.bearings}
    cramped = cramped_shafts(drive)  # every pair, where the checks show only the closest
    weak_gears = set()
    names = set()
    for check in _curable(candidate):
        if check.criterion.remedy is Remedy.LARGER_GEAR:
            weak_gears.add(check.part)
        elif check.criterion.remedy is Remedy.ROOM_FOR_SHAFT:
            cramped.append({check.part})
        elif check.criterion.remedy is Remedy.THICKER_SHAFT:
            names.add(owners.get(check.part, check.part))
    for mesh in plan.meshes:
        if weak_gears & set(mesh.gears):
            names.add(_too_limp(candidate, plan, mesh) or candidate.leaders[mesh.name])
    for shafts in cramped:
        between = max(plan.meshes, key=lambda mesh: len(shafts & set(mesh.shafts)))
        names.add(candidate.leaders[between.name])
    return names


def _try_sizes(inputs: ResolvedInputs, start: Enlargement, log: InputLog) -> list[Candidate]:
    """Try ever larger sizes from `start`, while a failed check asks for one."""
    plan = inputs.plan
    steps = Counter(start.steps)
    tried: list[Candidate] = []
    errors: list[InputError] = []
    frozen_shafts: set[str] = set()  # may not be thickened again
    for _ in range(SIZES_TRIED):
        try:
            candidate = build_candidate(inputs, replace(start, steps=dict(steps)), log)
        except InputError as error:
            errors.append(error)
            # A shaft that was thickened too far for its gears goes back one size, and stays there.
            tables = {problem.place.steps[0] for problem in error.problems}
            spoilt = {
                each.name for each in plan.shafts if steps[each.name] and each.place in tables
            }
            if spoilt:
                steps.subtract(spoilt)
                frozen_shafts |= spoilt
                continue
            # Gears do not grow only to find room for grinding. Nor do they for a shaft that is too
            # thin for its spline: huge gears would thicken it by their weight, which is no cure.
            fixed = all(mesh.sized_by_file for mesh in plan.meshes)
            if fixed or start.ground or isinstance(error, ThinShaftError):
                break
            steps.update(mesh.name for mesh in plan.meshes)
            continue
        # A check that a larger size left as it was does not depend on the size.
        before = _curable(tried[-1]) if tried else []
        tried.append(candidate)
        if all(check in before for check in _curable(candidate)):
            break
        steps.update(_to_enlarge(candidate, plan) - frozen_shafts)
    if not tried:
        raise errors[0]
    return tried


def _best(tried: list[Candidate]) -> Candidate:
    return min(tried, key=lambda candidate: len(_curable(candidate)))


def _with_room_to_grind(plain: Candidate, inputs: ResolvedInputs, log: InputLog) -> Candidate:
    """Make room beside the gears that must be ground and cannot be, starting from the same sizes.

    The longer shafts bend more. Gears grow for that only if it cures every check that size can.
    Where the given sizes leave no room, the drive stays as it is, and fails its check.
    """
    meshes = inputs.plan.meshes
    ground = gears_to_grind(plain.evaluation.drive, meshes)
    if all(ground.values()):
        return plain
    try:
        tried = _try_sizes(inputs, replace(plain.enlargement, ground=frozenset(ground)), log)
    except InputError:
        return plain

    def grown(candidate: Candidate) -> list[str]:
        added = Counter(candidate.enlargement.steps) - Counter(plain.enlargement.steps)
        return [mesh.name for mesh in meshes if added[mesh.name] and not mesh.sized_by_file]

    best = _best([each for each in tried if not (_curable(each) and grown(each))])
    if gears_to_grind(best.evaluation.drive, meshes) == ground:
        return plain
    if grown(best):
        best.evaluation.log.note(
            f"The gears of {spoken(', '.join(grown(best)))} are larger than their load asks, "
            "because room for grinding makes the shafts longer, and they bend more.",
            "For a smaller drive, give a coarser quality that needs no grinding.",
        )
    return best


def search(inputs: ResolvedInputs, log: InputLog) -> Candidate:
    """Find the first drive that fails the fewest of the checks which a larger size can cure."""
    plain = _best(_try_sizes(inputs, Enlargement(), log))
    return _with_room_to_grind(plain, inputs, log)
