"""Finds where a model's parts stand: their frames in space, and a gear's middle on its shaft."""

from contextlib import suppress

import numpy as np
from numpy.typing import NDArray

from gearwright.errors import InputError
from gearwright.exchange.rexs.model import ASSUMED, CHANGED, Component, Model

NEAR = 0.01  # mm; programs round positions
ALONG = "u_coordinate_on_shaft"


def _vector(component: Component, key: str, usual: tuple[float, ...] = ()) -> NDArray:
    vector = np.array(component.numbers(key) or usual)
    if vector.shape != (3,):
        raise component.error(f"{key} is missing, or is not three numbers.")
    return vector


def frame(model: Model, component: Component, depth: int = 0) -> tuple[NDArray, NDArray]:
    """Give a component's origin, and its u, v and w as columns, in the gear unit's frame."""
    if component.type in ("gear_unit", "gear_casing"):
        return np.zeros(3), np.eye(3)
    u = _vector(component, "u_axis_vector")
    v = np.cross(_vector(component, "w_axis_vector", (0, 0, 1)), u)
    if np.linalg.norm(v) < 1e-9:
        raise component.error("its u and w axes are zero, or parallel.")
    axes = np.column_stack([each / np.linalg.norm(each) for each in (u, v, np.cross(u, v))])
    origin = _vector(component, "support_vector")
    number = component.number("reference_component_for_position")
    if number is None or number == component.id:
        return origin, axes
    if number not in model.components or depth > 50:
        raise component.error("its position refers to an absent component, or runs in a circle.")
    base, turned = frame(model, model.components[int(number)], depth + 1)
    return base + turned @ origin, turned @ axes


def _origin_on_shaft(model: Model, gear: Component, shaft: Component) -> float | None:
    """Give the u of the gear's origin, which is its middle, if the model gives the gear a frame."""
    with suppress(InputError):
        start, axes = frame(model, shaft)
        return float((frame(model, gear)[0] - start) @ axes[:, 0])
    return None


def gear_middle(model: Model, gear: Component, shaft: Component) -> float:
    """Give the u of the middle of a gear's face, on its shaft.

    That is its u_coordinate_on_shaft, except that models of REXS 1.0 give its low-u face there.
    """
    given = gear.number(ALONG)
    origin = _origin_on_shaft(model, gear, shaft)
    if given is None:
        return gear.needed(ALONG) if origin is None else origin
    from_face = given + gear.needed("face_width") / 2
    if origin is None and model.version == "1.0":
        model.note(ASSUMED, f"The {ALONG} of a gear is that of its low-u face, as in REXS 1.0.")
        return from_face
    if origin is None or abs(origin - given) <= NEAR:
        return given
    if abs(origin - from_face) <= NEAR:
        return from_face
    middle = from_face if model.version == "1.0" else given
    model.note(
        CHANGED,
        f"{gear}: its {ALONG} puts its middle at {middle:g} mm, and its support_vector at "
        f"{origin:g} mm. The first is taken.",
    )
    return middle
