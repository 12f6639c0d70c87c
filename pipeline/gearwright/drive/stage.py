"""States what the rest of a drive needs to know of a sized gear stage, whatever its kind."""

from collections.abc import Mapping
from typing import Protocol

from gearwright.drive.cases import MeshDuty
from gearwright.drive.flow import Equation, Flow
from gearwright.drive.frame import Frame
from gearwright.drive.mesh import GearMesh
from gearwright.shafts.loads import Load


class Stage(Protocol):
    """Holds the sized gears of one [[stage]] table. Each kind of stage is a frozen dataclass."""

    @property
    def name(self) -> str:
        """The stage's name in the results, such as "stage_1"."""

    @property
    def meshes(self) -> tuple[GearMesh, ...]:
        """The pairs of gears that are in mesh."""

    @property
    def ratio(self) -> float:
        """The speed of the stage's first shaft over that of its second, as a magnitude."""

    @property
    def center_distance(self) -> float:
        """The shortest distance between the axes of the stage's two shafts."""

    def speed_equations(self) -> list[Equation]:
        """Give the equations that tie the shafts' speeds together, one for each mesh."""

    def place(self, first: Frame, angle: float) -> Frame:
        """Give one shaft's frame from that of the other, in the direction `angle` about it."""

    def duties(self, flow: Flow) -> list[MeshDuty]:
        """Give the torque and the speed of each mesh, in a flow that loads this stage."""

    def loads(
        self,
        shaft: str,
        positions: Mapping[str, float],
        frames: Mapping[str, Frame],
        flow: Flow,
        factor: float,
    ) -> list[Load]:
        """Give the loads of this stage's gears on `shaft`, times `factor`, in the shaft's frame.

        `positions` are those of the shaft's gears, and `frames` are by shaft.
        """
