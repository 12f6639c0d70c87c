"""Finds the name that a misspelt one stands for, but only where there is no doubt."""

import re
from collections.abc import Iterable

SHORTEST = 4  # letters; among shorter names, one slip often makes another word


def _letters(name: str) -> str:
    return re.sub(r"[\s_-]", "", name.casefold())


def _one_slip_apart(typed: str, known: str) -> bool:
    """Say whether one letter is added, dropped or changed, or two neighbours are swapped."""
    start = 0
    while start < min(len(typed), len(known)) and typed[start] == known[start]:
        start += 1
    typed = typed[start:]
    known = known[start:]
    # Within a name, another digit makes another steel, as 34Cr4 is beside 41Cr4.
    if (typed[:1] + known[:1]).isdigit() and max(len(typed), len(known)) > 1:
        return False
    swapped = typed[:2] == known[1::-1] and typed[2:] == known[2:]
    return swapped or typed[1:] in (known, known[1:]) or typed == known[1:]


def misspelt_name(typed: str, known: Iterable[str]) -> str | None:
    """Give the one known name that is a single slip away from `typed`, if there is just one."""
    letters = _letters(typed)
    close = {
        name
        for name in known
        if _letters(name) == letters
        or (len(_letters(name)) >= SHORTEST and _one_slip_apart(letters, _letters(name)))
    }
    return close.pop() if len(close) == 1 else None


def did_you_mean(typed: str, known: Iterable[str]) -> str:
    """Give the way out for an unknown name: the name that was meant, or else all known names."""
    names = list(known)
    meant = misspelt_name(typed, names)
    return f"Did you mean {meant}?" if meant else f"Use one of {', '.join(names)}."
