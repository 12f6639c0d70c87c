"""Renders the assembly and each part's finite-element fields, without a display."""

from pathlib import Path
from typing import Any

import numpy as np
import pyvista as pv
from PIL.Image import Image

from gearwright.names import titled
from gearwright.report.render.sheet import Sheet
from gearwright.report.render.studio import empty_stage, photograph
from gearwright.report.scene import camera
from gearwright.report.scene.assembly import overview
from gearwright.report.scene.scales import (
    COLOURS,
    NO_RESULT,
    OFF_SCALE,
    ON_SCALE,
    Scale,
    field_scale,
)
from gearwright.report.scene.skin import Floats, Notch, Skin, outer_skin
from gearwright.report.views import ASSEMBLY_FILE, CLOSED_FILE, Quantity, View, cycle_file, views_of
from gearwright.report.wording import figure, fixed
from gearwright.results.fea import FeaResult
from gearwright.solids.placed_triangles import read_bodies

# Mostly ambient, so that a colour on the part can be matched to the scale.
_MATT: dict[str, Any] = {"ambient": 0.42, "diffuse": 0.65, "specular": 0.0}
_METAL: dict[str, Any] = {"smooth_shading": True, "ambient": 0.3, "diffuse": 0.75}
_BARE = (225, 231, 238)
_FRAME_MILLISECONDS = 220
_LIFT = 2.5  # pixels by which edges are moved towards the eye, clear of their faces


def draw_assembly(surfaces_file: Path, picture_folder: Path) -> None:
    """Draw the drive opened and closed, from the triangles that the cad stage wrote."""
    stage = empty_stage()
    bodies = read_bodies(surfaces_file)
    shot = overview(bodies, (1800, 1400))
    for file, layers in ((ASSEMBLY_FILE, ("works", "casing")), (CLOSED_FILE, ("lid",))):
        for body in bodies:
            if body.layer in layers:
                surface = pv.PolyData.from_regular_faces(body.points, body.triangles)
                stage.add_mesh(surface, color=body.colour, render=False, **_METAL)
        # Drawn large and reduced, which smooths the teeth's edges.
        photograph(shot).reduce(2).save(picture_folder / file)


def draw_part(entries: list[FeaResult], field_folder: Path, picture_folder: Path) -> None:
    """Draw every view of one part's entries in `results["fea"]`, from `<part>-<case>.vtu`."""
    for entry in entries:
        grid = pv.read(field_folder / f"{entry['part']}-{entry['case']}.vtu")
        skin = outer_skin(pv.UnstructuredGrid(grid))
        stage = empty_stage()
        whole = _Model(stage, skin)
        notch = skin.notch(_place(entry, "von_mises"))
        far = camera.whole(skin, notch.vertex)
        near = camera.close(skin, notch)
        detail = _Model(stage, skin.detail(near.pixels(skin.points), near.size))
        for view in views_of(entry["case"]):
            model = detail if view.close else whole
            shot = near if view.close else far
            offset = _label_offset(shot, notch if view.close else None)
            if view.quantity:
                nodal = np.asarray(grid.point_data[view.quantity])
                worst = entry[view.quantity] * view.factor
                scale = field_scale(view.quantity, worst, nodal, skin.slender)
                sheet = _field(view, model, shot, entry, scale, nodal)
                point = _place(entry, view.quantity)
                seen = any(skin.in_sight(each, shot.axes[2]) for each in skin.vertices_at(point))
                sheet.mark(point, _label(view, scale, seen), offset)
            else:
                sheet = Sheet(model.meshed(shot), shot, view.title, titled(entry["part"]))
                sheet.note(f"{fixed(grid.n_cells, 0)} curved 20-node hexahedra in all")
                if view.close:
                    sheet.mark(_place(entry, "von_mises"), "peak", offset)
            sheet.save(picture_folder / view.file(entry))
        cycle = field_folder / f"{entry['part']}-cycle.vtu"
        if entry["case"] == "service" and cycle.is_file():
            _animate(entry, cycle, picture_folder / cycle_file(entry["part"]))


