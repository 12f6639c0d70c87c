"""Chooses where to look from. Projection is parallel, so one scale bar suits a whole picture."""

from dataclasses import dataclass
from itertools import product

import numpy as np

from gearwright.report.scene.skin import Floats, Notch, Skin

FRAME = (920, 620)  # pixels
STRIP = (1840, 400)  # for a slender part
_AXIS = np.array([0.0, 0.0, 1.0])
_UP = np.array([0.0, 1.0, 0.0])
_FILL = 0.93  # the share of the frame that a fitted part takes
_NOTCH_RADII = 5  # from the middle of a close-up to its top


@dataclass(frozen=True)
class Camera:
    """Describes a view. The rows of `axes` are the directions right, up and towards the eye."""

    centre: Floats
    axes: Floats
    pixels_per_mm: float
    size: tuple[int, int]

    def pixels(self, points: Floats) -> Floats:
        """Give where points appear in the picture, in pixels from its top left corner."""
        seen = (points - self.centre) @ self.axes[:2].T * self.pixels_per_mm
        return np.array(self.size) / 2 + seen * [1, -1]


def _unit(vector: Floats) -> Floats:
    return vector / np.linalg.norm(vector)


def _axes(towards_eye: Floats, up: Floats) -> Floats:
    eye = _unit(towards_eye)
    right = _unit(np.cross(up, eye))
    return np.array([right, np.cross(eye, right), eye])


def _radial(angle: float) -> Floats:
    return np.array([np.cos(angle), np.sin(angle), 0.0])


def fitted(points: Floats, towards_eye: Floats, up: Floats, size: tuple[int, int]) -> Camera:
    """Give the camera, looking from `towards_eye`, whose frame `points` fill."""
    axes = _axes(towards_eye, up)
    seen = axes @ points.T
    low = seen.min(axis=1)
    high = seen.max(axis=1)
    scale = _FILL * float((np.array(size) / (high - low)[:2]).min())
    return Camera((low + high) / 2 @ axes, axes, scale, size)


def whole(skin: Skin, peak: int) -> Camera:
    """Give a camera that shows a whole part, if possible with the vertex `peak` in sight."""
    x, y, z = skin.points[peak]
    if skin.slender:
        turns = np.arctan2(y, x) + np.radians([0, 20, -20, 40, -40])
        eyes = [_radial(turn) + lean * _AXIS for lean in (0.25, -0.25, 0) for turn in turns]
    else:  # a gear, whose loaded tooth is at the top
        side = np.copysign(1, x)
        face = np.copysign(1, z - skin.points[:, 2].mean())
        leans = product((0.8, 1.4, 2.5), (0.6, 0.3, 0.9), (face, -face))
        eyes = [np.array([side * across, above, end]) for above, across, end in leans]
    eye = next((each for each in eyes if skin.in_sight(peak, _unit(each))), eyes[0])
    if skin.slender:
        return fitted(skin.points, eye, np.cross(eye, _AXIS), STRIP)
    return fitted(skin.points, eye, _UP, FRAME)


def teeth(skin: Skin, peak: int) -> Camera:
    """Give a camera that looks as `whole` does, but frames only the teeth and roots of a gear.

    The vertex `peak` lies in a tooth's root.
    """
    radii = np.hypot(*skin.points[:, :2].T)
    outer = radii >= 1.5 * radii[peak] - 0.5 * radii.max()
    toothed = radii > (radii[peak] + radii.max()) / 2
    angles = np.arctan2(*skin.points[:, :2].T)
    among_teeth = (angles >= angles[toothed].min()) & (angles <= angles[toothed].max())
    shown = skin.points[outer & among_teeth]
    return fitted(shown, whole(skin, peak).axes[2], _UP, FRAME)


def close(skin: Skin, notch: Notch) -> Camera:
    """Give a close-up of a notch, with its peak and most of the surface around it in sight."""
    point = skin.points[notch.vertex]
    normal = skin.normals[notch.vertex]
    radius = float(np.hypot(*point[:2]))
    # A shaft's fillets are so small that, alone, they would not show where they are.
    least = 0.35 if skin.slender else 0.02
    reach = float(np.clip(_NOTCH_RADII * notch.radius, least * radius, 0.5 * radius))
    near = np.flatnonzero(np.linalg.norm(skin.points - point, axis=1) < reach / 3)
    around = near[:: max(len(near) // 16, 1)]
    outward = _unit(point * [1, 1, 0])
    across = np.cross(_AXIS, outward)
    leans = (0, 0.3, -0.3, 0.7, -0.7, 1.3, -1.3)
    eyes = [
        _unit(outward + sideways * across + axial * _AXIS)
        for sideways, axial in product(leans, leans)
    ]
    # Seen straight down its normal a notch looks flat; partly from along it, it shows its shape.
    along = notch.along * np.copysign(1, notch.along[2] * point[2])
    ideal = _unit(normal + 0.3 * outward + (0.7 if skin.slender else 1.4) * along)
    eye = max(
        [each for each in eyes if skin.in_sight(notch.vertex, each)] or [normal],
        key=lambda each: (
            each @ ideal + 0.3 * np.mean([skin.in_sight(vertex, each) for vertex in around])
        ),
    )
    up = outward if eye @ outward < 0.97 else np.cross(eye, _AXIS)
    return Camera(point, _axes(eye, up), FRAME[1] / 2 / reach, FRAME)
