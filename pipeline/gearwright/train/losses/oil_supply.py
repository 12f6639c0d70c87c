"""Gives the results on lubrication, and the pump and nozzles that sprayed stages need."""

from math import ceil

from gearwright.drive.oiling import JET
from gearwright.names import spoken
from gearwright.results.efficiency import EfficiencyResult
from gearwright.results.lubrication import LubricationResult
from gearwright.results.parts import PartResult
from gearwright.train.losses.lubrication import Lubrication

# The flow through a nozzle carries off its mesh's friction heat. These three are our assumptions.
OIL_WARMING = 10.0  # K
SPECIFIC_HEAT = 1.9  # kJ/(kg·K), of warm mineral oil
FLOW_STEP = 0.5  # l/min; flows are rounded up to this


def _oil_flow(stage: str, efficiency: EfficiencyResult) -> float:
    """Give the flow Q = P/(ρ·c·ΔT) in l/min that carries off a stage's largest mesh loss."""
    meshes = (mesh for case in efficiency["cases"] for mesh in case["meshes"])
    loss = max(mesh["loss"] for mesh in meshes if mesh["name"] == stage)
    flow = 60_000 * loss / (efficiency["oil"]["density"] * SPECIFIC_HEAT * OIL_WARMING)
    return FLOW_STEP * ceil(flow / FLOW_STEP)


def lubrication_results(
    lubrication: Lubrication, efficiency: EfficiencyResult
) -> LubricationResult:
    """Give `lubrication` of results.json. `efficiency` is that section of the results."""
    return {
        "pitch_line_speed": max(stage.pitch_line_speed for stage in lubrication.stages),
        "lubricant": lubrication.lubricant,
        "method": lubrication.method,
        "dip": list(lubrication.dip) if lubrication.dip else None,
        "oil_level": list(lubrication.oil_level) if lubrication.oil_level else None,
        "level": lubrication.level,
        "stages": [
            {
                "name": stage.name,
                "method": stage.method,
                "pitch_line_speed": stage.pitch_line_speed,
                "dip": stage.dip,
                "oil_flow": _oil_flow(stage.name, efficiency) if stage.method == JET else None,
            }
            for stage in lubrication.stages
        ],
    }


def spray_parts(lubrication: LubricationResult, first_item: int) -> list[PartResult]:
    """List the pump and the nozzles as lines of the parts list, from `lubrication` of the results.

    They have no solids, so their mass is not known and stands as 0.
    """
    flows = {each["name"]: each["oil_flow"] for each in lubrication["stages"] if each["oil_flow"]}
    if not flows:
        return []
    pump = f"Oil pump with filter and pipes, for the spray, {sum(flows.values()):g} l/min"
    parts = [("pump", "oil_pump", pump)]
    parts += [
        ("nozzle", f"{stage}_nozzle", f"Oil spray nozzle, jet on {spoken(stage)}, {flow:g} l/min")
        for stage, flow in flows.items()
    ]
    return [
        {
            "item": item,
            "quantity": 1,
            "kind": kind,
            "designation": designation,
            "material": "",
            "mass": 0.0,
            "bought": True,
            "drawn": False,
            "names": [name],
        }
        for item, (kind, name, designation) in enumerate(parts, first_item)
    ]
