"""Holds the style that the charts share. The ink and the blue match `report.css`."""

from matplotlib.axes import Axes

INK = "#1b2129"
BLUE = "#1f62a8"
ORANGE = "#c2650f"


def open_frame(axes: Axes) -> None:
    """Keep only the two sides that carry a scale."""
    axes.spines[["top", "right"]].set_visible(False)