def _animate(entry: FeaResult, cycle: Path, path: Path) -> None:
    """Animate the frames in the file `cycle`, on the colour scale of the service case."""
    grid = pv.read(cycle)
    skin = outer_skin(pv.UnstructuredGrid(grid))
    scale = Scale(entry["von_mises"])
    model = _Model(empty_stage(), skin)
    names = sorted(grid.point_data)
    shot = camera.teeth(skin, skin.notch(_place(entry, "von_mises")).vertex)
    frames = []
    for number, name in enumerate(names, 1):
        view = model.painted(shot, scale.share(skin.spread(grid.point_data[name])))
        subject = f"{titled(entry['part'])}, {number} of {len(names)}"
        sheet = Sheet(view, shot, "Von Mises stress, MPa", subject)
        sheet.colour_bar(scale)
        sheet.off_scale(NO_RESULT)
        frames.append(sheet.image)
    # The middle of the engagement comes first, since a printed page shows that frame alone.
    middle = len(frames) // 2
    first, *rest = frames[middle:] + frames[:middle]
    options = {"duration": _FRAME_MILLISECONDS, "loop": 0, "quality": 70, "method": 0}
    first.save(path, "WEBP", save_all=True, append_images=rest, **options)


class _Model:
    """Holds a skin on the stage, which is visible only while its picture is taken."""

    def __init__(self, stage: pv.Plotter, skin: Skin) -> None:
        self.skin = skin
        colours = np.vstack([COLOURS, OFF_SCALE])
        table = pv.LookupTable(values=np.insert(colours, 3, 255, axis=1))
        table.scalar_range = (0, ON_SCALE * len(colours) / len(COLOURS))
        skin.surface.point_data["share"] = np.zeros(len(skin.points), dtype=np.float32)
        self._faces = stage.add_mesh(
            skin.surface,
            scalars="share",
            cmap=table,
            show_scalar_bar=False,
            culling="back",
            render=False,
            **_MATT,
        )
        self._faces.prop.interpolation = "gouraud"
        self._faces.prop.color = _BARE
        self._edges = stage.add_mesh(skin.edges, color=(40, 50, 65), lighting=False, render=False)
        self._faces.visibility = self._edges.visibility = False

    def _picture(self, shot: camera.Camera, meshed: bool) -> Image:
        self._faces.visibility = True
        self._faces.mapper.scalar_visibility = not meshed
        self._edges.visibility = meshed
        picture = photograph(shot)
        self._faces.visibility = self._edges.visibility = False
        return picture

    def meshed(self, shot: camera.Camera) -> Image:
        """Take a picture of the bare surface with the elements' edges."""
        self._edges.position = shot.axes[2] * _LIFT / shot.pixels_per_mm
        return self._picture(shot, meshed=True)

    def painted(self, shot: camera.Camera, share: Floats) -> Image:
        """Take a picture in which each vertex is coloured by its `share` of the scale."""
        self.skin.surface.point_data["share"] = share
        return self._picture(shot, meshed=False)


def _place(entry: FeaResult, quantity: Quantity) -> Floats:
    return np.array(entry["places"][quantity]["point"])


def _field(
    view: View,
    model: _Model,
    shot: camera.Camera,
    entry: FeaResult,
    scale: Scale,
    nodal: Floats,
) -> Sheet:
    skin = model.skin
    values = np.linalg.norm(nodal, axis=1) if nodal.ndim > 1 else nodal
    share = scale.share(skin.spread(values * view.factor))
    title = f"{view.title}, {view.unit}" if view.unit else view.title
    subject = f"{titled(entry['part'])}, {entry['case']}"
    sheet = Sheet(model.painted(shot, share), shot, title, subject)
    sheet.colour_bar(scale)
    if share.max() > ON_SCALE:
        sheet.off_scale(NO_RESULT)
    return sheet


def _label(view: View, scale: Scale, in_sight: bool) -> str:
    extreme = "min" if view.quantity == "safety_factor" else "max"
    label = f"{extreme} {figure(scale.worst, 3)} {view.unit}".strip()
    return label if in_sight else f"{label} (out of sight)"


def _label_offset(shot: camera.Camera, notch: Notch | None) -> Floats:
    """Give a label's offset in pixels from the peak.

    The label lies below the peak, away from the teeth. In a close-up it also avoids the notch.
    """
    if notch is None:
        return np.array([70.0, 130.0])
    right, up = shot.axes[:2] @ notch.along
    return np.array([np.copysign(70, right * up), 130])
