"""Defines the errors with which a command can end."""

from dataclasses import dataclass
from typing import Self


@dataclass(frozen=True)
class Place:
    """Holds the address of a value in a design file, such as ("stage 2", "rack", "addendum").

    A place without steps stands for the whole file, or for a whole line of it.
    """

    steps: tuple[str, ...]

    @classmethod
    def at(cls, address: str) -> Self:
        """Make the place for an address as users see it, such as "stage 2, rack, addendum"."""
        return cls(tuple(address.split(", ")))

    def __str__(self) -> str:
        return ", ".join(self.steps)


@dataclass(frozen=True)
class Problem:
    """Holds one thing that is wrong in a design file: where it is, why, and what to do."""

    place: Place
    cause: str
    way_out: str
    line: int = 0  # in the file, counted from 1; 0 where it is not known

    def message(self, source: str) -> str:
        """Give the text that users see for this problem of the design file `source`."""
        line = [f"line {self.line}"] if self.line else []
        address = ", ".join([source, *line, *self.place.steps])
        return f"{address}: {self.cause}\n{self.way_out}"

    def __str__(self) -> str:
        return f"{self.place}: {self.cause}\n{self.way_out}"


class GearwrightError(Exception):
    """Every error whose message is written for the user derives from this one."""


class InputError(GearwrightError):
    """The input is bad (exit status 2). The message names the place, the cause and the way out."""

    # What the message says, as data. It is empty unless the error lies within a design.
    problems: tuple[Problem, ...] = ()

    @classmethod
    def of(cls, source: str, *problems: Problem) -> Self:
        """Make the error that reports these problems of the design file `source`."""
        error = cls("\n\n".join(problem.message(source) for problem in problems))
        error.problems = problems
        return error


class StageError(GearwrightError):
    """A stage of the pipeline broke (exit status 3). The message names the stage."""
