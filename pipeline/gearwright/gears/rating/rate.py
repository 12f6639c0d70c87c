"""Rates a pair, working out the factors in the order in which they depend on each other."""

from dataclasses import dataclass

from gearwright.gears.forces import pitch_line_speed
from gearwright.gears.involute import Real
from gearwright.gears.pair import GearPair
from gearwright.gears.rating.bending import root_strength, root_stress
from gearwright.gears.rating.conditions import Both, Conditions, Factors
from gearwright.gears.rating.load_factors import add_load_factors
from gearwright.gears.rating.pitting import contact_ratio_factor, contact_strength, contact_stress
from gearwright.gears.rating.stiffness import add_stiffness


@dataclass(frozen=True)
class Rating:
    """Holds the stresses in MPa, as (pinion, wheel), and every factor behind them."""

    nominal_contact_stress: Real  # σ_H0
    contact_stress: Both  # σ_H
    contact_strength: Both  # σ_HG
    nominal_root_stress: Both  # σ_F0
    root_stress: Both  # σ_F
    root_strength: Both  # σ_FG
    factors: Factors

    @property
    def pitting_safety(self) -> Both:
        """Each gear's safety against pitting, S_H = σ_HG/σ_H: a ratio of stresses, not of loads."""
        strength = self.contact_strength
        stress = self.contact_stress
        return strength[0] / stress[0], strength[1] / stress[1]

    @property
    def bending_safety(self) -> Both:
        """Each gear's safety against breaking at the root, S_F = σ_FG/σ_F."""
        strength = self.root_strength
        stress = self.root_stress
        return strength[0] / stress[0], strength[1] / stress[1]


def rate(pair: GearPair, conditions: Conditions) -> Rating:
    """Rate `pair` against pitting and against breaking at the root."""
    factors = Factors(conditions.overrides)
    force = factors.one("F_t", 2000 * conditions.torque / pair.pinion.reference_diameter)
    factors.one("v", pitch_line_speed(pair.pinion, conditions.speed))
    turns = 60 * conditions.speed * conditions.life
    factors.both("N_L", (turns, turns / pair.ratio))
    factors.one("Z_eps", contact_ratio_factor(pair))
    load = conditions.application_factor * force / pair.face_width
    add_stiffness(pair, conditions, load, factors)
    add_load_factors(pair, conditions, load, factors)
    return Rating(
        *contact_stress(pair, conditions, factors),
        contact_strength(pair, conditions, factors),
        *root_stress(pair, conditions, factors),
        root_strength(pair, conditions, factors),
        factors,
    )
