"""Fits B-splines to one tooth's surfaces. No CAD kernel is needed here."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy.interpolate import make_interp_spline
from scipy.optimize import newton

from gearwright.errors import StageError
from gearwright.gears.form import InvoluteForm, tooth_form
from gearwright.gears.gear import Gear
from gearwright.gears.involute import Real, roll_length

Array = NDArray[np.float64]
Curve = Callable[[Array], Array]  # parameters from 0 to 1 -> (x, y)
Surface = Callable[[Array, Array], Array]  # two such parameters -> a grid of (x, y, z)

FIT_TOLERANCE = 2e-5  # mm, between a patch and the true surface
# A narrower root land (mm) would be a sliver face, which CAD programs refuse. The fillets then
# run on to meet each other, which moves the root by less than 0.1 µm.
NARROWEST_LAND = 5e-3
_DEGREE = 5
_MOST_POLES = 400


@dataclass(frozen=True)
class Patch:
    """Holds a clamped B-spline surface on the unit square: u runs round the gear, v along +Z."""

    poles: Array  # (u, v, xyz)
    knots: tuple[Array, Array]  # each repeated by its multiplicity
    degrees: tuple[int, int]
    radius: float | None = None  # of a tip or root land, which is a true cylinder


def _between(sites: Array) -> Array:
    """Give three parameters inside each interval."""
    return (sites[:-1, None] + np.diff(sites)[:, None] * [0.25, 0.5, 0.75]).ravel()


def _interpolate(surface: Surface, u: Array, v: Array) -> tuple[Patch, list[Array]]:
    """Give the patch through the grid u × v, and its largest error in each interval of u and v."""
    degrees = (min(_DEGREE, len(u) - 1), min(_DEGREE, len(v) - 1))
    grid = surface(u, v)
    across = make_interp_spline(u, grid, k=degrees[0])
    along = make_interp_spline(v, grid, k=degrees[1], axis=1)
    both = make_interp_spline(v, across.c, k=degrees[1], axis=1)
    misses = (
        across(_between(u)) - surface(_between(u), v),
        (along(_between(v)) - surface(u, _between(v))).swapaxes(0, 1),
    )
    errors = [np.linalg.norm(miss, axis=-1).reshape(len(miss) // 3, -1).max(1) for miss in misses]
    return Patch(both.c.swapaxes(0, 1), (across.t, both.t), degrees), errors


def _refined(sites: Array, errors: Array) -> Array:
    """Give a few more sites, drawn towards the large errors.

    An interval's error falls as its length to the power of the degree plus one.
    """
    shares = np.maximum(errors, errors.max() * 1e-4) ** (0.5 / (_DEGREE + 1))
    steps = np.concatenate([[0], np.cumsum(shares)])
    return np.interp(np.linspace(0, steps[-1], len(sites) + 1 + len(sites) // 10), steps, sites)


def fit(surface: Surface) -> Patch:
    """Fit a patch to `surface` within FIT_TOLERANCE, adding poles only where they are needed."""
    sites = [np.linspace(0, 1, 4), np.linspace(0, 1, 2)]
    while max(map(len, sites)) <= _MOST_POLES:
        patch, errors = _interpolate(surface, *sites)
        coarse = [axis for axis in (0, 1) if errors[axis].max() > FIT_TOLERANCE / 2]
        if not coarse:
            return patch
        for axis in coarse:
            sites[axis] = _refined(sites[axis], errors[axis])
    raise StageError(f"no B-spline of {_MOST_POLES} poles follows the tooth form")


def _fillet_to_gap_centre(fillet: Curve, teeth: int) -> Curve:
    """Extend a fillet at its root, so that it starts in the centre of the tooth gap."""

    def past_centre(parameter: Real) -> float:
        x, y = fillet(parameter)
        return float(np.arctan2(x, y) - np.pi / teeth)

    start = newton(past_centre, 0.0, x1=1e-3, tol=1e-12)
    return lambda u: fillet(start + u * (1 - start))


def _pitch_curves(gear: Gear) -> list[tuple[Curve, float | None]]:
    """Give one pitch of the outline, anticlockwise, each curve with its radius if it is a land."""
    form = tooth_form(gear)

    def mirrored(curve: Curve) -> Curve:
        return lambda u: curve(1 - u) * [-1, 1]

    has_land = form.root_land_width >= NARROWEST_LAND
    fillet = form.fillet if has_land else _fillet_to_gap_centre(form.fillet, gear.teeth)
    # A land is a true cylinder only if it is as wide everywhere; else it is fitted like the rest.
    tapered = gear.modification.crowning or gear.modification.helix_correction
    tip = None if tapered else float(gear.tip_diameter) / 2
    # Both lands are even in angle, so each extends over its own mirror image.
    curves: list[tuple[Curve, float | None]] = [
        (fillet, None),
        (form.flank, None),
        (lambda u: form.tip_land(2 * u), tip),
        (mirrored(form.flank), None),
        (mirrored(fillet), None),
    ]
    if has_land:
        curves.insert(0, (lambda u: form.root_land(2 * u - 1), float(gear.root_diameter) / 2))
    return curves


def turned(points: Array, angle: float | Array) -> Array:
    """Turn `points`, which have (x, y, z) on the last axis, about +Z."""
    x, y, z = np.moveaxis(points, -1, 0)
    cos = np.cos(angle)
    sin = np.sin(angle)
    return np.stack([x * cos - y * sin, x * sin + y * cos, z], axis=-1)


def _modifying_turn(form: InvoluteForm, points: Array) -> Array:
    """Give the angle by which the modifications turn points of tooth 0 towards its middle.

    Modifications are defined along the roll length, so this needs an involute.
    """
    gear = form.gear
    x, y, z = np.moveaxis(points, -1, 0)
    diameter = 2 * np.hypot(x, y)
    angle = np.arctan2(x, y)
    begins = np.hypot(gear.base_diameter, 2 * form.roll_range[0])
    depth = gear.removed(roll_length(np.maximum(diameter, begins), gear.base_diameter), z)
    # The modifications fade smoothly down the fillet, and change sides across the tip.
    height = np.clip((diameter - gear.root_diameter) / (begins - gear.root_diameter), 0, 1)
    on_tip = diameter > gear.tip_diameter * (1 - 1e-12)
    side = np.where(on_tip, angle / gear.half_angle(gear.tip_diameter), np.sign(angle))
    return side * height**2 * (3 - 2 * height) * 2 * depth / gear.base_diameter


def pitch_patches(gear: Gear, low: float, high: float) -> list[Patch]:
    """Fit tooth 0 and the root land before it, anticlockwise, on one helix from z = low to high."""
    involute = InvoluteForm(gear)

    def swept(curve: Curve) -> Surface:
        def surface(u: Array, v: Array) -> Array:
            z = low + v * (high - low)
            grid = np.empty((len(u), len(v), 3))
            grid[..., :2] = curve(u)[:, None]
            grid[..., 2] = z
            return turned(grid, gear.twist(z) + _modifying_turn(involute, grid))

        return surface

    fitted = [(fit(swept(curve)), radius) for curve, radius in _pitch_curves(gear)]
    return [Patch(each.poles, each.knots, each.degrees, radius) for each, radius in fitted]
