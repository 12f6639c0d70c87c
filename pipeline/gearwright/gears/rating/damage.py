"""Rates a gear under several loads, by Miner's rule (ISO 6336-6)."""

from collections.abc import Sequence

import numpy as np

from gearwright.gears.involute import Real

# Every S–N curve is straight between these numbers of cycles, in logarithmic axes.
KNOTS = np.array([1, 1e3, 1e4, 1e5, 2e6, 3e6, 5e7, 1e10])

Block = tuple[float, float, Real]  # a stress, its cycles, and the strength at each of KNOTS


def _curve(strengths: Real) -> Real:
    """Give −ln σ at each of KNOTS, made to rise strictly, so that cycles can be read from σ."""
    falling = np.minimum.accumulate(np.log(strengths * np.ones(len(KNOTS))))
    return 1e-12 * np.arange(len(KNOTS)) - falling


def _log_life(stress: Real, strengths: Real) -> Real:
    """Give ln N, of the cycles to failure. Off the curve, ±700 stands for endless or no life."""
    return np.interp(-np.log(stress), _curve(strengths), np.log(KNOTS), -700, 700)


def damage(blocks: Sequence[Block], factor: Real = 1.0) -> Real:
    """Give the damage sum U = Σ n_i/N_i, with every stress multiplied by `factor`.

    A stress below the end of its S–N curve does no damage.
    """
    return sum(
        cycles * np.exp(-_log_life(stress * factor, strengths))
        for stress, cycles, strengths in blocks
    )


def safety(blocks: Sequence[Block]) -> float:
    """Find the factor on every stress at which the damage sum reaches 1."""
    low = -20.0
    high = 20.0
    with np.errstate(over="ignore"):
        for _ in range(5):  # each round narrows the factor's logarithm 256 times
            trials = np.linspace(low, high, 257)
            beyond = np.clip(np.count_nonzero(damage(blocks, np.exp(trials)) < 1), 1, 256)
            low = trials[beyond - 1]
            high = trials[beyond]
    return float(np.exp((low + high) / 2))
