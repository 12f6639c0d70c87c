"""Works out the figures of a gear mesh's contact through one pitch."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from gearwright.fea.contact.model import ContactModel, Loading, State
from gearwright.gears.involute import roll_length
from gearwright.mesh.element import Floats
from gearwright.results.contact import (
    ContactLineResult,
    CycleDetails,
    CycleFigures,
    PressureMapResult,
)

# Hertz's formula does not hold this near a tip or a face, in modules: there, pressure is singular.
TIP_ZONE = 0.1
FACE_ZONE = 0.25
EDGE_LOAD = 0.25  # of the mean line load; an edge that carries less is not reported
MAP_ROWS = 24


def _rounded(values: Any, digits: int = 5) -> Any:
    return np.vectorize(lambda value: float(f"{value:.{digits}g}") + 0.0)(values).tolist()


@dataclass(frozen=True)
class Cycle:
    """Solves `model` under `loading` through one pitch, and gives the figures of that cycle."""

    model: ContactModel
    loading: Loading

    @cached_property
    def states(self) -> list[list[State]]:
        """The contact by position and helix. The first `model.count` are evenly spaced."""
        return self.model.solve(self.loading)

    @cached_property
    def errors(self) -> Floats:
        """Each position's transmission error: the wheel's lag along the line of action, in µm."""
        return 1000 * np.array([np.mean([each.approach for each in both]) for both in self.states])

    @property
    def transmission_error(self) -> float:
        """The transmission error from peak to peak, in µm."""
        return float(np.ptp(self.errors))

    def stiffnesses(self, with_discs: bool = False) -> Floats:
        """Give the mesh stiffness c_γ by position, in N/(mm·µm): load over the lag it causes."""
        pair = self.model.field.pair
        model = self.model
        force = 2000 * abs(self.loading.torque) / pair.pinion.base_diameter
        play = 1000 * np.array([np.mean([each.free_play for each in both]) for both in self.states])
        discs = 1000 * model.wind_up * force / pair.pinion.helices / model.cosine**2
        return force / pair.face_width / (self.errors - play - (0 if with_discs else discs))

    def _edges(self, state: State) -> dict[str, NDArray[np.bool_]]:
        """Mark the points that lie near each edge: either gear's tip, and the faces."""
        pair = self.model.field.pair
        points = state.points
        low, high = self.model.field.span
        module = pair.pinion.module
        edges = {}
        rolls = points.roll, pair.line_of_action - points.roll
        for role, gear, roll, (_, top) in zip(
            ("pinion", "wheel"), pair.gears, rolls, pair.active_rolls, strict=True
        ):
            # Where the mate's involute ends first, that corner is the edge.
            top = min(top, roll_length(gear.tip_diameter, gear.base_diameter))
            below_tip = (top**2 - roll**2) / gear.base_diameter  # along the involute
            edges[f"tip of the {role}"] = below_tip < TIP_ZONE * module
        zone = max(
            min(FACE_ZONE * module, (high - low) / 10), (high - low) / self.model.slices * 0.51
        )
        return edges | {"face": np.minimum(points.z - low, high - points.z) < zone}

    def _all_states(self) -> list[State]:
        return [state for both in self.states for state in both]

    def _trusted(self, state: State) -> Floats:
        """Give the pressures, with zero near the edges, where Hertz's formula does not hold."""
        return np.where(np.any(list(self._edges(state).values()), axis=0), 0, state.pressures)

    @cached_property
    def max_pressure(self) -> float:
        """The highest contact pressure away from the edges, in MPa."""
        return float(max(self._trusted(state).max() for state in self._all_states()))

    @cached_property
    def pressure_bound(self) -> float:
        """The highest Hertzian pressure, edges included, where the true peak is no lower."""
        return float(max(state.pressures.max() for state in self._all_states()))

    @property
    def edge_contact(self) -> list[str]:
        """The names of the edges that carry load."""
        loaded: dict[str, bool] = {}
        for state in self._all_states():
            loads = state.forces / state.points.width
            mean = state.forces.sum() / state.points.width.sum()
            for name, inside in self._edges(state).items():
                loaded[name] = loaded.get(name, False) or any(loads[inside] > EDGE_LOAD * mean)
        return [name for name, is_loaded in loaded.items() if is_loaded]

    @cached_property
    def across_face(self) -> Floats:
        """The load on each slice (helix, slice), averaged over the cycle, over its mean."""
        count = self.model.slices
        even = self.states[: self.model.count]
        loads = np.sum(
            [
                [np.bincount(state.points.slice, state.forces, count) for state in both]
                for both in even
            ],
            axis=0,
        )
        return loads / loads.mean()

    def _pressure_map(self) -> PressureMapResult:
        """Give the highest pressure on a grid of the pinion's flank; None at its edges."""
        field = self.model.field
        count = self.model.slices
        rolls = np.linspace(*field.pair.active_rolls[0], 2 * MAP_ROWS + 1)[1::2]
        middles = np.linspace(*field.span, 2 * count + 1)[1::2]
        columns = []
        for helix in range(len(self.states[0])):
            states = [both[helix] for both in self.states]
            roll = np.concatenate([state.points.roll for state in states])
            index = np.concatenate([state.points.slice for state in states])
            pressure = np.concatenate(
                [
                    np.where(self._trusted(state) == state.pressures, state.pressures, np.nan)
                    for state in states
                ]
            )
            for number, z in enumerate(middles):
                order = np.flatnonzero(index == number)[np.argsort(roll[index == number])]
                columns.append(
                    (states[0].helix * z, np.interp(rolls, roll[order], pressure[order]))
                )
        columns.sort(key=lambda column: column[0])
        grid = np.array([column for _, column in columns]).T
        return {
            "z": _rounded([z for z, _ in columns]),
            "roll": _rounded(rolls),
            "pressure": [[None if np.isnan(each) else round(each) for each in row] for row in grid],
        }

    def _lines(self) -> list[ContactLineResult]:
        """Give the load along each contact line, in N/mm, where the pressure is highest."""
        worst = max(
            self.states, key=lambda both: max(round(self._trusted(each).max(), 3) for each in both)
        )
        return [
            {
                "z": _rounded(state.helix * state.points.z[on]),
                "roll": _rounded(state.points.roll[on]),
                "load": _rounded(state.forces[on] * self.model.cosine / state.points.width[on], 4),
            }
            for state in worst
            for on in (state.points.line == line for line in np.unique(state.points.line))
        ]

    def figures(self) -> CycleFigures:
        """Give the headline figures of the cycle."""
        return {
            "transmission_error": _rounded(self.transmission_error),
            "max_pressure": _rounded(self.max_pressure),
            "face_load_factor": _rounded(self.across_face.max()),
            "edge_contact": self.edge_contact,
        }

    def details(self) -> CycleDetails:
        """Give the mean stiffness, and the curves and the map that the report draws."""
        model = self.model
        order = np.argsort(self.model.positions)
        return {
            "mean_mesh_stiffness": _rounded(self.stiffnesses()[: model.count].mean()),
            "mean_stiffness_with_discs": _rounded(self.stiffnesses(True)[: model.count].mean()),
            "cycle": {
                "position": _rounded(model.positions[order]),
                "transmission_error": _rounded(self.errors[order]),
                "mesh_stiffness": _rounded(self.stiffnesses()[order]),
            },
            "lines": self._lines(),
            "pressure_map": self._pressure_map(),
        }

    def axial_float(self) -> float:
        """Give how far a herringbone pinion slides along Z on its wheel, on average, in µm."""
        lags = np.mean(
            [both[0].approach - both[-1].approach for both in self.states[: self.model.count]]
        )
        return round(float(500 * lags / self.model.field.slope), 4) + 0.0 if lags else 0.0
