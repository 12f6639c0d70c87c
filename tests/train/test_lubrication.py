"""Every stage is in the oil, or is sprayed, or fails."""

import csv
import random

import pytest
from pytest import approx

from gearwright.exchange.bom import write_bom
from gearwright.train.losses.oil_supply import spray_parts

# The wheels' tips lie 62 and 124 mm under the axes.
TWO_STAGES = """
[duty]
power = 1.5
speed = 1400
[[stage]]
kind = "spur"
module = 2
teeth = [20, 60]
material = "16MnCr5"
[[stage]]
kind = "spur"
module = 4
teeth = [20, 60]
material = "16MnCr5"
"""
STACKED = TWO_STAGES + "[shaft.output]\nangle = 270\n"


def oil_checks(results):
    return {e["id"]: e["passed"] for e in results["checks"] if e["id"].endswith(".lubrication")}


def methods(results):
    return [stage["method"] for stage in results["lubrication"]["stages"]]


def bottoms(results):
    """The y of each stage's lowest tip, from the axes and the tip diameters."""
    axes = {shaft["name"]: shaft["axis"][1] for shaft in results["shafts"]}
    return [
        min(
            axes[s] - d / 2 for s, d in zip(e["shafts"], e["geometry"]["tip_diameter"], strict=True)
        )
        for e in results["stages"]
    ]


def test_the_level_rises_until_the_fast_stage_dips(calc):
    results = calc(TWO_STAGES)
    # One to six modules on the first wheel; the second then dips by under a third of 240 mm.
    assert results["lubrication"]["oil_level"] == [-60, -50]
    assert results["lubrication"]["dip"] == [64, 74]
    assert methods(results) == ["splash", "splash"]
    assert oil_checks(results) == {"stage_1.lubrication": True, "stage_2.lubrication": True}


def test_a_given_level_that_leaves_a_stage_dry_fails(calc):
    results = calc(TWO_STAGES + "[lubricant]\ndip = 20\n")
    assert oil_checks(results) == {"stage_1.lubrication": False, "stage_2.lubrication": True}
    assert results["lubrication"]["stages"][0]["dip"] == 20 - (124 - 62)
    assert not results["passed"]


def test_a_given_level_that_drowns_a_gear_is_pointed_out(calc):
    results = calc(TWO_STAGES + "[lubricant]\ndip = 110\n")
    assert any("64.0 to 74.0 mm" in each["action"] for each in results["advice"])


def test_a_stage_above_any_sound_level_is_sprayed(calc, tmp_path):
    results = calc(STACKED)
    oil = results["lubrication"]
    assert (oil["method"], oil["lubricant"]) == ("splash and jet", "oil")
    assert methods(results) == ["jet", "splash"]
    assert oil["oil_level"] == [-284 + 4, -284 + 24]
    assert all(oil_checks(results).values())
    assert "spray" in results["advice"][0]["problem"]
    write_bom(spray_parts(oil, first_item=31), tmp_path / "bom.csv")
    with (tmp_path / "bom.csv").open(encoding="utf-8-sig") as file:
        pump, nozzle = csv.DictReader(file)
    assert (pump["item"], pump["parts"], nozzle["parts"]) == ("31", "oil_pump", "stage_1_nozzle")
    assert "not drawn" in nozzle["source"]


def test_a_jets_flow_carries_off_the_meshs_heat(calc):
    results = calc("[duty]\npower = 900\nspeed = 3000\nratio = 2\n")
    (stage,) = results["lubrication"]["stages"]
    # A litre of oil a minute takes about 0.27 kW for 10 K.
    assert stage["oil_flow"] == approx(results["efficiency"]["meshes"][0]["loss"] / 0.27, abs=0.8)


def test_a_speed_beyond_a_plain_jet_fails(calc):
    text = "[duty]\npower = 50\nspeed = 40000\n[[stage]]\nmodule = 2\nteeth = [41, 60]\n"
    assert oil_checks(calc(text)) == {"stage_1.lubrication": False}


def test_a_slow_drive_is_greased_unless_it_is_given_a_bath(calc):
    slow = TWO_STAGES.replace("1400", "100").replace("1.5", "0.1")
    assert methods(calc(slow)) == ["applied", "applied"]
    assert methods(calc(slow + "[lubricant]\ndip = 70\n")) == ["splash", "splash"]


@pytest.mark.parametrize("seed", range(12))
def test_every_stage_of_any_reducer_is_oiled(calc, seed):
    draw = random.Random(seed)
    duty = f"power = {10 ** draw.uniform(-1, 1.5)}\nspeed = {draw.choice([750, 1500, 3000])}"
    layout = f"arrangement = '{('folded', 'in-line')[seed % 2]}'"
    results = calc(f"[duty]\n{duty}\nratio = {draw.uniform(9, 90)}\n[layout]\n{layout}")
    assert oil_checks(results) == {f"{e['name']}.lubrication": True for e in results["stages"]}
    oil = results["lubrication"]
    listed = [name for line in spray_parts(oil, 1) for name in line["names"]]
    for stage, bottom in zip(results["stages"], bottoms(results), strict=True):
        if f"{stage['name']}_nozzle" not in listed:
            assert oil["oil_level"][0] - bottom >= stage["geometry"]["module"] - 1e-6
