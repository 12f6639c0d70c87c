"""Describes a sized pair of external gears on parallel shafts."""

from collections.abc import Mapping
from dataclasses import dataclass
from math import cos, sin

from gearwright.drive import Frame, GearMesh, MeshDuty
from gearwright.drive.flow import Equation, Flow
from gearwright.drive.tooth_loads import mesh_loads
from gearwright.shafts.loads import Load


@dataclass(frozen=True)
class CylindricalStage:
    """Holds a sized spur, helical or herringbone `Stage`. Both shafts point the same way."""

    mesh: GearMesh
    shafts: tuple[str, str]  # of the pinion, and of the wheel

    @property
    def name(self) -> str:
        """The stage's name, which is also that of its one mesh."""
        return self.mesh.name

    @property
    def meshes(self) -> tuple[GearMesh, ...]:
        """The stage's one mesh."""
        return (self.mesh,)

    @property
    def ratio(self) -> float:
        """The gear ratio u = z_2/z_1."""
        return float(self.mesh.pair.ratio)

    @property
    def center_distance(self) -> float:
        """The working centre distance a_w."""
        return float(self.mesh.pair.center_distance)

    def speed_equations(self) -> list[Equation]:
        """Give n_1 + u·n_2 = 0: external gears turn opposite ways."""
        return [Equation(self.name, {self.shafts[0]: 1, self.shafts[1]: self.ratio})]

    def place(self, first: Frame, angle: float) -> Frame:
        """Give the frame that is parallel to `first`, one centre distance away at `angle`."""
        distance = self.center_distance
        return first.shifted((distance * cos(angle), distance * sin(angle), 0.0))

    def duties(self, flow: Flow) -> list[MeshDuty]:
        """Give the torque that the wheel's teeth put on the pinion, and the pinion's speed."""
        shaft = self.shafts[0]
        return [MeshDuty(self.name, flow.tooth_torques[self.name][shaft], flow.speeds[shaft])]

    def loads(
        self,
        shaft: str,
        positions: Mapping[str, float],
        frames: Mapping[str, Frame],
        flow: Flow,
        factor: float,
    ) -> list[Load]:
        """Give the load of the one gear on `shaft`, times `factor`, in that shaft's frame."""
        side = self.shafts.index(shaft)
        gear = self.mesh.gears[side]
        # The force is found in the frame of `shaft`, whose z is along both axes.
        own = frames[shaft]
        to_pinion = own.offset_to(frames[self.shafts[0]])
        to_wheel = own.offset_to(frames[self.shafts[1]])
        offset = to_wheel[0] - to_pinion[0], to_wheel[1] - to_pinion[1]
        on_pinion = factor * flow.tooth_torques[self.name][self.shafts[0]]
        load = mesh_loads(self.mesh.pair, self.mesh.gears, positions[gear], offset, on_pinion)[side]
        torque = 1000 * factor * flow.shaft_torques[self.name][shaft]
        return [Load(gear, load.position, load.force, (*load.moment[:2], torque))]
