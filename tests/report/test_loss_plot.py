"""Tests the plot of the losses."""

import numpy as np
from PIL import Image

from gearwright.report.charts.diagrams import draw_diagrams


def test_each_loss_fills_an_area_in_proportion(tmp_path):
    sizes = {"mesh": 4, "bearings": 2, "seals": 1, "churning": 1, "windage": 1}
    losses = {name: [size, size] for name, size in sizes.items()}
    curve = {"input_speed": [100, 200], "overall": [0.9, 0.95], "losses": losses}
    efficiency = {"curve": curve, "input_speed": 200, "overall": 0.95}
    draw_diagrams([], efficiency, [], tmp_path)
    with Image.open(tmp_path / "losses.png") as image:
        pixels = np.asarray(image.convert("RGB"))
    mesh = (pixels == (31, 98, 168)).all(axis=2).sum()
    bearings = (pixels == (224, 145, 63)).all(axis=2).sum()
    assert 1.9 < mesh / bearings < 2.1
