"""Works out how each bearing's outer ring is held along Z, and where the end walls then lie."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import ceil

from gearwright.catalog.bearings import CYLINDRICAL
from gearwright.drive import MountedBearing, Shaft
from gearwright.drive.housing import Span
from gearwright.train.housing.tolerances import general_tolerance, width_deviations
from gearwright.train.placement.clearance import turning_parts
from gearwright.train.placement.stations import GAP

HELD_GAP = 0.05  # mm beside an outer ring that is held both ways
LEAST_SHOULDER = 0.5  # mm by which a cover must reach over an outer ring


@dataclass(frozen=True)
class Seat:
    """Describes a bearing's place in the housing. `side` (±1 in z) points away from its gears."""

    shaft: Shaft
    mounted: MountedBearing
    side: int
    in_wall: bool  # in an end wall, with a cover; or else in a partition
    gap: float  # from the ring's outer face to what stops it
    shim: float  # the thickness of the shim beside the stop; 0 if there is none
    lip: float  # the length of the shoulder on the gears' side; 0 if there is none
    shoulder: float  # the bore of that shoulder, and of the stop

    @property
    def inner_face(self) -> float:
        """The z of the bearing's face that looks towards the gears."""
        return self.mounted.position - self.side * self.mounted.bearing.width / 2

    @property
    def outer_face(self) -> float:
        """The z of the bearing's face that looks away from the gears."""
        return self.mounted.position + self.side * self.mounted.bearing.width / 2

    @property
    def stop(self) -> float:
        """The z of what stops the outer ring: the cover's spigot, or the partition's shoulder."""
        return self.outer_face + self.side * (self.gap + self.shim)

    @property
    def usual_length(self) -> float:
        """The usual length of a cover's spigot, or of a shoulder in the housing."""
        return _usual_length(self.mounted)


def _usual_length(mounted: MountedBearing) -> float:
    return float(ceil(1 + 0.04 * mounted.bearing.outer_diameter))


def circlip_beside(shaft: Shaft, mounted: MountedBearing) -> float:
    """Give the diameter over the lugs of a bearing's seated circlip, or 0 if it has none."""
    rings = (each for each in shaft.circlips if each.name == f"{mounted.name}_circlip")
    return next((each.circlip.seated_diameter for each in rings), 0.0)


def _slack(shaft: Shaft) -> float:
    """Give an upper bound on the play that the tolerances between a shaft's two stops can take."""
    span = shaft.bearings[1].position - shaft.bearings[0].position
    widths = [each.bearing.width for each in shaft.bearings]
    rings = sum(max(map(abs, width_deviations(each.bearing))) for each in shaft.bearings)
    return (
        2 * general_tolerance(span + 3 * sum(widths)) + rings + 4 * general_tolerance(max(widths))
    )


def _shaft_seats(shaft: Shaft, limits: Span, gears: Span) -> Iterator[Seat]:
    """Give a shaft's two seats. `gears` holds the z of the drive's first and last gear."""
    kind = shaft.arrangement
    slack = _slack(shaft)
    for side, mounted in zip((-1, 1), shaft.bearings, strict=True):
        bearing = mounted.bearing
        shim = 0.0
        held = kind != "opposed" and (mounted.locating or bearing.kind == CYLINDRICAL)
        if kind == "opposed":
            # Bearing B's side has the shim, and all of the play.
            gap = limits[0] if side > 0 else 0.0
            shim = float(ceil(slack + 0.5)) if side > 0 else 0.0
        elif held:
            gap = max(HELD_GAP, limits[0]) if mounted.locating else HELD_GAP
        else:
            # A free ring must follow the whole play of the located one.
            gap = ceil(10 * (limits[0] + slack if kind == "floating" else 2 * slack + 2)) / 20
        outer = bearing.outer_diameter
        shoulder = max(outer - 0.3 * (outer - bearing.bore), circlip_beside(shaft, mounted) + 0.2)
        shoulder = round(min(shoulder, outer - LEAST_SHOULDER), 1)
        face = mounted.position - side * bearing.width / 2
        free = (
            side * (face - each.middle) - each.length / 2
            for each in turning_parts(shaft)
            if each.diameter > shoulder - 0.5 and side * (face - each.middle) > 0
        )
        longest_lip = min([_usual_length(mounted), *(each - 1 for each in free)])
        lip = max(longest_lip, 0.5) if held else 0.0
        in_wall = mounted.position < gears[0] if side < 0 else mounted.position > gears[1]
        yield Seat(shaft, mounted, side, in_wall, gap, shim, lip, shoulder)


def seats_of(shafts: Sequence[Shaft], limits: dict[str, Span]) -> list[Seat]:
    """List the two seats of each shaft, with bearing A's first."""
    planes = [gear.position for shaft in shafts for gear in shaft.gears]
    gears = min(planes), max(planes)
    return [seat for each in shafts for seat in _shaft_seats(each, limits[each.name], gears)]


def inside_length(seats: Sequence[Seat]) -> Span:
    """Give the z of the end walls' inner faces: at the nearest bearing, but clear of every gear."""

    def wall(side: int) -> float:
        """Give the z of the inner face of the wall on one side."""
        hubs = (
            side * gear.position
            + max(gear.gear.total_width, gear.hub.length if gear.hub else 0) / 2
            for seat in seats
            for gear in seat.shaft.gears
        )
        faces = (side * seat.inner_face for seat in seats if seat.in_wall and seat.side == side)
        return side * float(max(min(faces), max(hubs) + GAP))

    return wall(-1), wall(1)
