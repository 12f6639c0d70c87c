"""Holds a REXS model as it was read, and records which attributes the import has used."""

from collections import defaultdict
from dataclasses import dataclass, field
from typing import Any

from gearwright.errors import InputError
from gearwright.exchange.rexs.vocabulary import SCALES, UNITS

LARGEST_NUMBER = 1e15
CORRECT_IT = "Correct the model in the program that wrote it."


def shown(value: object) -> str:
    """Make text from a model fit for one line of a message or a comment."""
    text = "".join(each if each.isprintable() else " " for each in str(value)[:80])
    return " ".join(text.split())


@dataclass(eq=False)
class Component:
    """Holds one component of a model.

    `attributes` holds (value, unit) by id. A value is as the file has it: text, or a JSON value.
    `read` collects the ids that were asked for, so that the others can be listed as left out.
    """

    id: int
    type: str
    name: str
    attributes: dict[str, tuple[Any, str]]
    read: set[str] = field(default_factory=set)

    def __str__(self) -> str:
        return f'{self.type} {self.id} "{self.name}"' if self.name else f"{self.type} {self.id}"

    def error(self, cause: str, way_out: str = CORRECT_IT) -> InputError:
        """Make the error to raise for this component."""
        return InputError(f"{self}: {cause}\n{way_out}")

    def _value(self, key: str) -> Any:
        self.read.add(key)
        value = self.attributes.get(key, (None, ""))[0]
        return None if value == "" else value

    def _number(self, key: str, value: Any) -> float:
        try:
            number = float(value) if type(value) in (str, int, float) else float("nan")
        except (ValueError, OverflowError):
            number = float("nan")
        if not abs(number) <= LARGEST_NUMBER:
            raise self.error(f'{key} is "{shown(value)}", which is not a finite number.')
        wanted = UNITS.get(key, "none")
        unit = self.attributes[key][1]
        scale = next((each for each in SCALES if wanted in each), {wanted: 1})
        if (unit or wanted) not in scale:
            raise self.error(f'{key} has the unit "{unit}", where REXS has "{wanted}".')
        return number * scale[unit or wanted] / scale[wanted]

    def number(self, key: str) -> float | None:
        """Read a number in the unit that REXS 1.6 gives the attribute, or None if it is absent."""
        value = self._value(key)
        return None if value is None else self._number(key, value)

    def needed(self, key: str) -> float:
        """Read a number without which nothing can be imported."""
        if (number := self.number(key)) is None:
            raise self.error(f"{key} is missing.")
        return number

    def _list(self, key: str) -> list[Any]:
        value = self._value(key)
        if value is None:
            return []
        return value if isinstance(value, list) else [value]

    def numbers(self, key: str) -> list[float]:
        """Read an array of numbers, which is empty if the attribute is absent."""
        return [self._number(key, each) for each in self._list(key)]

    def flags(self, key: str) -> list[bool]:
        """Read one boolean or an array of them, as a list that is empty if there is none."""
        words = [shown(each).lower() for each in self._list(key)]
        if set(words) - {"true", "false", "1", "0"}:
            raise self.error(f"{key} is neither true nor false.")
        return [word in ("true", "1") for word in words]

    def text(self, key: str) -> str:
        """Read a string or an enum's value, which is empty if the attribute is absent."""
        value = self._value(key)
        return "" if value is None else shown(value)

    def values(self, table: tuple[tuple[str, str, int], ...]) -> dict[str, float]:
        """Read the attributes that a table of `vocabulary` lists, by our keys and in our units."""
        found = ((key, self.number(attribute), scale) for key, attribute, scale in table)
        return {key: value * scale for key, value, scale in found if value is not None}


@dataclass
class LoadCase:
    """Holds the attributes that one load case sets, by component id."""

    name: str
    components: dict[int, Component]

    def of(self, component: Component, key: str) -> Component:
        """Give the component to read `key` from: this case's if it sets it, else the model's."""
        own = self.components.get(component.id)
        return own if own and key in own.attributes else component


@dataclass
class Model:
    """Holds a model's components, relations and load cases.

    `relations` are listed by type, and each holds its components by role. `notes` say by heading
    what the import changed, assumed or left out.
    """

    version: str  # such as "1.6"
    components: dict[int, Component]
    relations: dict[str, list[dict[str, Component]]]
    cases: list[LoadCase]
    notes: dict[str, list[str]] = field(default_factory=lambda: defaultdict(list))

    def note(self, heading: str, text: str) -> None:
        """Add a note for the user, unless it is there already."""
        if text not in self.notes[heading]:
            self.notes[heading].append(text)

    def all(self, *types: str) -> list[Component]:
        """Give the components of the given types, in the file's order."""
        return [each for each in self.components.values() if each.type in types]

    def related(
        self, relation: str, component: Component, role: str, type: str = ""
    ) -> list[Component]:
        """Give the components that have `role` in a relation where `component` has another."""
        return [
            roles[role]
            for roles in self.relations.get(relation, ())
            if component in roles.values()
            and roles.get(role, component) is not component
            and type in ("", roles[role].type)
        ]


# The headings of the notes.
CHANGED = "Changed"
ASSUMED = "Not in the model, so assumed"
LEFT_OUT = "In the model, but not carried over"
HEADINGS = (CHANGED, ASSUMED, LEFT_OUT)
