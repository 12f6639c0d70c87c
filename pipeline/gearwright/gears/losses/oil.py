"""Gives an oil's properties when warm. Viscosities are in mm²/s and temperatures in °C."""

from dataclasses import dataclass

import numpy as np

from gearwright.gears.involute import Real

USUAL_VISCOSITY_INDEX = 95  # of mineral gear oils
THINNEST_INDEXED = 6.5  # ν_40 at ν_100 = 2, where the viscosity index begins

# ν_100, then ν_40 of the oils of index 0 and 100 (ASTM D2270). The first row is extrapolated.
_REFERENCE_OILS = np.array(
    [
        (0.9, 1.95, 1.74),
        (2, 7.994, 6.394),
        (5, 40.23, 28.49),
        (10, 147.7, 82.87),
        (15, 296.5, 149.7),
        (20, 493.2, 229.5),
        (30, 1023, 421.7),
        (50, 2618, 919.6),
        (70, 4905, 1558),
        (150, 20779, 5470),
    ]
)


@dataclass(frozen=True)
class Oil:
    """Describes an oil at its working temperature."""

    viscosity: Real  # ν, mm²/s
    density: Real  # ρ, kg/m³

    @property
    def dynamic_viscosity(self) -> Real:
        """The dynamic viscosity, η = ν·ρ, in mPa·s."""
        return self.viscosity * self.density / 1000


def usual_viscosity_100(viscosity_40: Real) -> Real:
    """Give the viscosity at 100 °C, ν_100, of an oil of the usual viscosity index.

    The index is VI = 100·(L − ν_40)/(L − H), where L and H are ν_40 of the reference oils.
    """
    hot, poor, good = _REFERENCE_OILS.T
    warm = poor - USUAL_VISCOSITY_INDEX / 100 * (poor - good)
    return np.exp(np.interp(np.log(viscosity_40), np.log(warm), np.log(hot)))


def viscosity_at(temperature: Real, viscosity_40: Real, viscosity_100: Real) -> Real:
    """Give the viscosity ν at `temperature`, by Ubbelohde and Walther (DIN 51563:2011).

    lg lg(ν + 0.8) is linear in lg T, with T in kelvin.
    """
    warm = np.log10(np.log10(viscosity_40 + 0.8))
    hot = np.log10(np.log10(viscosity_100 + 0.8))
    along = np.log((temperature + 273.15) / 313.15) / np.log(373.15 / 313.15)
    return 10 ** (10 ** (warm + along * (hot - warm))) - 0.8


def density_at(temperature: Real, density_15: Real) -> Real:
    """Give a mineral oil's density at `temperature`, ρ = ρ_15 − 0.7·(θ − 15), in kg/m³."""
    return density_15 - 0.7 * (temperature - 15)
