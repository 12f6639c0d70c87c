"""Designs the covers that close the bearing bores in the end walls, with their seals and screws."""

from collections.abc import Iterable, Sequence
from math import ceil, cos, dist, pi, sin

from gearwright.catalog.screws import Screw, screw, screw_length
from gearwright.catalog.seals import Seal
from gearwright.drive import HIGH_END, LOW_END, MountedCoupling
from gearwright.drive.housing import Cover, Point, Ring, Screws, Span
from gearwright.train import bought_parts as bought
from gearwright.train.housing.end_play import cover_name
from gearwright.train.housing.seats import Seat

RUNNING_GAP = 1.0  # mm from a cover to what turns, beyond the shaft's play
ENGAGEMENT = 1.25  # of a screw's thread in cast iron, in diameters
_WEB = 1.5  # mm of the cover that is left behind a seal


def coupling_beyond(seat: Seat) -> MountedCoupling | None:
    """Give the coupling outside a seat, if the shaft goes on through the cover to one."""
    return seat.shaft.ends[HIGH_END if seat.side > 0 else LOW_END].coupling


def _seal(seat: Seat) -> Seal | None:
    return bought.seal(seat.mounted.bearing.bore) if coupling_beyond(seat) else None


def _screw(seat: Seat) -> Screw:
    return screw(1 + seat.mounted.bearing.outer_diameter / 16)


def _widest(seat: Seat) -> float:
    """Give the outer diameter of the bearing, or of its seal if that is larger."""
    seal = _seal(seat)
    return max(seat.mounted.bearing.outer_diameter, seal.outer_diameter if seal else 0)


def _hub_radius(seat: Seat) -> float:
    seal = _seal(seat)
    hollow = max(seat.shoulder, seal.outer_diameter if seal else 0)
    return max(seat.mounted.bearing.outer_diameter / 2, hollow / 2 + 2)


def _screw_circle(seat: Seat) -> float:
    """Give the radius of the circle on which the cover's screws lie."""
    return ceil(2 * (_hub_radius(seat) + _screw(seat).head_radius + 0.5)) / 2


def flange_radius(seat: Seat) -> float:
    """Give the radius of a cover's flange, and of the boss under it."""
    return float(ceil(_screw_circle(seat) + _screw(seat).head_radius + 0.5))


def _neighbours(seat: Seat, seats: Sequence[Seat]) -> list[Seat]:
    """List the other seats in the same wall whose flanges would overlap this seat's flange."""
    return [
        other
        for other in seats
        if other is not seat
        and (other.in_wall, other.side) == (True, seat.side)
        and dist(seat.shaft.axis, other.shaft.axis) < flange_radius(seat) + flange_radius(other) + 1
    ]


def boss_faces(seats: Sequence[Seat], outside: Span) -> dict[str, float]:
    """Give the z of each boss's face, by bearing. Bosses that run into each other share a face."""
    in_walls = [seat for seat in seats if seat.in_wall]
    reach = {
        seat.mounted.name: max(
            seat.side * seat.stop + seat.usual_length,
            seat.side * outside[seat.side > 0] + 1,
            # Deep enough that no tapped hole breaks into the oil.
            seat.side * seat.inner_face + 2 * _screw(seat).diameter,
        )
        for seat in in_walls
    }
    for _ in in_walls:  # each pass carries the longest reach on to the next neighbour
        for seat in in_walls:
            near = (reach[each.mounted.name] for each in (seat, *_neighbours(seat, seats)))
            reach[seat.mounted.name] = max(near)
    return {
        seat.mounted.name: seat.side * ceil(2 * reach[seat.mounted.name]) / 2 for seat in in_walls
    }


