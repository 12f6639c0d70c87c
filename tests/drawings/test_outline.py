import random
from math import pi, radians
from pathlib import Path

import ezdxf
import numpy as np
import pytest
from ezdxf.math import bulge_to_arc
from pytest import approx

from gearwright.drawings.outline import write_outline
from gearwright.drive import MountedGear
from gearwright.gears.form import InvoluteForm
from gearwright.gears.gear import Gear, Rack
from gearwright.workflow.sizing import size_file


def distances(points, contour):
    """From each point to the nearest of the contour's arcs, as ezdxf understands them."""
    vertices = list(contour.get_points("xyb"))
    nearest = np.full(len(points), np.inf)
    for (x, y, bulge), following in zip(vertices, vertices[1:] + vertices[:1], strict=True):
        centre, start, end, radius = bulge_to_arc((x, y), following[:2], bulge)
        offset = points - complex(*centre)
        within = (np.angle(offset) - start) % (2 * pi) <= (end - start) % (2 * pi)
        to_arc = np.where(within, abs(abs(offset) - radius), abs(points - complex(x, y)))
        nearest = np.minimum(nearest, to_arc)
    return nearest


@pytest.mark.parametrize("seed", range(12))
def test_the_outline_is_within_a_micron_of_the_tooth(seed, tmp_path):
    draw = random.Random(seed)
    helix = draw.choice([0, radians(draw.uniform(8, 40))])
    gear = Gear(
        "helical" if helix else "spur",
        draw.choice([8, 12, 17, 41]),
        draw.choice([0.3, 2, 25, 80]),
        30,
        helix_angle=helix,
        profile_shift=draw.uniform(-0.2, 0.3),
        rack=Rack(root_radius=draw.choice([0, 0.25, 0.47])),
    )
    write_outline(MountedGear("gear", gear, None, 0, None), 0, tmp_path / "outline.dxf")
    drawing = ezdxf.readfile(tmp_path / "outline.dxf")
    form = InvoluteForm(gear)
    (contour,) = drawing.modelspace().query("*[layer=='OUTLINE']")
    steps = np.linspace(0, 1, 200)
    curves = (form.root_land, form.fillet, form.flank, form.tip_land)
    half = np.concatenate([curve(steps) @ (1, 1j) for curve in curves])
    last_tooth = -half.conj() * np.exp(-2j * pi / gear.teeth)
    assert contour.closed and drawing.units == ezdxf.units.MM
    assert distances(np.concatenate([half, last_tooth]), contour).max() < 1e-3
    remarks = " ".join(text.dxf.text for text in drawing.modelspace().query("TEXT"))
    assert ("ONLY THE TRANSVERSE SECTION" in remarks) == bool(helix)


def test_the_bore_has_its_keyway(tmp_path):
    drive = size_file(Path(__file__).parents[2] / "models" / "herringbone.toml").drive
    write_outline(drive.gear("pinion"), 0, tmp_path / "outline.dxf")
    _, bore = ezdxf.readfile(tmp_path / "outline.dxf").modelspace().query("LWPOLYLINE")
    x, y, _ = np.array(list(ezdxf.path.make_path(bore).flattening(0.001))).T
    in_keyway = (y > 22) & (abs(x) < 7.001)
    assert np.hypot(x, y)[~in_keyway] == approx(22.5, abs=0.01)
    assert (y.max(), np.ptp(x[in_keyway])) == approx((22.5 + 3.8, 14))
