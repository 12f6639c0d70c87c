"""Describes two gears in mesh."""

from dataclasses import dataclass

from gearwright.gears.pair import GearPair


@dataclass(frozen=True)
class GearMesh:
    """Holds two gears, by name, that can carry power between their shafts."""

    name: str
    gears: tuple[str, str]  # in the order of `pair.gears`
    pair: GearPair
    flank_roughness: tuple[float, float] = (0.8, 0.8)  # R_a, µm
    loose: tuple[bool, bool] = (False, False)  # turns freely on its shaft until it is engaged
    mounting_error: float = 0.0  # mm by which the flanks part, from one face to the other

    @property
    def mounting_skew(self) -> float:
        """The gap that the mounting error opens between the flanks, per mm along +Z."""
        return self.mounting_error / float(self.pair.pinion.total_width)
