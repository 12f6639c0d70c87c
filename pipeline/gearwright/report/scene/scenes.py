"""Packs the scenes of the report's 3D view into a small file, without OpenGL.

`templates/viewer/scenes.js` reads the file.
"""

import json
import zlib
from base64 import b64encode
from pathlib import Path
from typing import Any

import numpy as np
import pyvista as pv
from numpy.typing import NDArray

from gearwright.names import titled
from gearwright.report.scene import camera
from gearwright.report.scene.assembly import overview
from gearwright.report.scene.scales import COLOURS, NO_RESULT, OFF_SCALE, ON_SCALE, field_scale
from gearwright.report.scene.skin import Floats, outer_skin
from gearwright.report.wording import figure, plain
from gearwright.results.fea import FeaResult
from gearwright.solids.placed_triangles import read_bodies

# The steps to which `packed` rounds each kind of array, across its range.
_NODE_STEPS = 2**21  # a keyseat's fillet has elements a ten-thousandth as long as its shaft
_STRESS_STEPS = 2**18
_BODY_STEPS = 2**14


def write_scenes(
    entries: list[FeaResult], field_folder: Path, surfaces_file: Path, path: Path
) -> None:
    """Write the assembly and the Von Mises field of each `results["fea"]` entry given, as JSON."""
    scenes = {
        "colours": [*COLOURS.tolist(), OFF_SCALE],
        "on_scale": ON_SCALE,
        "no_result": NO_RESULT,
        "fields": [_field(entry, field_folder) for entry in entries],
        "assembly": _assembly(surfaces_file),
    }
    path.parent.mkdir(exist_ok=True)
    path.write_text(json.dumps(scenes), encoding="utf-8")


def packed(values: NDArray[Any], steps: int | None = None) -> dict[str, Any]:
    """Compress rows of whole numbers, or of any numbers rounded to `steps` across their range.

    Each column is kept as its differences, with the sign in the lowest bit, and is split into
    planes of bytes. Most planes are then nearly empty, and deflate well.
    """
    columns = np.asarray(values, dtype=float).reshape(len(values), -1).T
    low = columns.min(axis=1, keepdims=True)
    step = (float(np.ptp(columns, axis=1).max()) / steps or 1.0) if steps else 1.0
    changes = np.diff(np.rint((columns - low) / step).astype(np.int32), prepend=np.int32(0))
    unsigned = ((changes << 1) ^ (changes >> 31)).astype("<u4").ravel()
    planes = unsigned.view(np.uint8).reshape(-1, 4).T.tobytes()
    deflated = b64encode(zlib.compress(planes)).decode()
    return {"low": low.ravel().tolist(), "step": step, "deflated": deflated}


def _shot(shot: camera.Camera) -> dict[str, Any]:
    width, height = np.array(shot.size) / shot.pixels_per_mm
    return {"centre": shot.centre.tolist(), "axes": shot.axes.tolist(), "frame": [width, height]}


def _assembly(surfaces_file: Path) -> dict[str, Any]:
    bodies = read_bodies(surfaces_file)
    return {
        "home": _shot(overview(bodies, camera.FRAME)),
        "bodies": [
            {
                "layer": body.layer,
                "colour": body.colour,
                "points": packed(body.points, _BODY_STEPS),
                "triangles": packed(body.triangles),
            }
            for body in bodies
        ],
    }


def _field(entry: FeaResult, field_folder: Path) -> dict[str, Any]:
    """Pack one stress field on its outer eight-node faces. The page divides each into triangles."""
    grid = pv.UnstructuredGrid(pv.read(field_folder / f"{entry['part']}-{entry['case']}.vtu"))
    skin = outer_skin(grid)
    stress = np.asarray(grid.point_data["von_mises"])
    peak: Floats = np.array(entry["places"]["von_mises"]["point"])
    notch = skin.notch(peak)
    scale = field_scale("von_mises", entry["von_mises"], stress, skin.slender)
    # Nodes are renumbered in order of use, so that neighbours' numbers differ little and pack well.
    _, first = np.unique(skin.faces, return_index=True)
    used = skin.faces.ravel()[np.sort(first)]
    numbers = np.zeros(grid.n_points, dtype=int)
    numbers[used] = np.arange(len(used))
    return {
        "name": titled(entry["part"]),
        "home": _shot(camera.whole(skin, notch.vertex)),
        "close": _shot(camera.close(skin, notch)),
        "converged": entry["converged"],
        "peak": {
            "point": peak.tolist(),
            "outside": skin.just_outside(notch.vertex).tolist(),
            "label": f"max {figure(scale.worst, 3)} MPa",
        },
        "scale": scale.kind,
        "ticks": [
            *([float(scale.share(value)), plain(value)] for value in scale.ticks()),
            [1, figure(scale.worst, 3)],
        ],
        "beyond": bool(scale.share(stress[used].max()) > ON_SCALE),
        "nodes": packed(grid.points[used], _NODE_STEPS),
        "ratios": packed(stress[used] / scale.worst, _STRESS_STEPS),
        "faces": packed(numbers[skin.faces]),
    }
