"""Describes one external cylindrical involute gear, to ISO 21771:2007.

In the gear's own frame the axis is Z, the face is centred on z = 0, and there tooth 0 is centred
on +Y.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from gearwright.gears.involute import Real, involute, roll_length
from gearwright.gears.modification import Modification

RIGHT_HAND = 1
LEFT_HAND = -1

# How far a herringbone's centre groove runs below the root, in modules, to clear the cutter.
GROOVE_CLEARANCE = 0.5


@dataclass(frozen=True)
class Rack:
    """Describes the basic rack, in modules. The defaults are profile A of ISO 53:1998."""

    addendum: Real = 1.0
    dedendum: Real = 1.25
    root_radius: Real = 0.38


@dataclass(frozen=True)
class Gear:
    """Describes a spur, helical or herringbone gear by its normal module and pressure angle."""

    kind: str
    teeth: Real
    module: Real
    face_width: Real  # toothed width, both helices together
    pressure_angle: Real = np.pi / 9  # 20°
    helix_angle: Real = 0.0  # a magnitude; the sense is in `hand`
    hand: int = RIGHT_HAND  # for a herringbone, the hand of the helix at z > 0
    profile_shift: Real = 0.0
    groove_width: Real = 0.0
    rack: Rack = Rack()
    tip_alteration: Real = 0.0  # k, in modules; negative shortens the tooth
    thickness_allowance: Real = 0.0  # normal, mm, at most 0
    # True: a thicker cutter thins the tooth, and the root stays nominal.
    # False: the cutter is fed deeper, and the root follows it.
    keeps_root: bool = False
    modification: Modification = Modification()  # noqa: RUF009

    @cached_property
    def transverse_module(self) -> Real:
        """The transverse module, m_t = m_n / cos β."""
        return self.module / np.cos(self.helix_angle)

    @cached_property
    def transverse_pressure_angle(self) -> Real:
        """The transverse pressure angle α_t, from tan α_t = tan α_n / cos β."""
        return np.arctan(np.tan(self.pressure_angle) / np.cos(self.helix_angle))

    @cached_property
    def base_helix_angle(self) -> Real:
        """The helix angle on the base cylinder, β_b, from sin β_b = sin β · cos α_n."""
        return np.arcsin(np.sin(self.helix_angle) * np.cos(self.pressure_angle))

    @cached_property
    def reference_diameter(self) -> Real:
        """The reference diameter, d = z · m_t."""
        return self.teeth * self.transverse_module

    @cached_property
    def base_diameter(self) -> Real:
        """The base diameter, d_b = d · cos α_t."""
        return self.reference_diameter * np.cos(self.transverse_pressure_angle)

    @cached_property
    def base_pitch(self) -> Real:
        """The transverse base pitch, p_bt = π · d_b / z."""
        return np.pi * self.base_diameter / self.teeth

    @cached_property
    def tip_diameter(self) -> Real:
        """The tip diameter, d_a = d + 2·m_n·(h_aP* + x + k)."""
        addendum = self.rack.addendum + self.profile_shift + self.tip_alteration
        return self.reference_diameter + 2 * self.module * addendum

    @cached_property
    def generating_shift(self) -> Real:
        """The profile shift that cuts the thinned tooth, x_E = x + A_sn / (2·m_n·tan α_n)."""
        thinning = self.thickness_allowance / (2 * self.module * np.tan(self.pressure_angle))
        return self.profile_shift + thinning

    @cached_property
    def tool_addendum(self) -> Real:
        """The cutter's addendum h_aP0*, in modules.

        The thicker cutter of `keeps_root` is the standard one, fed deeper and shortened.
        """
        if self.keeps_root:
            return self.rack.dedendum + self.generating_shift - self.profile_shift
        return self.rack.dedendum

    @cached_property
    def root_diameter(self) -> Real:
        """The root diameter as it is cut, d_f = d − 2·m_n·(h_aP0* − x_E)."""
        depth = self.tool_addendum - self.generating_shift
        return self.reference_diameter - 2 * self.module * depth

    @cached_property
    def tooth_depth(self) -> Real:
        """The tooth depth from root to tip, h = (d_a − d_f) / 2."""
        return (self.tip_diameter - self.root_diameter) / 2

    @cached_property
    def normal_thickness(self) -> Real:
        """The tooth thickness on the reference cylinder, s_n = m_n·(π/2 + 2·x_E·tan α_n)."""
        return self.module * (np.pi / 2 + 2 * self.generating_shift * np.tan(self.pressure_angle))

    @cached_property
    def tip_thickness(self) -> Real:
        """The normal tooth thickness on the tip cylinder, s_an; negative for a pointed tooth."""
        tip_helix = np.arctan(
            np.tan(self.helix_angle) * self.tip_diameter / self.reference_diameter
        )
        return self.tip_diameter * self.half_angle(self.tip_diameter) * np.cos(tip_helix)

    @property
    def helices(self) -> int:
        """The number of helices that share the face width."""
        return 2 if self.kind == "herringbone" else 1

    @property
    def total_width(self) -> Real:
        """The width from end face to end face, with a herringbone's centre groove."""
        return self.face_width + self.groove_width

    @property
    def groove_diameter(self) -> Real:
        """The diameter at the floor of a herringbone's centre groove."""
        return self.root_diameter - 2 * GROOVE_CLEARANCE * self.module

    def half_angle(self, diameter: Real) -> Real:
        """Give the angle ψ_y from a tooth's centre line to its involute at `diameter`."""
        local_pressure_angle = np.arccos(np.minimum(self.base_diameter / diameter, 1))
        return (
            self.normal_thickness / (self.teeth * self.module)
            + involute(self.transverse_pressure_angle)
            - involute(local_pressure_angle)
        )

    def twist(self, z: Real) -> Real:
        """Give the angle by which the helix turns the transverse section at `z` about +Z."""
        along = np.abs(z) if self.helices == 2 else z
        return self.hand * along * 2 * np.tan(self.helix_angle) / self.reference_diameter

    def removed(self, roll: Real, z: Real) -> Real:
        """Give the depth that the modifications take off the flank at roll length `roll` and `z`.

        The depth is measured along the line of action.
        """
        across_face = 2 * z / self.total_width
        across_helix = across_face
        if self.helices == 2:
            across_helix = 4 * (np.abs(z) - self.groove_width / 2) / self.face_width - 1
        below_tip = roll_length(self.tip_diameter, self.base_diameter) - roll
        return self.modification.relief(below_tip) + self.modification.lead(
            across_helix, across_face
        )
