import random

import pytest

from gearwright.report.scene.scales import Scale
from gearwright.report.wording import figure, fixed, phrase, plain, told_apart


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (945.0712, "945.1"),
        (9.99996, "10.00"),
        (-0.012344, "−0.01234"),
        (13674.2, "13\u202f674"),
        (5.608e-5, "5.608×10⁻⁵"),
        (1e10, "1×10¹⁰"),
        (0, "0"),
        (None, "–"),
        (float("nan"), "–"),
        (float("inf"), "∞"),
    ],
)
def test_figures(value, text):
    assert figure(value) == text


def test_zeros():
    assert (plain(100.0), plain(3.50), fixed(-0.004, 2)) == ("100", "3.5", "0.00")


def test_a_narrow_failure_does_not_read_as_its_limit():
    assert told_apart(199.99, 200.0) == ("199.99", "200")


def test_names_within_a_text():
    assert phrase("keyseat of input_bearing_a_circlip") == "keyseat of input bearing A circlip"


@pytest.mark.parametrize("kind", ["linear", "square-root", "logarithmic"])
def test_ticks_are_round_on_the_scale_and_apart(kind):
    generator = random.Random(1)
    for _ in range(100):
        scale = Scale(10 ** generator.uniform(-3, 4), kind)
        shares = sorted([*(float(scale.share(tick)) for tick in scale.ticks()), 1.0])
        assert len(shares) >= 4 and shares[0] >= 0 and shares[-1] == 1
        assert min(shares[i + 1] - shares[i] for i in range(len(shares) - 1)) > 0.1
        assert all(tick == pytest.approx(float(f"{tick:.2g}")) for tick in scale.ticks())
