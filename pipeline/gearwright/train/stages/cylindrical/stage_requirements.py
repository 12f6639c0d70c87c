"""Holds what the gears of one stage must meet, before they have a size."""

from dataclasses import dataclass, replace

from gearwright.gears.gear import Gear
from gearwright.gears.involute import Real
from gearwright.gears.rating import Conditions
from gearwright.spec.stage import StageTable
from gearwright.train.rules import RatingRules
from gearwright.train.stages.cylindrical.pair_geometry import Gears


@dataclass(frozen=True)
class StageRequirements:
    """Holds what a stage must do. Pairs of values are (pinion, wheel)."""

    stage: StageTable
    system: Gear  # a pinion with the stage's kind, angles and rack, but no real size yet
    ratio: float
    ratio_tolerance: float
    conditions: Conditions
    rules: RatingRules
    seats: tuple[float | None, float | None]  # the gear seats that the file gives
    free_helix: bool  # neither the file nor a shared gear sets the helix angle

    @property
    def module(self) -> float | None:
        """The normal module that the file gives, in any form."""
        return self.stage.normal_module(float(self.system.helix_angle))

    def blanks(self, module: float, teeth: tuple[int, int], widths: tuple[Real, Real]) -> Gears:
        """Make the unshifted pinion and wheel of this size."""
        gear = replace(self.system, module=module)
        pinion = replace(gear, teeth=teeth[0], face_width=1.0 * widths[0])
        wheel = replace(gear, teeth=teeth[1], face_width=1.0 * widths[1], hand=-gear.hand)
        return pinion, wheel
