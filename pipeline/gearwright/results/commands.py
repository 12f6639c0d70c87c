"""Gives the types of what the commands `doctor` and `import` return."""

from pathlib import Path
from typing import TypedDict


class Finding(TypedDict):
    """Holds the outcome of one test of this machine."""

    id: str
    passed: bool
    problem: str  # empty if it passed


class Diagnosis(TypedDict):
    """Holds what `doctor` found."""

    passed: bool
    checks: list[Finding]
    install: list[str]


class ImportOutcome(TypedDict):
    """Holds the path of an imported design file, and the notes on it by heading."""

    design: Path
    notes: dict[str, list[str]]
