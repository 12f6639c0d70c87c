"""Whatever the parsers are given, they read it or refuse it with a way out."""

import math
import random
import re
import tomllib
from collections import Counter
from contextlib import contextmanager, suppress

import pytest

from gearwright import InputError
from gearwright.spec import parse_design, read_design, units
from gearwright.spec.document import Document
from gearwright.workflow.sweep.inputs import with_settings
from gearwright.workflow.sweep.values import read_values
from gearwright.workflow.sweep.variants import Variants

MARKS = [*"[]{}=.,;:/#\"'\\ \t\n\r-+e0°²\0\xa0\ufeff（", '"""', "[[", "1", "500", "9" * 5000]
VALUES = ["[]", "{}", "true", "-1", "inf", '""', "[[1]]", "1979-05-27", "{a = 1}", '"1e9 m"']
VALUES += ["[{}]", "[1, {}]", "0x" + "f" * 5000, "7,5", '"auto"']


@pytest.fixture
def attempt():
    """Each test must see some input read and some refused, or it shows little."""
    outcomes = Counter()

    @contextmanager
    def attempt():
        try:
            yield
            outcomes["read"] += 1
        except InputError as error:
            assert "\n" in str(error) and len(str(error)) < 20_000
            outcomes["refused"] += 1

    yield attempt
    assert outcomes["read"] and outcomes["refused"]


def damaged(text, draw):
    for _ in range(draw.randint(1, 3)):
        at = draw.randrange(len(text))
        text = text[:at] + draw.choice(MARKS) + text[at + draw.randint(0, 2) :]
    return text


def saved(text, draw):
    data = text.encode(draw.choice(["utf-8", "utf-8", "utf-16", "cp1252"]), "replace")
    return data if draw.random() < 0.9 else data[: draw.randrange(len(data))] + draw.randbytes(3)


def test_quantities():
    draw, read = random.Random(0), 0
    words = [*MARKS, "kW", "in", "rpm", "′", "e999", "٣", "½", "%", "nan", "12", "30'"]
    for _ in range(5000):
        text = "".join(draw.choices(words, k=draw.randint(0, 5)))
        try:
            dimension = draw.choice([units.ANGLE, units.LENGTH, units.POWER, units.SPEED])
            assert math.isfinite(units.quantity(text, dimension))
            read += 1
        except ValueError as error:
            assert str(error).count("\n") == 1
    assert read > 50


def test_design_files(attempt, models, tmp_path):
    draw, path = random.Random(1), tmp_path / "d.toml"
    texts = [(models / f"{name}.toml").read_text("utf-8") for name in ("herringbone", "coaxial")]
    for _ in range(250):
        lines = draw.choice(texts).splitlines()
        for index in draw.sample(range(len(lines)), 2):
            key = lines[index].split("=")[0].strip("[] ")
            changes = [f"{key} = {draw.choice(VALUES)}", f"[[{key}]]", draw.choice(lines), ""]
            lines[index] = draw.choice([*changes, damaged(f"{lines[index]}      ", draw)])
        path.write_bytes(saved("\n".join(lines), draw))
        with attempt():
            read_design(path)


def test_statements_agree_with_a_whole_toml_parser(models):
    draw, valid = random.Random(2), 0
    text = re.sub("#.*", "", (models / "herringbone.toml").read_text("utf-8"))
    for _ in range(250):
        changed, tables = damaged(text, draw).replace("\r", ""), None
        with suppress(ValueError):
            tables = tomllib.loads(changed)
        document = Document(changed, "d")
        assert (None if document.faults else document.tables) == tables
        valid += tables is not None
    assert valid > 20


@pytest.mark.parametrize("piece", ['"', '\\"""', "'", "[", "[\n", "a.", " ", "1,", "x\n", "=\n"])
@pytest.mark.parametrize("start", ["", "a = ", "a = [\n", '[duty]\npower = "1'])
def test_a_large_repetitive_file_does_not_hang(tmp_path, start, piece):
    (path := tmp_path / "d.toml").write_text(start + piece * (100_000 // len(piece)))
    with pytest.raises(InputError):
        read_design(path)


def test_varied_values(attempt):
    draw = random.Random(3)
    words = ["stage", "teeth", "shaft", "1", "²", "0.5", "auto", *'.,;:/[]"- e', "9" * 20]
    for _ in range(3000):
        path, text = ("".join(draw.choices(words, k=draw.randint(0, 6))) for _ in range(2))
        for each in (path, "stage.teeth"):
            with attempt():
                assert read_values(each, text)[-1] is not None


def test_files_of_variants(attempt, tmp_path):
    draw, path = random.Random(4), tmp_path / "rows.csv"
    text = (
        'Title\nstage.module;stage.teeth;duty.power (W);note\n2,5;20/41;900;"a;b"\n3;[19, 39];;\n'
    )
    base = {"duty": {"power": 1, "speed": 100, "ratio": 2}}
    for _ in range(250):
        path.write_bytes(saved(damaged(text, draw), draw))
        with attempt():
            for variant in Variants({}, path):
                parse_design(with_settings(base, variant.settings), "d")
