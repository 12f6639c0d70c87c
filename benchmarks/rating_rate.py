"""Measures how many gear pairs one core rates a second, and how many whole designs it sizes.

Usage: python benchmarks/rating_rate.py. Times are CPU time. Exits 1 below the target.
"""

import os
import time
import tomllib
from pathlib import Path
from statistics import median

os.environ["OPENBLAS_NUM_THREADS"] = "1"

import numpy as np

from gearwright.gears.gear import LEFT_HAND, Gear
from gearwright.gears.pair import GearPair, tight_center_distance
from gearwright.gears.rating import Conditions, Steel, rate
from gearwright.workflow.sweep.jobs import size_variant

TARGET = 20_000  # pairs a second
PAIRS = 20_000
REPEATS = 5
MODELS = Path(__file__).parents[1] / "models"
STEEL = Steel("case-hardened", 1500, 430, hardness=700)


def pairs_a_second(seed: int) -> float:
    """Time random helical pairs, from their teeth, modules and shifts to their four safeties."""
    random = np.random.default_rng(seed)
    teeth = random.integers(17, 40, PAIRS)
    module = random.uniform(1, 8, PAIRS)
    mates = np.round(teeth * random.uniform(1, 6, PAIRS))
    helix = np.radians(random.uniform(8, 30, PAIRS))
    shift = random.uniform(0, 0.5, PAIRS)
    width = module * random.uniform(8, 20, PAIRS)
    began = time.process_time()
    pinion = Gear("helical", teeth, module, width, helix_angle=helix, profile_shift=shift)
    wheel = Gear("helical", mates, module, width, helix_angle=helix, hand=LEFT_HAND)
    pair = GearPair(pinion, wheel, tight_center_distance(pinion, wheel))
    rating = rate(pair, Conditions(10 * module**3, 1500, (STEEL, STEEL)))
    safeties = np.array([*rating.pitting_safety, *rating.bending_safety])
    seconds = time.process_time() - began
    assert safeties.shape == (4, PAIRS) and np.isfinite(safeties).all()
    return PAIRS / seconds


def designs_a_second(model: str) -> float:
    """Time designs as a sweep sizes them: every part, the losses, the mass and every check."""
    tables = tomllib.loads((MODELS / f"{model}.toml").read_text(encoding="utf-8"))
    size_variant(tables, {}, model)  # loads the catalogues
    powers = range(3, 13)
    began = time.process_time()
    for power in powers:
        assert "mass" in size_variant(tables, {"duty.power": power}, model)
    return len(powers) / (time.process_time() - began)


if __name__ == "__main__":
    rates = [pairs_a_second(seed) for seed in range(REPEATS)]
    print(f"Gear pairs a second: {median(rates):,.0f} ({min(rates):,.0f} to {max(rates):,.0f})")
    for model in ("herringbone", "duty"):
        print(f"Whole designs a second, {model}.toml: {designs_a_second(model):.1f}")
    raise SystemExit(median(rates) < TARGET)
