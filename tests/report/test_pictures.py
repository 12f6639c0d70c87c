from itertools import pairwise

import numpy as np
import pyvista as pv
from PIL import Image, ImageSequence

from gearwright.report.scene import camera
from gearwright.report.scene.skin import outer_skin
from gearwright.report.views import views_of


def pixels(path):
    with Image.open(path) as image:
        return np.asarray(image.convert("RGB")).astype(int)


def test_no_picture_is_blank_or_a_copy_of_another(run):
    files = [view.file(entry) for entry in run.results["fea"] for view in views_of(entry["case"])]
    files += ["assembly.png", "assembly-closed.png"]
    files += ["input_shaft-diagrams.png", "output_shaft-diagrams.png"]
    seen = set()
    for file in files:
        middle = pixels(run.folder / "pictures" / file)[60:-120]  # without title and scales
        assert (middle.min(axis=2) < 250).mean() > 0.05, file
        seen.add(hash(middle.tobytes()))
    assert len(seen) == len(files)


def test_a_close_up_has_the_peaks_colour_within_its_ring(run):
    for entry in run.results["fea"]:
        file = f"{entry['part']}-{entry['case']}-von-mises-close.png"
        ringed = pixels(run.folder / "pictures" / file)[350:362, 454:466].reshape(-1, 3)
        red, green, blue = ringed.T
        assert ((red > 0.9 * green) & (blue < 0.3 * green)).any(), file  # viridis ends in yellow


def test_nothing_stands_between_a_close_ups_eye_and_the_peak(run):
    for entry in run.results["fea"]:
        skin = outer_skin(pv.read(run.folder / f"fields/{entry['part']}-{entry['case']}.vtu"))
        peak = np.array(entry["places"]["von_mises"]["point"])
        shot = camera.close(skin, skin.notch(peak))
        hits, _ = skin.surface.ray_trace(peak + 1000 * shot.axes[2], peak + 0.05 * shot.axes[2])
        assert not len(hits), entry["part"]


def test_the_stress_moves_through_the_animation(run):
    for gear in ("pinion", "wheel"):
        with Image.open(run.folder / "pictures" / f"{gear}-cycle.webp") as film:
            frames = [np.asarray(each.convert("L"), float) for each in ImageSequence.Iterator(film)]
        assert len(frames) == 16
        assert all(np.abs(a - b)[60:-120].max() > 30 for a, b in pairwise(frames))


def test_the_report_shows_the_contact_and_flags_its_edges(run):
    page = (run.folder / "report.html").read_text(encoding="utf-8")
    contact = run.results["stages"][0]["contact"]
    assert contact["edge_contact"] and "<b>Edge contact:</b>" in page
    assert f"relief_length = {contact['proposal']['relief_length']}" in page
    assert "Picture missing" not in page
