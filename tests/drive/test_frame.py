"""A frame turns vectors as a rotation matrix does."""

import numpy as np
import pytest
from pytest import approx
from scipy.spatial.transform import Rotation

from gearwright.drive import Frame


@pytest.mark.parametrize("seed", range(10))
def test_a_frame_agrees_with_scipys_rotation(seed):
    random = np.random.default_rng(seed)
    rotation = Rotation.from_rotvec(random.normal(size=3))
    origin, vector = random.normal(size=(2, 3))
    frame = Frame(tuple(origin), tuple(rotation.apply([0, 0, 1])), tuple(rotation.apply([0, 1, 0])))
    assert frame.to_drive(vector) == approx(rotation.apply(vector))
    assert frame.to_local(vector) == approx(rotation.inv().apply(vector))
    assert frame.shifted(vector).origin == approx(origin + rotation.apply(vector))
    assert frame.offset_to(frame.shifted(vector)) == approx(vector)


@pytest.mark.parametrize(("axis", "up"), [((0, 0, 2), (0, 1, 0)), ((0, 1, 0), (0, 1, 0))])
def test_a_skewed_frame_is_refused(axis, up):
    with pytest.raises(ValueError, match="unit vectors at right angles"):
        Frame(axis=axis, up=up)
