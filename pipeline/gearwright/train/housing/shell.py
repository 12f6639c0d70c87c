"""Sizes the housing's shell by rules of thumb: walls, bosses, partitions, flanges and feet."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations, groupby, pairwise
from math import ceil, cos, dist, inf, radians, sin

from gearwright.catalog.screws import Screw, screw, screw_length
from gearwright.drive import Shaft
from gearwright.drive.housing import Box, Plug, Point, Ring, Screws, Span
from gearwright.train.housing.covers import ENGAGEMENT, flange_radius
from gearwright.train.housing.seats import Seat, inside_length
from gearwright.train.placement.clearance import turning_parts

CLEARANCE = 2.0  # mm from the shell to anything that turns
_NORMALS = (0, 45, 90, 135, 180, 270)  # of the outline's sides, in degrees


def wall_thickness(shafts: Sequence[Shaft]) -> float:
    """Give the wall thickness δ = 0.025·a + 3 mm; a adds the least and the largest gear radius."""
    radii = sorted(gear.gear.reference_diameter / 2 for each in shafts for gear in each.gears)
    return float(ceil(0.025 * (radii[0] + radii[-1]) + 3))


def split_levels(shafts: Sequence[Shaft]) -> tuple[float, ...]:
    """Give the y of each split, one at every axis. Levels less than a micron apart count as one."""
    levels = sorted(shaft.axis[1] for shaft in shafts)
    return (levels[0], *(high for low, high in pairwise(levels) if high - low > 1e-3))


def _corners(supports: Sequence[float]) -> tuple[Point, ...]:
    """Give the corners of the polygon whose sides lie at these distances along `_NORMALS`."""
    sides = [
        (cos(radians(angle)), sin(radians(angle)), distance)
        for angle, distance in zip(_NORMALS, supports, strict=True)
    ]
    corners: list[Point] = []
    for (a, b, first), (c, d, second) in pairwise([*sides, sides[0]]):
        # The corner solves a·x + b·y = first and c·x + d·y = second.
        determinant = a * d - b * c
        x = (first * d - second * b) / determinant
        y = (a * second - c * first) / determinant
        if not corners or dist((x, y), corners[-1]) > 1e-3:
            corners.append((round(x, 6), round(y, 6)))
    return tuple(corners)


def _free(whole: Span, taken: Sequence[Span]) -> Iterator[Span]:
    """Give the stretches of `whole` that no span of `taken` covers."""
    here = whole[0]
    for low, high in sorted([*taken, (whole[1], whole[1])]):
        if min(low, whole[1]) > here:
            yield here, min(low, whole[1])
        here = max(here, high)


def _spread(span: Span, margin: float, pitch: float) -> list[float]:
    """Spread places over a span, at most `pitch` apart. Give one place where two would crowd."""
    low = span[0] + margin
    high = span[1] - margin
    if high - low < 2.5 * margin:
        return [(low + high) / 2]
    count = ceil((high - low) / pitch)
    return [round(low + (high - low) * index / count, 3) for index in range(count + 1)]


@dataclass(frozen=True)
class Shell:
    """Works out the shell's dimensions from the shafts and the seats of their bearings."""

    shafts: Sequence[Shaft]
    seats: Sequence[Seat]
    faces: dict[str, float]  # the z of each cover's boss, by bearing
    oil_level: float | None  # the y of the oil's surface; None if the housing is dry

    @cached_property
    def wall(self) -> float:
        """The thickness of the walls."""
        return wall_thickness(self.shafts)

    @cached_property
    def length(self) -> Span:
        """The z of the end walls' outer faces."""
        low, high = inside_length(self.seats)
        return low - self.wall, high + self.wall

    @cached_property
    def _screw(self) -> Screw:
        return screw(self.wall)

    @cached_property
    def _plug(self) -> Screw:
        return screw(max(1.4 * self.wall, 8))

    @property
    def _flange_thickness(self) -> float:
        """The thickness of the flange on each side of a split."""
        return float(ceil(1.75 * self._screw.diameter))

    @property
    def _flange_width(self) -> float:
        """The distance by which a flange stands out from the wall."""
        return float(ceil(2 * self._screw.head_radius + 3))

    def _grip(self, joint: Span) -> tuple[float, float]:
        """Give the thickness that a joint's screws clamp, and the screws' length.

        The screws' threads lie below the joint's lowest split.
        """
        grip = joint[1] - joint[0] - self._flange_thickness
        return grip, screw_length(grip + ENGAGEMENT * self._screw.diameter)

    def _headroom(self, joint: Span) -> float:
        """Give the y up to which a joint's screw stands before it is driven in."""
        return joint[1] + self._grip(joint)[1] + self._screw.head_height + 1

    @cached_property
    def _joints(self) -> list[Span]:
        """The y range of each joint's flanges. Splits with no room for a screw between are one."""
        joints: list[Span] = []
        for level in split_levels(self.shafts):
            low = level - self._flange_thickness
            high = level + self._flange_thickness
            if joints and low < self._headroom(joints[-1]):
                low = joints.pop()[0]
            joints.append((low, high))
        return joints

    @property
    def _under_joints(self) -> float:
        """The y below the lowest flange and its screws."""
        joint = self._joints[0]
        return min(joint[0], joint[1] - self._grip(joint)[1])

    def _bores(self, seat: Seat) -> list[Ring]:
        """Give the bore for a seat's outer ring, then the narrower bore through its shoulders."""
        axis = seat.shaft.axis
        side = seat.side
        outer = seat.mounted.bearing.outer_diameter
        near = seat.inner_face - side * (0 if seat.lip else seat.gap + CLEARANCE)
        far = self.faces.get(seat.mounted.name, seat.stop)
        beyond = far + side * (0 if seat.in_wall else seat.usual_length)
        return [
            Ring.between(axis, near, far, outer),
            Ring.between(axis, near - side * seat.lip, beyond, seat.shoulder),
        ]

    def _reserved(self, seat: Seat) -> Span:
        """Give the z range that a seat's outer ring and its shoulders take up."""
        bore = self._bores(seat)[1]
        ends = seat.inner_face - seat.side * seat.lip, bore.end if seat.side > 0 else bore.start
        return min(ends), max(ends)

    def _room(self, shaft: Shaft) -> Iterator[Ring]:
        """Give the room to keep free around a shaft's turning parts, but for seats on its axis."""
        on_axis = (seat for seat in self.seats if dist(seat.shaft.axis, shaft.axis) < 1e-6)
        seats = [self._reserved(seat) for seat in on_axis]
        own = [seat for seat in self.seats if seat.shaft is shaft]
        low, high = (self.faces.get(seat.mounted.name, seat.side * inf) for seat in own)
        play = max(seat.gap for seat in own) if not any(seat.lip for seat in own) else 0
        for part in turning_parts(shaft):
            half = part.length / 2 + CLEARANCE + play
            span = max(part.middle - half, low), min(part.middle + half, high)
            for start, end in _free(span, seats):
                yield Ring(shaft.axis, start, end, float(part.diameter) + 2 * CLEARANCE)

    @cached_property
    def voids(self) -> tuple[Ring, ...]:
        """The rings that are cut out of the shell, for the bearings and for all that turns."""
        bores = [ring for seat in self.seats for ring in self._bores(seat)]
        # Two shafts in line share one tunnel, between their facing bearings.
        for one, other in combinations([seat for seat in self.seats if not seat.in_wall], 2):
            in_line = one.shaft.axis == other.shaft.axis
            if in_line and self._plane_before(one) == self._plane_before(other):
                narrower = min(one.shoulder, other.shoulder)
                bores.append(Ring.between(one.shaft.axis, one.stop, other.stop, narrower))
        return (*bores, *(ring for shaft in self.shafts for ring in self._room(shaft)))

    def _plane_before(self, seat: Seat) -> float:
        """Give the z of the nearest gear below a seat's z. It tells the partitions apart."""
        planes = (gear.position for shaft in self.shafts for gear in shaft.gears)
        return round(max(z for z in planes if z < seat.mounted.position), 6)

    @cached_property
    def _plates(self) -> list[tuple[Span, list[Seat]]]:
        """The z range and the seats of each wall with bearings: the end walls, then partitions."""
        low, high = self.length
        plates = [
            (span, [seat for seat in self.seats if seat.in_wall and seat.side == side])
            for side, span in ((-1, (low, low + self.wall)), (1, (high - self.wall, high)))
        ]
        within = sorted((seat for seat in self.seats if not seat.in_wall), key=self._plane_before)
        for _, group in groupby(within, self._plane_before):
            seats = list(group)
            middle = round(sum(seat.mounted.position for seat in seats) / len(seats))
            plates.append(((middle - self.wall / 2, middle + self.wall / 2), seats))
        return plates

    @cached_property
    def bosses(self) -> tuple[Ring, ...]:
        """The boss around each seat, which reaches from the bearing to its wall."""
        bosses = []
        for plate, seats in self._plates:
            for seat in seats:
                ends = [*plate, *(z for ring in self._bores(seat) for z in (ring.start, ring.end))]
                start = min(ends)
                end = max(ends)
                axis = seat.shaft.axis
                tips = {
                    float(gear.gear.tip_diameter) + 2 * CLEARANCE
                    for shaft in self.shafts
                    for gear in shaft.gears
                }
                widest = max(
                    ring.outer_diameter
                    for ring in self.voids
                    if ring.axis == axis and ring.start < end and ring.end > start
                    if ring.outer_diameter not in tips
                )
                usual = 2 * flange_radius(seat) if seat.in_wall else 0
                bosses.append(Ring(axis, start, end, max(usual, ceil(widest + 2 * self.wall))))
        return tuple(bosses)

    @cached_property
    def _supports(self) -> list[float]:
        """The distance from the origin to each side of the inner outline, along `_NORMALS`."""
        discs = [(ring.axis, ring.outer_diameter / 2 + 1) for ring in self.bosses]
        discs += [
            (ring.axis, ring.outer_diameter / 2 + self.wall)
            for ring in self.voids
            if self._inside(ring)
        ]

        def support(angle: float, discs: Sequence[tuple[Point, float]]) -> float:
            """Give how far the discs reach in the direction of `angle`, in degrees."""
            way = cos(radians(angle)), sin(radians(angle))
            return max(x * way[0] + y * way[1] + radius for (x, y), radius in discs)

        # The sides are upright as far as the screws stand; the hood is chamfered above that.
        right = ceil(support(0, discs))
        left = -ceil(support(180, discs))
        top = self._joints[-1][1]
        discs += [((right, top), 0), ((left, top), 0)]
        supports = [support(angle, discs) for angle in _NORMALS]
        supports[2] = ceil(supports[2])
        couplings = (
            half.coupling.outer_diameter / 2 - shaft.axis[1] - 2 * self.wall
            for shaft in self.shafts
            for half in shaft.couplings
        )
        # The sump holds a plug under the lowest flange, and no coupling reaches the foundation.
        under = 2 * self._plug.head_radius + 2 - self._under_joints
        supports[-1] = ceil(max(supports[-1] + self.wall, under, *couplings))
        return supports

    def _inside(self, ring: Ring) -> bool:
        return ring.end > self.length[0] and ring.start < self.length[1]

    @property
    def inner(self) -> tuple[Point, ...]:
        """The corners of the shell's inner outline, anticlockwise."""
        return _corners(self._supports)

    @property
    def outer(self) -> tuple[Point, ...]:
        """The corners of the shell's outer outline, anticlockwise."""
        return _corners([each + self.wall for each in self._supports])

    @property
    def _width(self) -> Span:
        """The x of the side walls' outer faces."""
        return -self._supports[4] - self.wall, self._supports[0] + self.wall

    @property
    def floor(self) -> float:
        """The y of the sump's bottom."""
        return -self._supports[-1]

    def _pads(self, joint: Span) -> Iterator[tuple[Span, Span]]:
        """Give the x and z ranges of a joint's flanges: on both sides, and between end bosses."""
        left, right = self._width
        low, high = self.length
        out = self._flange_width
        yield (left - out, left), self.length
        yield (right, right + out), self.length
        for side, along in ((-1, (low - out, low)), (1, (high, high + out))):
            discs = [ring for ring in self.bosses if ring.start < along[1] and ring.end > along[0]]
            taken = [(ring.axis, ring.outer_diameter / 2) for ring in discs]
            taken += [
                (shaft.axis, half.coupling.outer_diameter / 2 + CLEARANCE)
                for shaft in self.shafts
                for half in shaft.couplings
                if 0 < side * (half.position - along[side < 0]) < out + half.length / 2 + CLEARANCE
            ]
            spans = [
                (x - radius - 1, x + radius + 1)
                for (x, y), radius in taken
                if y + radius > joint[0] and y - radius < self._headroom(joint)
            ]
            for across in _free((left - out, right + out), spans):
                if min(across[1], right) - max(across[0], left) >= out:
                    yield across, along

    @cached_property
    def screws(self) -> tuple[Screws, ...]:
        """The screws that hold the shell's parts together, in one set for each joint."""
        sets = []
        margin = self._flange_width / 2
        pitch = 14 * self._screw.diameter
        for number, joint in enumerate(self._joints, 1):
            heads = tuple(
                (x, joint[1], z)
                for across, along in self._pads(joint)
                for x in _spread(across, margin, pitch)
                for z in _spread(along, pitch / 3, pitch)
            )
            name = "housing_screw" + (f"_{number}" if len(self._joints) > 1 else "")
            grip, length = self._grip(joint)
            sets.append(Screws(name, self._screw, length, grip, heads, (0, -1, 0)))
        return tuple(sets)

    @cached_property
    def feet(self) -> Screws:
        """The holes for the foundation's screws."""
        size = screw(1.4 * self.wall)
        left, right = self._width
        out = float(ceil(size.head_radius + 2))
        top = self.floor - self.wall
        places = tuple(
            (x, top, z)
            for x in (left - out, right + out)
            for z in _spread(self.length, out, 40 * size.diameter)
        )
        thickness = float(ceil(1.25 * size.diameter))
        return Screws("foot", size, thickness, thickness, places, (0, -1, 0))

    @property
    def blocks(self) -> tuple[Box, ...]:
        """The boxes that form the flanges and the feet."""
        left, right = self._width
        x, top, _ = self.feet.points[0]
        out = 2 * (left - x)
        under = top - self.feet.grip, top
        feet = (left - out, left + out), (right - out, right + out)
        flanges = [(x, joint, z) for joint in self._joints for x, z in self._pads(joint)]
        return (*flanges, *((each, under, self.length) for each in feet))

    @property
    def partitions(self) -> tuple[Span, ...]:
        """The z range of each inner wall that carries bearings."""
        return tuple(span for span, _ in self._plates[2:])

    @property
    def passages(self) -> tuple[Box, ...]:
        """The openings that let the oil flow under each partition."""
        left, right = self._width
        height = self.floor, self.floor + 1.5 * self.wall
        across = left + (right - left) / 4, right - (right - left) / 4
        return tuple((across, height, span) for span in self.partitions)

    @property
    def plugs(self) -> tuple[Plug, ...]:
        """The drain plug and the oil gauge, both abreast of the lowest gear.

        The gauge is as near the oil's level as the joints allow.
        """
        size = self._plug
        left, right = self._width
        _, z = min(
            (shaft.axis[1] - gear.gear.tip_diameter / 2, gear.position)
            for shaft in self.shafts
            for gear in shaft.gears
        )
        lowest = self.floor + size.diameter / 2 + 0.5
        level = lowest if self.oil_level is None else self.oil_level
        y = max(min(level, self._under_joints - size.head_radius - 1), lowest)
        drain = Plug("drain_plug", (left, lowest, z), -1, size)
        return drain, Plug("oil_gauge", (right, y, z), 1, size)
