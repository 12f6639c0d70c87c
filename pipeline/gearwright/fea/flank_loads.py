"""Turns loads on a gear's flanks into nodal forces."""

import numpy as np

from gearwright.fea.surface import Surface
from gearwright.gears.form import InvoluteForm
from gearwright.gears.gear import Gear
from gearwright.gears.involute import roll_length
from gearwright.mesh.element import Floats
from gearwright.mesh.gear import GearModel, surface_name
from gearwright.mesh.solid import SolidMesh

# Half the width of the loaded band, in modules: that of a Hertzian contact near its limit.
BAND = 0.1


def into_flank(gear: Gear, side: int, points: Floats) -> Floats:
    """Give the true flank's inward normal, which unlike the mesh's touches the base cylinder."""
    radius = np.hypot(points[..., 0], points[..., 1])[..., None]
    outwards = points * [1, 1, 0] / radius
    cosine = np.minimum(gear.base_diameter / 2 / radius, 1)
    across = side * cosine * np.cross([0, 0, 1], outwards) - np.sqrt(1 - cosine**2) * outwards
    along = np.array([0, 0, -gear.hand * side])
    return across * np.cos(gear.base_helix_angle) + along * np.sin(gear.base_helix_angle)


class Flank:
    """Loads one flank of one tooth of a swept mesh. A line load is given at the levels `z`."""

    def __init__(self, model: GearModel, mesh: SolidMesh, tooth: int, side: int) -> None:
        gear = model.gear
        first = model.teeth.start
        name = surface_name("flank", (tooth - first) % gear.teeth + first, side)
        self._gear = gear
        self._surface = Surface(mesh, mesh.boundaries[name], points_per_side=20)
        points = self._surface.points
        normals = self._surface.normals
        levels, self._row = np.unique((points[:, 2] / gear.module).round(7), return_inverse=True)
        self.z = levels * gear.module
        self._here = self._along(roll_length(2 * np.hypot(*points[:, :2].T), gear.base_diameter))
        self._widths = np.bincount(self._row, self._surface.areas * np.hypot(*normals[:, :2].T))
        self._widths *= gear.face_width / gear.helices / self._widths.sum()
        self._push = into_flank(gear, side, points)
        self._foot, self._tip = self._along(np.array(InvoluteForm(gear).roll_range))

    def _along(self, roll: Floats) -> Floats:
        """Give the involute's arc length at `roll`, in half widths of the band."""
        return roll**2 / self._gear.base_diameter / (BAND * self._gear.module)

    def total(self, load: Floats) -> float:
        """Give the whole force of a `load` per unit of face width."""
        return float(load @ self._widths)

    def forces(self, rolls: Floats, load: Floats, clearance: float = 0.0) -> Floats:
        """Give the nodal forces of a normal `load` per unit of face width.

        The load acts on a band about the contact line, whose roll length at each level is `rolls`.
        The band is kept `clearance` modules above the fillet.
        """
        lowest = self._foot + min(clearance / BAND, (self._tip - self._foot) / 3)
        middle = np.clip(self._along(np.maximum(rolls, 0)), lowest, self._tip)[self._row]
        pressure = np.maximum(1 - (self._here - middle) ** 2, 0)
        # Each row carries its own width's share, even where the tip cuts the band off.
        shares = load * self._widths / np.bincount(self._row, pressure * self._surface.areas)
        return self._surface.forces((pressure * shares[self._row])[:, None] * self._push)