def _flats(seat: Seat, seats: Sequence[Seat]) -> tuple[tuple[Point, float], ...]:
    """Give the flats that cut off a flange midway between its hub and each neighbour's hub."""
    flats = []
    for other in _neighbours(seat, seats):
        x, y = seat.shaft.axis
        apart = dist(seat.shaft.axis, other.shaft.axis)
        towards = (other.shaft.axis[0] - x) / apart, (other.shaft.axis[1] - y) / apart
        own = _hub_radius(seat)
        others = _hub_radius(other)
        if own + others + 1 > apart:
            own = _widest(seat) / 2
            others = _widest(other) / 2
        flats.append((towards, (apart + own - others) / 2 - 0.25))
    return tuple(flats)


def _screw_places(
    seat: Seat, flats: Sequence[tuple[Point, float]], splits: Sequence[float]
) -> list[Point]:
    """Spread a cover's screws as evenly as its flats and the housing's splits allow."""
    x, y = seat.shaft.axis
    size = _screw(seat)
    radius = _screw_circle(seat)
    count = 4 + 2 * int(seat.mounted.bearing.outer_diameter // 90)

    def pattern(count: int, offset: float) -> list[Point]:
        """Give `count` even places, turned by `offset` pitches, less those with no room."""
        angles = (2 * pi * (index + offset) / count for index in range(count))
        return [
            (round(x + across, 6), round(y + up, 6))
            for across, up in ((radius * cos(each), radius * sin(each)) for each in angles)
            if all(across * way[0] + up * way[1] + size.head_radius < far for way, far in flats)
            and all(abs(y + up - split) > size.diameter / 2 + 1 for split in splits)
        ]

    counts = count, count + 2, count + 4
    tried = [pattern(number, offset) for number in counts for offset in (0.5, 0.25, 0)]
    return max(tried, key=lambda places: min(len(places), count))


def cover_of(seat: Seat, seats: Sequence[Seat], face: float, splits: Sequence[float]) -> Cover:
    """Design the cover of a seat, which is screwed to the boss's face at z = `face`."""
    shaft = seat.shaft
    side = seat.side
    bearing = seat.mounted.bearing
    size = _screw(seat)

    def ring(near: float, far: float, diameter: float, bore: float = 0.0) -> Ring:
        """Make a ring between two distances outwards along the shaft."""
        return Ring.between(shaft.axis, side * near, side * far, diameter, bore)

    # Places from here on are distances outwards along the shaft: z times the seat's side.
    stop = side * seat.stop
    flange = side * face
    thickness = size.diameter
    seal = _seal(seat)
    if seal:
        grooves = [side * z for each in shaft.shape.grooves for z in (each.start, each.end)]
        turning = max([side * seat.outer_face, *grooves])
    else:
        turning = max(side * shaft.shape.start, side * shaft.shape.end)
    recess = max(turning + seat.gap + RUNNING_GAP, flange)
    hollows = [ring(stop, recess, seat.shoulder)]
    end = recess + thickness
    if seal:
        end = max(recess + _WEB + seal.width, flange + thickness)
        hollows += [
            ring(recess, end, bearing.bore + 2 * RUNNING_GAP),
            ring(end - seal.width, end, seal.outer_diameter),
        ]
    rings = (
        ring(stop, flange, bearing.outer_diameter),
        ring(flange, flange + thickness, 2 * flange_radius(seat)),
        ring(flange, end, 2 * _hub_radius(seat)),
    )
    flats = _flats(seat, seats)
    name = cover_name(seat)
    heads = tuple((*at, face + side * thickness) for at in _screw_places(seat, flats, splits))
    length = screw_length(thickness + ENGAGEMENT * size.diameter)
    screws = Screws(f"{name}_screw", size, length, thickness, heads, (0, 0, -side))
    fitted = (
        (seal, ring(end - seal.width, end, seal.outer_diameter, bearing.bore)) if seal else None
    )
    return Cover(name, shaft.name, side, face, rings, tuple(hollows), flats, screws, fitted)


def cover_rims(covers: Iterable[Cover]) -> list[tuple[float, str]]:
    """Give the width of rim that each flat leaves beside a hollow, with the cover's name."""
    return [
        (far - hollow.outer_diameter / 2, cover.name)
        for cover in covers
        for _, far in cover.flats
        for hollow in cover.hollows
    ]
