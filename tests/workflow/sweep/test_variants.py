"""From what the user types or saves to the tables of each variant."""

import csv
import random
import tomllib

import numpy as np
import pytest

from gearwright import InputError
from gearwright.workflow.sweep.files import design_text, write_design, write_table
from gearwright.workflow.sweep.inputs import with_settings
from gearwright.workflow.sweep.values import read_values
from gearwright.workflow.sweep.variants import Variants


@pytest.mark.parametrize(
    ("path", "given", "values"),
    [
        ("stage.module", "2, 2.5,auto", [2, 2.5, "auto"]),
        ("stage.module", "2,5;3", [2.5, 3]),
        ("stage.module", "0.1:0.35:0.1", [0.1, 0.2, 0.3]),
        ("stage.module", "3:1:-1,8", [3, 2, 1, 8]),
        ("duty.power", "5:6 hp", ["5 hp", "6 hp"]),
        ("duty.power", "5 hp,7.5 kW", ["5 hp", "7.5 kW"]),
        ("duty.speed", "1.500", ["1.500"]),  # left for the design's reader to refuse
        ("duty.speed", "750,900,1500", [750, 900, 1500]),
        ("duty.speed", "150 rad/s", ["150 rad/s"]),
        ("stage.teeth", "20/41,[21, 43]", [[20, 41], [21, 43]]),
        ("stage.material", "42CrMo4,18CrNiMo7-6", ["42CrMo4", "18CrNiMo7-6"]),
        ("stage.teeth", np.array([[20, 41]]), [[20, 41]]),
        ("stage.module", [None, 2], ["auto", 2]),
    ],
)
def test_values(path, given, values):
    assert list(read_values(path, given)) == values


@pytest.mark.parametrize(
    ("vary", "message"),
    [
        ({}, "nothing to vary"),
        ({"stage.modul": "2"}, "Did you mean module"),
        ({"stage.0.module": "2"}, "Count from 1"),
        ({"stage.teeth.3": "20"}, "no side of a pair"),
        ({"duty.power": "7,5 kW"}, "mark a decimal"),
        ({"duty.speed": "1,500"}, "part of a number"),
        ({"duty.life": "10,000,20,000"}, "part of a number"),
        ({"duty.speed": "1.000:3.000:500"}, "1.000 is ambiguous"),
        ({"shaft.input.span": "90", "shaft.Input.span": "95"}, "twice"),
        ({"duty.power": "1:5:0"}, "never lead"),
        ({"duty.power": ""}, "no values"),
        ({"duty.power": [float("nan")]}, "finite"),
        ({"shaft": "3"}, "is a table"),
        ({"duty.power": "1", "Duty.Power": "2"}, "twice"),
        ({"duty.power": "1:999999999999"}, "at most 1,000,000"),
        ({"duty.power": "1:1001", "duty.speed": "1:1000"}, "1,001,000 combinations"),
    ],
)
def test_refusals(vary, message):
    with pytest.raises(InputError, match=message):
        Variants(vary, None)


def test_settings_reach_every_stage_or_one_and_the_most_specific_wins():
    base = {"Stage": [{"Face-Width": 30}, {"teeth": [20, 41]}], "shaft": {"input": {"span": 9}}}
    vary = {
        "stage.2.module": "3",
        "stage.module": "2",
        "stage.1.face_width.wheel": "28",
        "stage.2.teeth.1": "19",
        "shaft.output.span": "80",
        "shaft": "auto",
        "keys.form": "auto",
    }
    (variant,) = Variants(vary, None)
    assert with_settings(base, variant.settings) == {
        "Stage": [{"Face-Width": [30, 28], "module": 2}, {"teeth": [19, 41], "module": 3}],
        "shaft": {"output": {"span": 80}},
    }
    assert base["Stage"][0] == {"Face-Width": 30}


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize(
    "text",
    [
        "stage.module,stage.teeth,duty.power (W),note\n2.5,20/41,900,é\n3,,,\n",
        "Duty;\r\n\r\nstage.module;stage.teeth;duty.power [W];\r\n2,5;[20, 41];900;\r\n;;\r\n3\r\n",
        "stage.module;stage.teeth (-);duty.power (W);Remarks\n-;-;-\n2,5;20/41;900\n3;–;;x",
        'sep=\t\n\tstage.module\tstage.teeth\tduty.power (W)\n\t"2,5"\t20 / 41\t900\n\t3\t\t',
    ],
)
def test_a_spreadsheets_file(tmp_path, text, encoding):
    (file := tmp_path / "rows.csv").write_bytes(text.encode(encoding))
    assert [each.settings for each in Variants({}, file)] == [
        {"stage.module": 2.5, "stage.teeth": [20, 41], "duty.power": "900 W"},
        {"stage.module": 3},
    ]


def test_a_stray_cell_spoils_its_row_and_a_misspelt_heading_the_file(tmp_path):
    (file := tmp_path / "rows.csv").write_text("stage.module,duty.power\n2,5,7\n2,7\n")
    first, second = Variants({}, file)
    assert "line 2" in first.problem and not second.problem
    file.write_text("stage.module,duty.powr\n2,7\n")
    with pytest.raises(InputError, match="Did you mean power"):
        Variants({}, file)


def test_a_row_of_units_is_refused(tmp_path):
    (file := tmp_path / "rows.csv").write_text("stage.kind,duty.power\n,W\nspur,900\n")
    with pytest.raises(InputError, match=r"duty.power \(W\)"):
        Variants({}, file)


def test_no_cell_is_a_formula(tmp_path):
    settings = {"a": "=1+1", "b": -0.2, "c": "\t@x;+2"}
    write_table(tmp_path / "table.csv", "abc", [{"settings": settings, "reason": "-x"}])
    (row,) = csv.DictReader((tmp_path / "table.csv").read_text("utf-8-sig").splitlines())
    assert [row[key] for key in (*"abc", "reason")] == ["'=1+1", "-0.2", "'@x;'+2", "'-x"]


def test_a_written_design_reads_back_and_keeps_its_comments(models):
    base, chance = (models / "herringbone.toml").read_text("utf-8"), random.Random(0)
    choices = [
        ("shaft", "auto"),
        ("stage.rack", "auto"),
        ("stage.teeth.1", 23),
        ("stage.2.module", 4),
        ("shaft.input.gear_key.form", "A"),
        ("rating.edition", 2006),
        ("stage.factors.K_v", 1.1),
    ]
    for _ in range(20):
        tables = with_settings(tomllib.loads(base), dict(chance.sample(choices, 3)))
        text = design_text(base, tables)
        assert tomllib.loads(text) == tables
        assert "# The study states no life." in text


def test_a_design_file_never_replaces_another(tmp_path):
    names = [write_design(tmp_path, "v", text).name for text in ("one", "two", "one")]
    assert names == ["v.toml", "v-2.toml", "v.toml"]
