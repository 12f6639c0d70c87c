"""Ratios and lives as people write them, and hints only where they are sure."""

import tomllib

import pytest
from pytest import approx

from gearwright.errors import InputError
from gearwright.spec import parse_design
from gearwright.spec.spelling import misspelt_name
from gearwright.workflow.sweep.values import read_value


def duty(**keys):
    return parse_design({"duty": {"power": 1, "speed": 500, "ratio": 2} | keys}, "d").duty


def refusal(text):
    with pytest.raises(InputError) as error:
        parse_design(tomllib.loads(f"[duty]\npower = 1\nspeed = 500\nratio = 2\n{text}"), "d")
    return str(error.value)


@pytest.mark.parametrize(
    ("typed", "ratio"),
    [
        ("25:1", 25),
        ("4,5 : 1", 4.5),
        ("63/20", 3.15),
        ("7 to 2", 3.5),
        ("1:1", 1),
        ("0.25:1", 0.25),
    ],
)
def test_a_ratio_may_have_two_sides(typed, ratio):
    assert duty(ratio=typed).ratio == approx(ratio)


@pytest.mark.parametrize(
    ("typed", "words"),
    [
        ("1:5", "ambiguous.\nWrite 5 if the output turns slower than the input, or 0.2 if"),
        ("5:0", "not a ratio"),
        ("5:", "not a number"),
        ("5:2:1", "duty, ratio"),
    ],
)
def test_a_doubtful_ratio_is_refused(typed, words):
    with pytest.raises(InputError, match=words):
        duty(ratio=typed)


def test_a_gearboxs_ratios_may_have_two_sides_too():
    tables = {"duty": {"power": 1, "speed": 500}, "ratio": {"name": "low", "ratio": "7:2"}}
    design = parse_design(tables | {"vehicle": {"final_drive": "41/10"}}, "d")
    assert (design.ratio[0].ratio, design.vehicle.final_drive) == (3.5, 4.1)


@pytest.mark.parametrize("typed", ["3e6 cycles", "3,000,000 Revs", "3 million cycles"])
def test_a_life_in_cycles_counts_turns_of_the_input(typed):
    assert duty(life=typed).life == approx(100)


def test_a_life_in_cycles_adds_no_error_to_a_wrong_speed():
    with pytest.raises(InputError) as error:
        duty(life="3e6 cycles", speed=-1)
    assert "life" not in str(error.value)


def test_a_sweep_does_not_take_an_inch_fraction_for_a_pair():
    assert read_value("stage.face_width", "3/8 in") == "3/8 in"
    assert read_value("stage.face_width", "3/8", unit="in") == "3/8 in"
    assert read_value("stage.teeth", "16/32") == [16, 32]


@pytest.mark.parametrize(
    ("text", "wanted", "misleading"),
    [
        ("[[stage]]\ntooth_thickness = 4.7", "thickness_allowance", "roughness"),
        ("[[stage]]\nspan = [20, 40]", "span_teeth", "shaft"),
        ("[shaft.output.coupling_key]\nwidth = 8", "seat's diameter", "face_width"),
        ("[[stage]]\nroot_diameter = 50", "Use one of", "Did you mean"),
        ("[[stage]]\nbase_diameter = 50", "Use one of", "Did you mean"),
        ("[[stage]]\nhub_diameter = 50", "follows from its bore", "hob"),
        ("[[stage]]\nangle = 20", "Use one of", "[shaft"),
        ("[shaft.output]\nspeed = 50", "Use one of", "[duty]"),
        ("output_torque = 50", "Use one of", "Did you mean"),
        ("[[stage]]\ncentre_distance = 50", "Did you mean center_distance?", "Use one of"),
        ("[[stage]]\naddendum = 1", "under [stage.rack]", "Use one of"),
        ("[[stage]]\nrack.dedendum = 0.16", "0.6 to 2 modules", "plain number"),
        ("[[stage]]\nmodule = 2\nrack.addendum = '2.2 mm'", "that is 1.1.", "plain number"),
        ("[[stage]]\ndiametral_pitch = 8\nrack.dedendum = '5/32 in'", "that is 1.25.", "plain"),
        ("[[stage]]\nrack.addendum = '2.2 mm'", "multiple of the module", "that is"),
        ("[[stage]]\nmodule = 2\ntransverse_module = 2", "Keep one", "known key"),
    ],
)
def test_a_hint_leads_the_right_way(text, wanted, misleading):
    message = refusal(text)
    assert wanted in message
    assert misleading not in message


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("lenght", "length"),
        ("facewidth", "face_width"),
        ("42CrMo", "42CrMo4"),
        ("34CrMo4", None),
        ("44CrMo4", None),
        ("C40", None),
        ("K_beta", None),
    ],
)
def test_only_a_single_slip_from_one_name_is_taken_for_it(typed, meant):
    known = ["length", "face_width", "42CrMo4", "C45", "K_Hbeta", "K_Fbeta"]
    assert misspelt_name(typed, known) == meant
