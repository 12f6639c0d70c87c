"""Lists the kinds of stage, under the names that a design file gives as `kind`."""

from gearwright.train.stages.cylindrical.kind import Cylindrical
from gearwright.train.stages.kind import StageKind
from gearwright.train.topology.plan import MeshPlan

_CYLINDRICAL = Cylindrical()

KINDS: dict[str, StageKind] = {
    "spur": _CYLINDRICAL,
    "helical": _CYLINDRICAL,
    "herringbone": _CYLINDRICAL,
}


def kind_of(stage: MeshPlan) -> StageKind:
    """Give the kind that sizes and checks a stage. One that names no kind is cylindrical."""
    return KINDS[stage.stage.kind] if stage.stage.kind else _CYLINDRICAL
