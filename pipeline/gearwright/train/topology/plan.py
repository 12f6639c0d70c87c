"""Describes what a drive is made of and how power runs through it, before anything has a size."""

from collections.abc import Mapping
from dataclasses import dataclass
from math import prod

from gearwright.spec.shaft import ShaftTable
from gearwright.spec.stage import StageTable

SAME_DISTANCE = 1e-3  # mm; centre distances that differ by less count as equal
ROLES = ("pinion", "wheel")
INPUT = "input_shaft"
OUTPUT = "output_shaft"
DUTY = "duty"  # the name and the place of the one ratio of a drive that lists none
# Each stage of a reduction takes this much more of the ratio than the next, whose gears are dearer.
TAPER = 1.25


@dataclass(frozen=True)
class ShaftPlan:
    """Describes a shaft before it has sizes. `place` names its table in the design file."""

    name: str
    place: str
    table: ShaftTable
    follows: str | None = None  # the shaft on whose axis it lies, further along Z


@dataclass(frozen=True)
class MeshPlan:
    """Describes a stage before it has sizes. Pairs of values are (pinion, wheel)."""

    name: str
    place: str
    stage: StageTable
    gears: tuple[str, str]
    shafts: tuple[str, str]
    plane: int  # counted along Z; the meshes of one plane have their faces level
    loose: tuple[bool, bool] = (False, False)

    @property
    def sized_by_file(self) -> bool:
        """Whether both the teeth and the module are given."""
        return bool(self.stage.teeth and self.stage.normal_module(helix_angle=0))


@dataclass(frozen=True)
class Link:
    """Says that one shaft turns another: through a mesh, or through a clutch if `mesh` is None."""

    driver: str
    driven: str
    mesh: MeshPlan | None

    @property
    def name(self) -> str:
        """The name of the mesh, or one for the clutch that no mesh can have."""
        return self.mesh.name if self.mesh else f"clutch to {self.driven}"

    @property
    def sense(self) -> int:
        """The exponent of the mesh's z_2/z_1 in the ratio: −1 if the wheel drives, otherwise 1."""
        return 1 if self.mesh is None or self.mesh.shafts[0] == self.driver else -1


@dataclass(frozen=True)
class RatioPlan:
    """Describes one operating case. `path` runs from the input to the output."""

    name: str
    place: str
    path: tuple[Link, ...]
    idling: tuple[Link, ...] = ()  # turning without load; a driver comes before what it drives
    share: float = 1.0  # of the life
    wanted: float | None = None  # input speed over output speed

    def ratio(self, of_meshes: Mapping[str, float]) -> float:
        """Give the magnitude of the ratio along the path. A mesh not in `of_meshes` counts as 1."""
        return prod(of_meshes.get(link.name, 1) ** link.sense for link in self.path if link.mesh)


@dataclass(frozen=True)
class Plan:
    """Describes a drive before it has sizes. The input is the first shaft, the output the last."""

    shafts: tuple[ShaftPlan, ...]
    meshes: tuple[MeshPlan, ...]
    ratios: tuple[RatioPlan, ...]
    arrangement: str  # a reducer's "in-line", "folded" or "coaxial"; otherwise "gearbox"

    @property
    def given_ratios(self) -> dict[str, float]:
        """The ratio z_2/z_1 of each mesh whose teeth the file gives."""
        return {
            mesh.name: mesh.stage.teeth[1] / mesh.stage.teeth[0]
            for mesh in self.meshes
            if mesh.stage.teeth
        }

    def shaft(self, name: str) -> ShaftPlan:
        """Find the shaft of this name."""
        return next(each for each in self.shafts if each.name == name)

    def axis_of(self, shaft: str) -> str:
        """Name the axis of `shaft`, after the first of the shafts that are in line on it."""
        before = self.shaft(shaft).follows
        return self.axis_of(before) if before else shaft

    def planes_of(self, shaft: str) -> dict[str, int]:
        """Give the plane of each gear on `shaft`, in order of z."""
        planes = {
            gear: mesh.plane
            for mesh in self.meshes
            for gear, holder in zip(mesh.gears, mesh.shafts, strict=True)
            if holder == shaft
        }
        return dict(sorted(planes.items(), key=lambda item: item[1]))

    def split(self, settled: Mapping[str, float]) -> dict[str, float]:
        """Give each mesh's z_2/z_1: as `settled` or given, or else its share of a wanted ratio."""
        found = self.given_ratios
        found |= settled

        def still_open(case: RatioPlan) -> list[Link]:
            return [link for link in case.path if link.mesh and link.name not in found]

        while cases := [case for case in self.ratios if case.wanted and still_open(case)]:
            case = min(cases, key=lambda each: len(still_open(each)))
            links = still_open(case)
            mean = ((case.wanted or 1) / case.ratio(found)) ** (1 / len(links))
            taper = min(max(mean**0.5, 1), TAPER)
            for index, link in enumerate(links):
                found[link.name] = (mean * taper ** ((len(links) - 1) / 2 - index)) ** link.sense
        return found
