"""Reads the arguments of `sweep`, and prints the short ranking that ends it."""

from collections.abc import Sequence
from typing import Any

from gearwright.errors import InputError
from gearwright.workflow.table import text_table


def read_vary(arguments: Sequence[str]) -> dict[str, str]:
    """Give the values by key, from arguments of the form KEY=VALUES."""
    vary = {}
    for argument in arguments:
        key, equals, values = argument.partition("=")
        key = key.strip()
        if not equals:
            raise InputError(
                f"--vary: {argument[:60]!r} has no values.\n"
                "Write KEY=VALUES, as in stage.module=2,2.5,3."
            )
        if key in vary:
            raise InputError(f"{key}: is varied twice.\nGive all its values at once.")
        vary[key] = values.strip()
    return vary


def print_ranking(summary: dict[str, Any]) -> None:
    """Print the best variants, the counts and the paths of the outputs, on stdout."""
    counts = summary["counts"]
    rows = summary["best"]
    if counts["feasible"]:
        print(_table(rows), end="\n\n")
    for row in rows:
        if row["reason"]:
            print(f"Variant {row['variant']}: {row['reason']}")
    if counts["feasible"] and rows[0]["notes"]:
        print(f"Variant {rows[0]['variant']} has notes. Run `gearwright calc` on its design file.")
    print(f"Variants: {_tally(counts)}; {summary['pareto']:,} on the Pareto front")
    if summary["resumed"]:
        print(f"Taken from the journal: {summary['resumed']:,}")
    if any(summary["confirmed"].values()):
        print(f"Finite elements: {_tally(summary['confirmed'])}")
    print(f"Table: {summary['table']}")
    if summary["plot"]:
        print(f"Plot: {summary['plot']}")
    for path in summary["designs"].values():
        print(f"Design: {path}")
    if not summary["passed"]:
        print(f"FAILED: no variant {'is confirmed' if counts['feasible'] else 'is feasible'}")


def _tally(counts: dict[str, int]) -> str:
    return ", ".join(f"{count:,} {status}" for status, count in counts.items() if count)


def _table(rows: list[dict[str, Any]]) -> str:
    header = "Variant", "Mass, kg", "Centres, mm", "Efficiency, %", "S_H", "S_F", "Gears", "FE"
    return text_table(
        header,
        [
            (
                str(row["variant"]),
                f"{row['mass']:.3f}",
                f"{row['center_distance']:.2f}",
                f"{100 * row['efficiency']:.2f}",
                f"{row['pitting_safety']:.2f}",
                f"{row['bending_safety']:.2f}",
                row["gears"],
                row.get("fe", "-"),
            )
            for row in rows
        ],
    )
