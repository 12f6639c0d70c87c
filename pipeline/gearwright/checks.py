"""Defines the one form that every verdict takes."""

from dataclasses import dataclass, replace
from enum import Enum, auto
from typing import Literal, Self, TypedDict

from gearwright.names import titled

# A value that equals its limit on paper must not fail by round-off.
ROUND_OFF = 1e-9


class Remedy(Enum):
    """Names what the search for sizes can enlarge to make a failed check pass."""

    LARGER_GEAR = auto()  # the gear that is checked
    THICKER_SHAFT = auto()  # the shaft that is checked, or that carries the checked part
    ROOM_FOR_SHAFT = auto()  # the gears of the checked shaft, so that its seats can grow
    WIDER_CENTRES = auto()  # the gears between shafts whose parts collide


class CheckResult(TypedDict):
    """Holds one check's value, limit and verdict."""

    id: str
    title: str
    value: float  # in `unit`, as is the limit
    relation: Literal["<=", ">="]
    limit: float
    unit: str
    method: str
    passed: bool
    action: str | None  # None if the check passed


@dataclass(frozen=True)
class Criterion:
    """Describes a kind of check that many parts may have, such as the safety against pitting.

    Users' baselines store `id`, so it never changes. The title and the action may be reworded.
    """

    id: str
    title: str
    relation: Literal["<=", ">="]
    unit: str
    action: str  # what the user can do if the check fails
    remedy: Remedy | None = None

    def check(
        self, part: str, value: float, limit: float, method: str, action: str | None = None
    ) -> "Check":
        """Check one part. `method` gives the formula, and `action` replaces the usual advice."""
        return Check(
            criterion=self,
            part=part,
            id=f"{part}.{self.id}",
            title=f"{titled(part)}: {self.title}",
            value=float(value),
            limit=float(limit),
            method=method,
            action=action or self.action,
        )


@dataclass(frozen=True)
class Check:
    """Holds a part's value and its limit. `Criterion.check` makes one.

    Code that needs a certain check looks at `criterion` and `part`, never at the id or the title.
    """

    criterion: Criterion
    part: str
    id: str
    title: str
    value: float
    limit: float
    method: str
    action: str

    @property
    def margin(self) -> float:
        """Give how far the value is on the safe side of the limit."""
        if self.criterion.relation == "<=":
            return self.limit - self.value
        return self.value - self.limit

    @property
    def passed(self) -> bool:
        """Tell whether the value meets the limit. A value that is not a number never does."""
        return bool(self.margin >= -ROUND_OFF * abs(self.limit))

    def qualified(self, id_suffix: str, title_suffix: str) -> Self:
        """Tell this check apart from another one of the same criterion and part."""
        return replace(self, id=self.id + id_suffix, title=self.title + title_suffix)

    def as_result(self) -> CheckResult:
        """Give the check's entry in `checks` of results.json."""
        return {
            "id": self.id,
            "title": self.title,
            "value": self.value,
            "relation": self.criterion.relation,
            "limit": self.limit,
            "unit": self.criterion.unit,
            "method": self.method,
            "passed": self.passed,
            "action": None if self.passed else self.action,
        }


def worst_of_each(checks: list[Check]) -> list[Check]:
    """Keep the check with the least margin among those that share an id.

    A gear that is in several meshes is checked in each of them.
    """
    worst: dict[str, Check] = {}
    for check in checks:
        worst[check.id] = min(worst.get(check.id, check), check, key=lambda each: each.margin)
    return list(worst.values())
