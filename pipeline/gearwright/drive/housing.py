"""Describes the housing by plain dimensions, in the drive's own x, y and z."""

from dataclasses import dataclass
from typing import Self

from gearwright.catalog.screws import Screw
from gearwright.catalog.seals import Seal

SHIM_TOLERANCE = 0.05  # mm, to which a shim is ground

Point = tuple[float, float]
Span = tuple[float, float]  # (low, high)
Box = tuple[Span, Span, Span]


@dataclass(frozen=True)
class Link:
    """Holds one length of an axial dimension chain, with its lower and upper deviation."""

    part: str
    what: str
    start: float
    end: float
    lower: float
    upper: float
    sense: int  # +1 where a longer link gives more play

    @property
    def nominal(self) -> float:
        """The link's nominal length."""
        return self.end - self.start


@dataclass(frozen=True)
class Chain:
    """Holds the lengths that set a shaft's end play. It has none if only teeth hold the shaft."""

    arrangement: str  # "located", "floating" or "opposed"
    links: tuple[Link, ...]
    limits: Span  # the least and the most end play that is allowed

    @property
    def extremes(self) -> Span:
        """The least and the most play, with every link at its worst."""
        lengths = [
            sorted(link.sense * (link.nominal + each) for each in (link.lower, link.upper))
            for link in self.links
        ]
        return sum(low for low, _ in lengths), sum(high for _, high in lengths)


@dataclass(frozen=True)
class Ring:
    """Describes a plain ring about an axis parallel to Z. With no bore it is a cylinder."""

    axis: Point
    start: float
    end: float
    outer_diameter: float
    bore: float = 0.0

    @classmethod
    def between(cls, axis: Point, one: float, other: float, outer: float, bore: float = 0) -> Self:
        """Make a ring from the z of its two faces, in either order."""
        return cls(axis, min(one, other), max(one, other), outer, bore)


@dataclass(frozen=True)
class Screws:
    """Describes a set of equal screws in tapped holes."""

    name: str
    size: Screw
    length: float
    grip: float
    points: tuple[tuple[float, float, float], ...]  # one under each head
    towards: tuple[float, float, float]  # the direction in which the screws are driven


@dataclass(frozen=True)
class Cover:
    """Describes the cover of a bearing's bore.

    Its solid is `rings` fused, less `hollows` and all that lies beyond `flats`.
    """

    name: str
    shaft: str
    side: int  # −1 in the wall at low z
    face: float  # z of the boss that it is screwed to
    rings: tuple[Ring, ...]
    hollows: tuple[Ring, ...]
    flats: tuple[tuple[Point, float], ...]  # a direction, and the distance from the axis
    screws: Screws
    seal: tuple[Seal, Ring] | None

    @property
    def reach(self) -> float:
        """The outermost z of the cover and its screws, times `side`."""
        heads = self.side * self.face + self.screws.grip + self.screws.size.head_height
        return max(heads, *(self.side * z for each in self.rings for z in (each.start, each.end)))

    @property
    def diameter(self) -> float:
        """The diameter of the cover's flange."""
        return max(ring.outer_diameter for ring in self.rings)


@dataclass(frozen=True)
class Plug:
    """Describes a drain plug or an oil gauge, screwed into a side wall along X."""

    name: str
    point: tuple[float, float, float]  # under its head
    side: int
    thread: Screw


@dataclass(frozen=True)
class Housing:
    """Describes the housing's shell, and the parts that are fitted to it.

    The shell is `outer` less `inner`, with `partitions`, `blocks` and `bosses` added, and with
    `voids`, `passages` and the holes cut out. It is split along the level of every axis, so that
    each shaft is laid in whole.
    """

    wall: float
    outer: tuple[Point, ...]  # anticlockwise
    inner: tuple[Point, ...]
    length: Span  # outside the end walls
    partitions: tuple[Span, ...]  # z of the walls that carry the bearings between gears
    blocks: tuple[Box, ...]  # flanges and feet
    bosses: tuple[Ring, ...]
    voids: tuple[Ring, ...]
    passages: tuple[Box, ...]  # for the oil
    splits: tuple[float, ...]  # y, rising
    screws: tuple[Screws, ...]
    feet: Screws  # the holes in the feet; the screws belong to the foundation
    covers: tuple[Cover, ...]
    shims: dict[str, Ring]  # by shaft
    plugs: tuple[Plug, ...]
    chains: dict[str, Chain]  # by shaft
    fits: bool  # if not, the bearings or their covers collide, and it is not built


def shim_range(chain: Chain) -> Span:
    """Give the thinnest and the thickest shim that a chain may need."""
    least, most = chain.extremes
    return least - chain.limits[0] - SHIM_TOLERANCE, most - chain.limits[0]
