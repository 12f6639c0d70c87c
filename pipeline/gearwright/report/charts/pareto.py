"""Charts a sweep's feasible variants and their Pareto front."""

from pathlib import Path
from typing import Any

from matplotlib.figure import Figure

from gearwright.report.charts.style import BLUE, INK, ORANGE, open_frame

_REST = "#b9c0c9"
_AXES = {
    "center_distance": ("Centre distance, mm", 1),
    "efficiency": ("Predicted efficiency, %", 100),
    "safety": ("Least tooth safety / required", 1),
}


def draw_pareto(
    points: list[dict[str, Any]], feasible: int, total: int, rank: str, path: Path
) -> None:
    """Plot centre distance, efficiency and safety against mass. `points[0]` is best by `rank`."""
    best = f"Best by {rank.replace('center_', 'centre ')}: variant {points[0]['variant']}"
    groups: list[tuple[str, list[dict[str, Any]], dict[str, Any]]] = [
        ("Feasible", [each for each in points if not each["pareto"]], {"s": 12, "c": _REST}),
        (
            "Pareto front of all four figures",
            [each for each in points if each["pareto"]],
            {"s": 18, "c": BLUE},
        ),
        (best, points[:1], {"s": 130, "facecolors": "none", "edgecolors": ORANGE, "lw": 2}),
    ]
    sheet = Figure(figsize=(12, 4.4), dpi=130, layout="constrained")
    for axes, (key, (title, scale)) in zip(sheet.subplots(1, 3), _AXES.items(), strict=True):
        for label, group, style in groups:
            masses = [each["mass"] for each in group]
            values = [scale * each[key] for each in group]
            axes.scatter(masses, values, label=label, **({"lw": 0} | style))
        axes.set(xlabel="Mass of gears and shafts, kg", ylabel=title)
        axes.ticklabel_format(useOffset=False)
        open_frame(axes)
    thinned = f"; an even sample of {len(points):,} is drawn" if len(points) < feasible else ""
    sheet.suptitle(f"{feasible:,} of {total:,} variants pass every check{thinned}", color=INK)
    sheet.legend(
        *axes.get_legend_handles_labels(), loc="outside lower center", ncols=3, frameon=False
    )
    sheet.savefig(path)
