"""Keeps one off-screen window for all the pictures of a process, since opening one is slow."""

from functools import cache

import numpy as np
import pyvista as pv
from PIL import Image

from gearwright.errors import StageError
from gearwright.report.scene.camera import FRAME, Camera


@cache
def _plotter() -> pv.Plotter:
    plotter = pv.Plotter(off_screen=True, window_size=list(FRAME), lighting="none")
    plotter.background_color = pv.Color("white")
    plotter.disable_anti_aliasing()
    plotter.enable_parallel_projection()
    # The lights stand off to the sides, so that faces which meet at an edge differ in shade.
    for position, intensity in (((-0.45, 0.6, 1), 0.8), ((0.7, -0.3, 0.8), 0.35)):
        light = pv.Light(position=position, light_type="camera light", intensity=intensity)
        plotter.add_light(light)
    return plotter


def empty_stage() -> pv.Plotter:
    """Give the window, cleared of what it last showed."""
    _plotter().clear_actors()
    return _plotter()


def photograph(camera: Camera) -> Image.Image:
    """Render the window's contents as `camera` sees them."""
    plotter = _plotter()
    depth = 1.1 * plotter.length + float(np.linalg.norm(camera.centre - plotter.center))
    _, up, towards_eye = camera.axes
    plotter.window_size = list(camera.size)
    plotter.camera_position = [camera.centre + depth * towards_eye, camera.centre, up]
    plotter.camera.parallel_scale = camera.size[1] / 2 / camera.pixels_per_mm
    plotter.camera.clipping_range = (0.01 * depth, 2 * depth)
    plotter.render()
    pixels = np.asarray(plotter.screenshot(return_img=True))
    if pixels.min() == pixels.max():
        raise StageError("pictures: the renderer drew nothing.")
    return Image.fromarray(pixels)
