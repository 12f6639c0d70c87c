"""Describes how the lubricant is brought to a drive's teeth."""

from dataclasses import dataclass

APPLIED = "applied"
SPLASH = "splash"
JET = "jet"


@dataclass(frozen=True)
class Oiling:
    """Holds the method for each mesh, and the level of the oil bath."""

    methods: dict[str, str]  # APPLIED, SPLASH or JET, by mesh
    level: float | None  # the y of the still oil's surface; None without a bath
