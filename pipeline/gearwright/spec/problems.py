"""Defines the kinds of problem that reading a design finds, and reports many as one error."""

from collections.abc import Sequence

from gearwright.errors import InputError, Problem

MOST_ERRORS = 30  # that one message shows


class BadValueError(ValueError):
    """A reader refuses a value. The caller knows the value's place, and makes a `Problem` of it."""

    def __init__(self, cause: str, way_out: str) -> None:
        super().__init__(cause, way_out)
        self.cause = cause
        self.way_out = way_out

    def __str__(self) -> str:
        return f"{self.cause}\n{self.way_out}"


class MissingKey(Problem):
    """The design lacks a key that it needs."""


class UnknownKey(Problem):
    """The design has a key that its table does not take."""


def join_messages(messages: list[str]) -> str:
    """Join the first MOST_ERRORS messages into one text, which says whether there are more."""
    shown = messages[:MOST_ERRORS]
    if len(messages) > MOST_ERRORS:
        shown.append("There are more errors, which are not shown.")
    return "\n\n".join(shown)


def one_error(source: str, problems: Sequence[Problem]) -> InputError:
    """Make the error that holds all the problems of a design, and shows the first ones."""
    error = InputError(join_messages([problem.message(source) for problem in problems]))
    error.problems = tuple(problems)
    return error
