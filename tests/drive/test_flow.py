"""The flow of power agrees with the closed forms for chains, planetary sets and split paths."""

import random
from math import pi, prod

import pytest
from pytest import approx

from gearwright.drive.flow import Equation, solve_flow

SPEED = 1500
POWER = 10
TORQUE = 10_000 / (SPEED * pi / 30)


@pytest.mark.parametrize("seed", range(20))
def test_a_chain_of_external_and_internal_pairs(seed):
    draw = random.Random(seed)
    teeth = [
        (draw.randint(12, 40), draw.choice([1, -1]) * draw.randint(41, 120))
        for _ in range(draw.randint(1, 5))
    ]
    equations = [
        Equation(f"mesh {i}", {f"shaft {i}": first, f"shaft {i + 1}": second}, 0.98)
        for i, (first, second) in enumerate(teeth)
    ]
    last_mesh = equations[-1].name
    output = f"shaft {len(teeth)}"
    draw.shuffle(equations)
    speed = draw.choice([SPEED, -SPEED])
    flow = solve_flow(equations, "shaft 0", output, speed, POWER, 0.99)

    ratio = prod(-second / first for first, second in teeth)
    kept = 0.98 ** len(teeth) * 0.99 ** (len(teeth) + 1)
    assert flow.speeds[output] == approx(speed / ratio)
    assert flow.powers["shaft 0"] == approx(POWER)
    assert flow.powers[output] == approx(POWER * kept)
    assert flow.shaft_torques[last_mesh][output] == approx(TORQUE * speed / SPEED * ratio * kept)
    assert flow.tooth_torques["mesh 0"]["shaft 0"] == approx(-TORQUE * speed / SPEED)


@pytest.mark.parametrize(
    ("driver", "fixed", "driven", "ratio"),
    [
        # Willis' formula, for a sun of 24 teeth and a ring of 96.
        ("sun", "ring", "carrier", 1 + 96 / 24),
        ("ring", "sun", "carrier", 1 + 24 / 96),
        ("sun", "carrier", "ring", -96 / 24),
    ],
)
def test_a_planetary_set(driver, fixed, driven, ratio):
    equations = [
        Equation("sun mesh", {"sun": 24, "planet": 36, "carrier": -(24 + 36)}),
        Equation("ring mesh", {"planet": 36, "ring": -96, "carrier": -(36 - 96)}),
        Equation("housing", {fixed: 1}),
    ]
    flow = solve_flow(equations, driver, driven, SPEED, POWER)
    assert flow.speeds[driven] == approx(SPEED / ratio)
    assert flow.speeds.get(fixed, 0) == approx(0)
    assert flow.powers[driver] == approx(POWER)
    # The three outer torques on the set add up to zero.
    assert flow.shaft_torques["housing"][fixed] == approx(TORQUE * (ratio - 1))
    on_output = sum(each.get(driven, 0) for each in flow.shaft_torques.values())
    assert on_output == approx(TORQUE * ratio)


def test_two_paths_lose_by_the_power_that_each_carries():
    """Both sides of a differential turn at the input's speed, and so carry half each."""
    equations = [
        Equation("left", {"input": 1, "a": -1}, 0.9),
        Equation("right", {"input": 1, "b": -1}, 0.7),
        Equation("differential", {"a": 1, "b": 1, "output": -2}),
    ]
    powers = solve_flow(equations, "input", "output", SPEED, POWER).powers
    assert powers == approx({"input": 10, "a": 4.5, "b": 3.5, "output": 8})


def test_a_mesh_beside_the_path_turns_without_load():
    equations = [
        Equation("working", {"input": 20, "output": 60}),
        Equation("idling", {"input": 20, "side": 30}),
    ]
    flow = solve_flow(equations, "input", "output", SPEED, POWER, 0.99)
    assert flow.speeds["side"] == approx(-1000)
    assert "side" not in flow.powers
    assert list(flow.shaft_torques) == list(flow.tooth_torques) == ["working"]


def test_equations_that_leave_two_speeds_free_are_refused():
    with pytest.raises(ValueError, match="1 equations cannot set the speeds of 3 shafts"):
        solve_flow([Equation("set", {"a": 1, "b": 1, "c": -2})], "a", "c", SPEED, POWER)
