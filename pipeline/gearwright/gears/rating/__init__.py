"""Rates load capacity to ISO 6336 method B, 2019 or 2006. Every number may also be an array."""

from gearwright.gears.rating.conditions import Conditions, Steel
from gearwright.gears.rating.rate import Rating, rate

__all__ = ["Conditions", "Rating", "Steel", "rate"]
