"""Defines the notes that tell a reader what the checks do not, and what to do about it."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypedDict


@dataclass(frozen=True)
class Note:
    """Tells of an assumption, a fallback, or a method used outside its range.

    A note with an `action` asks the user to do something. The terminal shows only a few of those,
    the `urgent` ones first.
    """

    text: str
    action: str = ""
    urgent: bool = False


class Advice(TypedDict):
    """Holds a note that asks the user to do something."""

    problem: str
    action: str


class NoteResults(TypedDict):
    """Holds `notes` and `advice` of the results."""

    notes: list[str]
    advice: list[Advice]


def note_results(notes: Sequence[Note]) -> NoteResults:
    """Give two keys of results.json: `notes` with every note, `advice` with those to act on."""
    advice = sorted((note for note in notes if note.action), key=lambda note: not note.urgent)
    return {
        "notes": [f"{note.text} {note.action}".rstrip() for note in notes],
        "advice": [{"problem": note.text, "action": note.action} for note in advice],
    }
