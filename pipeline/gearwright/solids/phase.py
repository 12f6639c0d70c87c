"""Finds how far to turn each part, so that every tooth stands in the middle of its mate's gap."""

from math import atan2, pi, remainder

from gearwright.drive import Drive, GearMesh
from gearwright.errors import StageError


def _phase_error(drive: Drive, mesh: GearMesh, turns: dict[str, float]) -> float:
    """Give how far a mesh's teeth are from centred in their gaps, where 2π is one pitch.

    Each gear's phase is the angle from its tooth 0 to the line of centres, times its teeth.
    Rolling keeps the sum of the two, and the sum is π when a tooth points into a gap.
    """
    shafts = [drive.shaft_of(name) for name in mesh.gears]
    z = drive.gear(mesh.gears[0]).position
    total = 0.0
    for name, own, mate in zip(mesh.gears, shafts, shafts[::-1], strict=True):
        mounted = drive.gear(name)
        to_mate = atan2(mate.axis[1] - own.axis[1], mate.axis[0] - own.axis[0])
        tooth = pi / 2 + turns[name] + mounted.gear.twist(z - mounted.position)
        total += mounted.gear.teeth * (to_mate - tooth)
    return remainder(total - pi, 2 * pi)


def part_turns(drive: Drive) -> dict[str, float]:
    """Give each shaft's and gear's turn about +Z, in radians. A train's first shaft has none."""
    loose = {
        gear
        for mesh in drive.meshes
        for gear, free in zip(mesh.gears, mesh.loose, strict=True)
        if free
    }
    # What turns as one: a shaft with its fixed gears, or a loose gear.
    bodies = [
        [shaft.name, *(gear.name for gear in shaft.gears if gear.name not in loose)]
        for shaft in drive.shafts
    ]
    body_of = {name: body for body in bodies + [[gear] for gear in sorted(loose)] for name in body}
    turns: dict[str, float] = {}

    def follow(body: list[str], turn: float) -> None:
        turns.update(dict.fromkeys(body, turn))
        for mesh in drive.meshes:
            for own, mate in (mesh.gears, mesh.gears[::-1]):
                if own in body and mate not in turns:
                    error = _phase_error(drive, mesh, turns | {mate: 0.0})
                    follow(body_of[mate], float(error / drive.gear(mate).gear.teeth))

    for name, body in body_of.items():
        if name not in turns:
            follow(body, 0.0)
    # A mesh that closes a loop finds both its gears already turned.
    for mesh in drive.meshes:
        pair = mesh.pair
        if pair.pinion.helix_angle and pair.pinion.hand == pair.wheel.hand:
            raise StageError(
                f"cad, {mesh.name}: both gears have the same hand, so they cannot mesh"
            )
        play = pair.circumferential_backlash / pair.working_diameters[0] * pair.pinion.teeth
        if abs(_phase_error(drive, mesh, turns)) > max(play, 0.0) + 1e-9:
            raise StageError(
                f"cad, {mesh.name}: other meshes already fix both its shafts, and its teeth collide"
            )
    return turns
