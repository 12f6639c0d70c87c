"""Builds and checks the axial dimension chain that sets each shaft's end play.

A bearing's own axial clearance is not in the chain.
"""

from gearwright.checks import Check
from gearwright.drive.housing import SHIM_TOLERANCE, Chain, Link, Span, shim_range
from gearwright.train import criteria
from gearwright.train.housing.seats import Seat
from gearwright.train.housing.tolerances import (
    general_tolerance,
    thickness_deviations,
    width_deviations,
)

HOUSING = "housing"
_FINE = 0.1  # mm, on the lengths that hold a locating bearing


def _link(part: str, what: str, ends: Span, deviations: Span | None, sense: int) -> Link:
    """Make a link of a chain. A length with no deviations of its own has the general tolerance."""
    start, end = sorted(ends)
    tolerance = general_tolerance(end - start)
    return Link(part, what, start, end, *(deviations or (-tolerance, tolerance)), sense)


def _width(seat: Seat, what: str = "width") -> Link:
    deviations = width_deviations(seat.mounted.bearing)
    return _link(seat.mounted.name, what, (seat.inner_face, seat.outer_face), deviations, -1)


def cover_name(seat: Seat) -> str:
    """Give the name of the cover over a seat."""
    return seat.mounted.name.replace("_bearing_", "_cover_")


def _located(seat: Seat, faces: dict[str, float]) -> list[Link]:
    """List the links of a locating bearing: its play on the shaft, then that in the housing."""
    shaft = seat.shaft
    name = f"{seat.mounted.name}_circlip"
    ring = next(each.circlip for each in shaft.circlips if each.name == name)
    far_wall = seat.outer_face + seat.side * ring.groove_width
    back = far_wall - seat.side * ring.thickness
    links = [
        _link(
            shaft.name, "shoulder to groove's far wall", (seat.inner_face, far_wall), (0, _FINE), 1
        ),
        _width(seat, "inner ring's width"),
        _link(name, "thickness", (back, far_wall), thickness_deviations(ring), -1),
        _width(seat, "outer ring's width"),
    ]
    if not seat.in_wall:
        ends = seat.inner_face, seat.stop
        return [*links, _link(HOUSING, "shoulder to shoulder", ends, (0, _FINE), 1)]
    face = faces[seat.mounted.name]
    return [
        *links,
        _link(HOUSING, "shoulder to cover's face", (seat.inner_face, face), (0, _FINE), 1),
        _link(cover_name(seat), "spigot", (seat.stop, face), (-_FINE, 0), -1),
    ]


def _across(seats: tuple[Seat, Seat], faces: dict[str, float]) -> list[Link]:
    """List the links from the stop at one end of a shaft to the stop at its other end."""
    low, high = seats
    ends = [faces.get(seat.mounted.name, seat.stop) for seat in seats]
    links = [_link(HOUSING, "face to face", (ends[0], ends[1]), None, 1)]
    links += [
        _link(cover_name(seat), "spigot", (seat.stop, end), (-_FINE, 0), -1)
        for seat, end in zip(seats, ends, strict=True)
        if seat.in_wall
    ]
    shoulders = low.inner_face, high.inner_face
    between = _link(low.shaft.name, "shoulder to shoulder", shoulders, None, -1)
    return [*links, _width(low), between, _width(high)]


def chain_of(seats: tuple[Seat, Seat], faces: dict[str, float], limits: Span) -> Chain:
    """Build a shaft's chain. `faces` holds the z of each cover's boss, by bearing."""
    kind = seats[0].shaft.arrangement
    if kind == "located":
        links = _located(next(seat for seat in seats if seat.mounted.locating), faces)
    else:
        # The rollers of a cylindrical bearing slide, so its rings stop nothing.
        links = [] if any(seat.lip for seat in seats) else _across(seats, faces)
    return Chain(kind, tuple(links), limits)


def end_play(chain: Chain) -> Span:
    """Give the least and the most end play, in the worst case.

    Opposed bearings have a shim, which is ground once the parts are measured. It takes up all other
    tolerances in its chain.
    """
    if chain.arrangement == "opposed":
        return chain.limits[0], chain.limits[0] + SHIM_TOLERANCE
    return chain.extremes


def end_play_checks(shaft: str, chain: Chain) -> list[Check]:
    """Check the most end play, and the least play or the thinnest shim, if the chain has links."""
    if not chain.links:
        return []
    least, most = end_play(chain)
    method = "the axial dimension chain, every link at its worst"
    checks = [criteria.END_PLAY.check(shaft, most, chain.limits[1], method)]
    if chain.arrangement == "opposed":
        method = "the axial dimension chain at its worst, less the play: it must leave a shim"
        checks.append(criteria.THINNEST_SHIM.check(shaft, shim_range(chain)[0], 0.1, method))
    else:
        checks.append(criteria.LEAST_END_PLAY.check(shaft, least, chain.limits[0], method))
    return checks
