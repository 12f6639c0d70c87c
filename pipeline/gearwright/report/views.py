"""Lists the pictures and names their files, both for drawing them and for the report."""

from dataclasses import dataclass
from typing import Literal

from gearwright.results.fea import FeaResult

Quantity = Literal["von_mises", "displacement", "strain", "safety_factor"]

ASSEMBLY_FILE = "assembly.png"
CLOSED_FILE = "assembly-closed.png"
LOSSES_FILE = "losses.png"
RATIOS_FILE = "ratios.png"


@dataclass(frozen=True)
class View:
    """Describes a picture of one load case. `quantity` names a field, and its figure in results."""

    name: str
    title: str
    quantity: Quantity | None = None
    unit: str = ""
    factor: float = 1.0  # from the results' unit to `unit`
    close: bool = False

    def file(self, entry: FeaResult) -> str:
        """Name the picture's file for this entry of `fea` in the results."""
        return f"{entry['part']}-{entry['case']}-{self.name}.png"


_MESH = View("mesh", "Mesh")
_MESH_CLOSE = View("mesh-close", "Mesh at the peak", close=True)
STRESS = View("von-mises", "Von Mises stress", "von_mises", "MPa")
_STRESS_CLOSE = View("von-mises-close", "Von Mises stress, close up", "von_mises", "MPa", 1, True)
_DISPLACEMENT = View("displacement", "Displacement", "displacement", "µm", 1e3)
_STRAIN = View("strain", "Equivalent strain", "strain", "µm/m", 1e6)
_SAFETY = View("safety-factor", "Safety factor against yield", "safety_factor")


def views_of(case: str) -> tuple[View, ...]:
    """List a load case's views in the report's order. The mesh is shown for "service" only."""
    if case == "service":
        return STRESS, _STRESS_CLOSE, _MESH, _MESH_CLOSE, _DISPLACEMENT, _STRAIN, _SAFETY
    return STRESS, _STRESS_CLOSE, _DISPLACEMENT


def contact_file(stage: str) -> str:
    """Name the chart of a gear mesh's cycle and contact patterns."""
    return f"{stage}-contact.png"


def cycle_file(gear: str) -> str:
    """Name the animation of a gear's stress."""
    return f"{gear}-cycle.webp"


def diagram_file(shaft: str) -> str:
    """Name the chart of a shaft's outline and diagrams."""
    return f"{shaft}-diagrams.png"
