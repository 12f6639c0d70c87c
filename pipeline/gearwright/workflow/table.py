"""Sets tables as plain text, for logs and exceptions too. Rich would slow the start of `calc`."""

from collections.abc import Sequence

from gearwright.checks import CheckResult


def text_table(header: Sequence[str], rows: Sequence[Sequence[str]]) -> str:
    """Set a table with its first column left and the others right. No rows give no text."""
    if not rows:
        return ""
    widths = [max(map(len, column)) for column in zip(header, *rows, strict=True)]
    lines = [
        "  ".join([first.ljust(widths[0]), *map(str.rjust, others, widths[1:])]).rstrip()
        for first, *others in (header, ["-" * width for width in widths], *rows)
    ]
    return "\n".join(lines)


def shortfall(check: CheckResult) -> str:
    """Describe a failed check on one line."""
    value, limit = told_apart(check["value"], check["limit"])
    return f"{check['title']}: {value}, needs {check['relation']} {limit} {check['unit']}".rstrip()


def told_apart(one: float, other: float) -> tuple[str, str]:
    """Format two numbers with enough digits that close ones do not read as equal."""
    digits = next((n for n in range(5, 12) if f"{one:.{n}g}" != f"{other:.{n}g}"), 5)
    return f"{one:.{digits}g}", f"{other:.{digits}g}"
