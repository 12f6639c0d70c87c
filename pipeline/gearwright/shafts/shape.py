"""Describes the shape of a stepped shaft. Its axis is Z, and its keyseats open towards +Y."""

from dataclasses import dataclass

# Plain shaft left beyond each end of a keyseat, in key widths. Closer, the keyseat's notch and
# its neighbour's would add up, and neither could be rated alone.
KEYSEAT_MARGIN = 0.5


@dataclass(frozen=True)
class Section:
    """Describes a length of one diameter. `name` says what it is for, as in "bearing seat A"."""

    name: str
    start: float
    end: float
    diameter: float


@dataclass(frozen=True)
class Groove:
    """Describes a circlip groove, with both floor corners rounded."""

    name: str
    start: float
    end: float
    diameter: float
    radius: float


@dataclass(frozen=True)
class Keyseat:
    """Describes an end-milled keyseat. `start` and `end` are the far points of its round ends."""

    name: str
    start: float
    end: float
    width: float
    depth: float  # t_1, from the top of the uncut shaft
    radius: float  # of the fillet between wall and floor


@dataclass(frozen=True)
class ShaftShape:
    """Describes a shaft as sections end to end along +Z. Neighbours differ in diameter."""

    sections: tuple[Section, ...]
    fillets: tuple[float, ...]  # one per shoulder, each less than the shoulder's height
    grooves: tuple[Groove, ...] = ()
    keyseats: tuple[Keyseat, ...] = ()
    chamfer: float = 0.0  # 45°, on both ends
    bore: float = 0.0

    @property
    def start(self) -> float:
        """The z of the shaft's low end."""
        return self.sections[0].start

    @property
    def end(self) -> float:
        """The z of the shaft's high end."""
        return self.sections[-1].end

    def section_at(self, z: float) -> Section:
        """Give the section that holds `z`; on a shoulder, the thinner one."""
        holding = [section for section in self.sections if section.start <= z <= section.end]
        return min(holding, key=lambda section: section.diameter)
