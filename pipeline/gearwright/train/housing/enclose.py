"""Designs the housing round the laid-out shafts."""

from collections.abc import Mapping, Sequence
from itertools import permutations
from math import dist

from gearwright.drive import Shaft
from gearwright.drive.housing import Cover, Housing, Ring, Span
from gearwright.train.housing.covers import (
    RUNNING_GAP,
    boss_faces,
    coupling_beyond,
    cover_of,
    cover_rims,
)
from gearwright.train.housing.end_play import chain_of
from gearwright.train.housing.seats import Seat, inside_length, seats_of
from gearwright.train.housing.shell import Shell, split_levels, wall_thickness
from gearwright.train.placement.clearance import Cylinder, turning_parts
from gearwright.train.shafts.play_limits import play_limits

Limits = Mapping[str, Span | None]  # each shaft's limits of end play, if the design file gives them


def _covered(shafts: Sequence[Shaft], given: Limits) -> tuple[list[Seat], dict[str, Cover]]:
    """Give the seats of all bearings, and the covers by the name of their bearing."""
    seats = seats_of(shafts, {each.name: play_limits(each, given[each.name]) for each in shafts})
    low, high = inside_length(seats)
    wall = wall_thickness(shafts)
    splits = split_levels(shafts)
    faces = boss_faces(seats, (low - wall, high + wall))
    return seats, {
        seat.mounted.name: cover_of(seat, seats, faces[seat.mounted.name], splits)
        for seat in seats
        if seat.in_wall
    }


def least_overhangs(shafts: Sequence[Shaft], given: Limits) -> dict[str, float]:
    """Give the overhang at which each coupling clears every cover in its way, by shaft."""
    seats, covers = _covered(shafts, given)
    least = {}
    for seat in seats:
        if half := coupling_beyond(seat):
            reach = max(
                cover.reach
                for cover in covers.values()
                if cover.side == seat.side
                and 2 * dist(cover.rings[0].axis, seat.shaft.axis)
                < cover.diameter + half.coupling.outer_diameter + 2 * RUNNING_GAP
            )
            beyond = reach - seat.side * seat.mounted.position
            least[seat.shaft.name] = beyond + seat.gap + RUNNING_GAP + half.length / 2
    return least


def _seats_are_whole(seats: Sequence[Seat]) -> bool:
    """Say whether every outer ring keeps clear of all parts of the other shafts."""
    for seat, other in permutations(seats, 2):
        own = seat.mounted
        ring = other.mounted
        apart = dist(seat.shaft.axis, other.shaft.axis)
        bearing = Cylinder(
            ring.name, ring.position, ring.bearing.width, ring.bearing.outer_diameter
        )
        if other.shaft is not seat.shaft and any(
            2 * abs(each.middle - own.position) < each.length + own.bearing.width - 1e-6
            and 2 * apart < each.diameter + own.bearing.outer_diameter + 1
            for each in (bearing, *turning_parts(other.shaft))
        ):
            return False
    return True


def enclose(shafts: Sequence[Shaft], given: Limits, oil_level: float | None) -> Housing:
    """Design the housing round the laid-out shafts."""
    seats, covers = _covered(shafts, given)
    faces = {bearing: cover.face for bearing, cover in covers.items()}
    shell = Shell(shafts, seats, faces, oil_level)
    chains = {
        low.shaft.name: chain_of((low, high), faces, play_limits(low.shaft, given[low.shaft.name]))
        for low, high in zip(seats[::2], seats[1::2], strict=True)
    }
    shims = {
        seat.shaft.name: Ring.between(
            seat.shaft.axis,
            seat.stop - seat.side * seat.shim,
            seat.stop,
            seat.mounted.bearing.outer_diameter,
            seat.shoulder,
        )
        for seat in seats
        if seat.shim
    }
    cut_open = any(width < 0.1 for width, _ in cover_rims(covers.values()))
    return Housing(
        wall=shell.wall,
        outer=shell.outer,
        inner=shell.inner,
        length=shell.length,
        partitions=shell.partitions,
        blocks=shell.blocks,
        bosses=shell.bosses,
        voids=shell.voids,
        passages=shell.passages,
        splits=split_levels(shafts),
        screws=shell.screws,
        feet=shell.feet,
        covers=tuple(covers.values()),
        shims=shims,
        plugs=shell.plugs,
        chains=chains,
        fits=_seats_are_whole(seats) and not cut_open,
    )
