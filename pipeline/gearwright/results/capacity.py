"""Gives the type of `capacity` in the results."""

from typing import TypedDict


class CapacityResult(TypedDict):
    """Holds the largest power that the drive can carry, and the check that sets it."""

    power: float  # kW
    check: str | None  # the check's id; None if the search ends before any check fails
    title: str
    failing_at_any_power: list[str]  # ids of checks


class OptionalCapacity(TypedDict, total=False):
    """Holds `capacity` of the results if the design asks for it, and else nothing."""

    capacity: CapacityResult
