"""What people type gives the clean file's results, or every error with its line."""

import re

import pytest

import gearwright
from gearwright import InputError

TYPED = """[Duty]
Power = "7,5 kW"
SPEED = "1 500 tr/min"
ratio = 2
Rotation = "CCW"
[[Stage]]
Kind = "{kind}"
diametral_pitch = 8
teeth = [25, 50]
helix_angle = "22°30'"
Face-Width = "3 in"
material = ["42 CrMo 4", "c45"]
[stage.Factors]
k_hbeta = "1,2"
[Shaft.Input]
Criterion = "Tresca"
[shaft.OUTPUT]
bearing_kind = "Tapered roller"
[Material."42 crmo 4"]
yield_strength = "70 daN/mm²"
[rating]
edition = "2006"
"""
CLEAN = """[duty]
power = 7.5
speed = 1500
ratio = 2
rotation = "counterclockwise"
[[stage]]
kind = "herringbone"
module = 3.175
teeth = [25, 50]
helix_angle = 22.5
face_width = 76.2
material = ["42CrMo4", "C45"]
[stage.factors]
K_Hbeta = 1.2
[shaft.input]
criterion = "tresca"
[shaft.output]
bearing_kind = "tapered-roller"
[material.42CrMo4]
yield_strength = 700
[rating]
edition = 2006
"""
BOX = """[duty]
torque = "4.8 daN.m"
speed = 1500
[[stage]]
name = "Low Gear"
shafts = ["INPUT", "Output"]
gears = ["Small One", "Large One"]
teeth = [20, 50]
loose = "Wheel"
[[STAGE]]
name = "HIGH"
shafts = ["Input", "OUTPUT"]
teeth = [30, 40]
loose = "WHEEL"
[[Ratio]]
name = "1st"
meshes = ["LOW GEAR"]
[[ratio]]
name = "2nd"
meshes = "High"
[[shaft.Output.spline]]
size = "6X16X20"
length = 40
allowed_pressure = 200
part = "LARGE ONE"
"""


@pytest.fixture
def calc(tmp_path):
    def calc(text):
        (path := tmp_path / "d é.toml").write_text(text, encoding="utf-8")
        return gearwright.calc(path) | {"inputs": None}

    return calc


@pytest.fixture
def errors(calc):
    def errors(text):
        with pytest.raises(InputError) as raised:
            calc(text)
        messages = str(raised.value).split("\n\n")
        assert all(message.count("\n") == 1 for message in messages)
        return [message.removeprefix("d é.toml, ") for message in messages]

    return errors


@pytest.mark.parametrize("kind", ["Chevron", "double helical"])
def test_a_reducer_as_typed(calc, kind):
    assert calc(TYPED.format(kind=kind)) == calc(CLEAN)


def test_a_gearbox_as_typed(calc):
    clean = BOX.replace('"4.8 daN.m"', "48").lower()
    assert calc(BOX) == calc(re.sub(r"(?<=[a-z]) (?=[a-z])", "_", clean))


def test_all_errors_come_at_once_each_with_its_line_and_way_out(errors):
    lines = {
        "[duty]": "",
        "power = 7,5": "power = 7.5",
        'speed = "1,500"': "1500 or 1.5",
        'life = "20 mm"': "is a length.\nGive a time, in h",
        "[[stage]]": "",
        "modul = 2": "stage 1, modul: is not a known key.\nDid you mean module?",
        "teeth = [20, 41": "Close the bracket",
        "kind = spur": 'kind = "spur"',
        "bore = 20": "Give gear_seat under [shaft.NAME]",
        'material = "42CrMo5"': "Did you mean 42CrMo4?",
        "[[Stage]]": "",
        "teeth = [20, 40]": "",
        "helix_angle = 60": "stage 2, helix_angle: 60° is out of range",
        "[shaft.input": "Write [shaft.input]",
        "span = nan": "shaft input, span: nan is not a finite",
        "gear_key = { lenght = 3 }": "Did you mean length?",
        "[[shaft.input.spline]]": "spline 1, length: is missing",
        'size = "8x32x36"': "",
        "allowed_pressure = -3": "is negative",
    }
    expected = [(number, words) for number, words in enumerate(lines.values(), 1) if words]
    for message, (number, words) in zip(errors("\n".join(lines)), expected, strict=True):
        assert re.match(rf"line {number}\b", message) and words in message


def test_a_colon_in_a_name_does_not_move_an_error_to_another_line(errors):
    text = '[duty]\npower = 1\nspeed = 900\nratio = 2\n[material."a: b"]\nbase = "C45"\nhardnes = 3'
    (message,) = errors(text)
    assert message.startswith("line 7, material a: b, hardnes")


def test_a_line_that_cannot_be_read_is_not_also_called_missing(errors):
    (message,) = errors("[duty]\npower 7.5\nspeed = 1500\nratio = 2")
    assert message.startswith("line 2: ")


@pytest.mark.parametrize(
    ("text", "old", "new", "place"),
    [
        (CLEAN, "[stage.factors]", "profile_shift = [2.5, 0]\n[stage.factors]", "stage 1"),
        (CLEAN, "K_Hbeta", "K_none", "stage 1, factors"),
        (CLEAN.replace("[[stage]]", "[stage]"), "K_Hbeta", "K_none", "stage 1, factors"),
        (CLEAN, 'criterion = "tresca"', 'bearing = "none"', "shaft input, bearing"),
        (CLEAN, "[shaft.output]", '[shaft."Lay shaft"]', "shaft lay_shaft"),
        (BOX, 'meshes = "High"', 'meshes = "top"', "ratio 2nd, meshes"),
        (BOX, '["Input", "OUTPUT"]', '["Input", "input"]', "stage high, shafts"),
        (BOX, '"6X16X20"', '"10x112x125"', "shaft output, spline 1, size"),
    ],
    ids=lambda value: value[:20],
)
def test_an_error_of_sizing_has_its_line(errors, text, old, new, place):
    line = text[: text.index(old)].count("\n") + 1
    assert errors(text.replace(old, new))[0].startswith(f"line {line}, {place}")
