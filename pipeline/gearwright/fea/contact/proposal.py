"""Proposes the modifications that give a gear mesh its lowest transmission error and pressure."""

from dataclasses import replace
from typing import Any

import numpy as np
from scipy.optimize import minimize

from gearwright.fea.contact.cycle import Cycle
from gearwright.fea.contact.model import ContactModel, Loading
from gearwright.gears.modification import Modification
from gearwright.results.contact import ProposalResult

TRIALS = 70
# A tenth off the pressure is worth as much as a fifth off the teeth's deflection in ripple.
RIPPLE_WEIGHT = 0.5
STEP = 1e-4  # mm, to which depths are rounded


def _modified(
    loading: Loading, relief: float, length: float, crowning: float, slope: float
) -> Loading:
    """Relieve the tips of both gears, and give the pinion the crowning and helix correction."""
    pinion, wheel = loading.gears
    return replace(
        loading,
        gears=(
            replace(pinion, modification=Modification(relief, length, crowning, slope)),
            replace(wheel, modification=Modification(relief, length)),
        ),
    )


def propose(search: ContactModel, model: ContactModel, loading: Loading) -> ProposalResult:
    """Find the best modifications on the quicker model `search`, and solve them on `model`.

    Depths are in mm.
    """
    pair = model.field.pair
    width = loading.gears[0].total_width
    plain = Cycle(search, _modified(loading, 0, 0, 0, 0))
    force = 2000 * abs(loading.torque) / pair.pinion.base_diameter
    deflection = float(force / pair.face_width / plain.stiffnesses().min() / 1000)
    # The helix correction undoes the mean slope of the gap, which leaves crowning only the rest.
    ends = model.twist(loading, np.array([-width, width]) / 2)
    slope = -round((loading.skew * width + ends[1] - ends[0]) / STEP) * STEP

    def sizes(shares: Any) -> tuple[float, float, float, float]:
        relief, length, crowning = shares
        return relief * deflection, length * pair.path_of_contact, crowning * deflection, slope

    def cost(shares: Any) -> float:
        cycle = Cycle(search, _modified(loading, *sizes(shares)))
        ripple = cycle.transmission_error / (1000 * deflection)
        return cycle.pressure_bound / plain.pressure_bound + RIPPLE_WEIGHT * ripple

    starts = [(relief, length, 0.0) for relief in (0.0, 0.6, 1.2) for length in (0.2, 0.45)][1:]
    start = np.array(min(starts, key=cost))
    options = {"maxfev": TRIALS, "initial_simplex": [start, *(start + np.diag([0.3, -0.08, 0.2]))]}
    bounds = (0, 4), (0.05, 0.5), (0, 3)
    relief, length, crowning, _ = sizes(
        minimize(cost, start, method="Nelder-Mead", bounds=bounds, options=options).x
    )
    chosen = (
        round(relief / STEP) * STEP,
        round(float(length), 2),
        round(crowning / STEP) * STEP,
        slope,
    )
    after = Cycle(model, _modified(loading, *chosen))
    relief, length, crowning, correction = [round(size, 6) + 0.0 for size in chosen]
    return {
        "tip_relief": relief,
        "relief_length": length,
        "crowning": crowning,
        "helix_correction": correction,
        **after.figures(),
        **after.details(),
    }
