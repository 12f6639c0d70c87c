"""Gives the type of `inputs` in the results."""

from typing import Literal, TypedDict

InputValue = float | str | list[float | str]


class InputResult(TypedDict):
    """Holds one value that the design rests on, whether the file gave it or sizing chose it."""

    place: str
    value: InputValue  # in `unit`
    unit: str
    origin: Literal["given", "chosen"]
    reason: str  # empty for a given value
