"""Sizes the stages of a drive in turn, each around what the ones before it have fixed."""

from gearwright.train.input_log import InputLog
from gearwright.train.stages.kind import Enlargement, SizedStages
from gearwright.train.stages.registry import kind_of
from gearwright.train.topology.flows import demand_on
from gearwright.train.topology.plan import MeshPlan
from gearwright.train.topology.resolved_inputs import ResolvedInputs


def size_stages(inputs: ResolvedInputs, enlargement: Enlargement, log: InputLog) -> SizedStages:
    """Size the stages that the file fixes first, and then the others from the heaviest down."""
    plan = inputs.plan
    ratios = plan.split({})

    def rank(mesh: MeshPlan) -> tuple[bool, bool, float]:
        """Put a given centre distance first, then given teeth and module, then the bulkiest."""
        ratio = ratios[mesh.name]
        torque = demand_on(mesh, plan, inputs.duty, ratios).torque
        # At one contact stress, the cube of the centre distance is proportional to this.
        bulk = torque * (1 + ratio) ** 4 / ratio
        return not mesh.stage.center_distance, not mesh.sized_by_file, -bulk

    sized = SizedStages()
    for mesh in sorted(plan.meshes, key=rank):
        sized.leaders[mesh.name] = mesh.name
        stage = kind_of(mesh).size(mesh, inputs, sized, enlargement, log.at(mesh.place))
        sized.stages[mesh.name] = stage
    return sized
