"""Draws the charts that need only the results of sizing."""

from pathlib import Path

from gearwright.report.charts.loss_plot import draw_losses
from gearwright.report.charts.ratio_chart import draw_ratio_chart
from gearwright.report.charts.shaft_plot import draw_shaft
from gearwright.report.views import LOSSES_FILE, RATIOS_FILE, diagram_file
from gearwright.results.duty import RatioResult
from gearwright.results.efficiency import EfficiencyResult
from gearwright.results.shafts import ShaftResult


def draw_diagrams(
    shafts: list[ShaftResult],
    efficiency: EfficiencyResult,
    ratios: list[RatioResult],
    picture_folder: Path,
) -> None:
    """Draw the losses, a gearbox's ratios, and every shaft."""
    draw_losses(efficiency, picture_folder / LOSSES_FILE)
    if len(ratios) > 1:
        draw_ratio_chart(ratios, picture_folder / RATIOS_FILE)
    for shaft in shafts:
        draw_shaft(shaft, picture_folder / diagram_file(shaft["name"]))
