"""Defines the table on how gears are rated."""

from typing import Annotated

from gearwright.spec.fields import Table, choice, within


class Rating(Table):
    """Says by which edition of ISO 6336 the gears are rated, and which safeties they need."""

    edition: Annotated[int | None, choice(2019, 2006)] = None
    least_pitting_safety: Annotated[float | None, within(0.5, 10)] = None
    least_bending_safety: Annotated[float | None, within(0.5, 10)] = None
