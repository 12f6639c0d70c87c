"""A changed property carries what depends on it, or is refused."""

import pytest
from pytest import approx

from gearwright.drawings.parts import part_sheets
from gearwright.drawings.toolkit.shapes import Text
from gearwright.errors import InputError

PAIR = {"kind": "spur", "module": 4, "teeth": [23, 58], "face_width": 40}
NYLON = {
    "yield_strength": 60,
    "tensile_strength": 70,
    "elastic_modulus": 2800,
    "poisson_ratio": 0.39,
    "density": 1140,
    "contact_limit": 45,
    "bending_limit": 15,
}


@pytest.fixture
def wheel_of(sized):
    """The wheel's material, from a table that changes a steel of the catalogue."""

    def wheel_of(steel, **table):
        stage = PAIR | {"material": ["25CrMo4", "mine"]}
        return (
            sized(materials={"mine": {"base": steel} | table}, **stage).drive.gear("wheel").material
        )

    return wheel_of


# ISO 6336-5:2016 table 1, quality MQ, worked by hand.
@pytest.mark.parametrize(
    ("steel", "hardness", "contact", "bending"),
    [
        ("42CrMo4", 220, 661.9, 280.5),
        ("41Cr4", 340, 819.4, 331.5),
        ("42CrMo4", 180, 526.5, 206.2),
        ("C45", 160, 508.0, 201.4),
        ("E295", 120, 310.0, 123.6),
        ("C45 induction-hardened", 560, 1185.0, 367.3),
        ("18CrNiMo7-6", 750, 1500, 500),
        ("31CrMoV9", 800, 1250, 420),
    ],
)
def test_the_gear_limits_follow_the_hardness(wheel_of, steel, hardness, contact, bending):
    material = wheel_of(steel, hardness_hv=hardness)
    assert (material.contact_limit, material.bending_limit) == approx((contact, bending), abs=0.51)


def test_a_softer_steel_lowers_the_safety_and_says_so(sized):
    usual = sized(**PAIR).results
    soft = sized(materials={"42CrMo4": {"hardness_hv": 210}}, **PAIR).results
    strengths = [each["stages"][0]["rating"]["contact_strength"][0] for each in (soft, usual)]
    assert strengths[0] / strengths[1] == approx(648.7 / 740.6, abs=1e-3)
    assert "contact_limit 649 MPa" in soft["advice"][0]["problem"]


def test_hardness_and_strengths_of_a_tempered_steel_fall_together_but_do_not_rise(wheel_of):
    softer = wheel_of("42CrMo4", hardness_hv=210)
    assert (softer.yield_strength, softer.tensile_strength) == approx((562.5, 750), abs=0.5)
    weaker = wheel_of("42CrMo4", tensile_strength=800)
    assert (weaker.yield_strength, weaker.hardness_hv, weaker.contact_limit) == (600, 250, 701)
    assert wheel_of("42CrMo4", yield_strength=600).tensile_strength == 800
    assert wheel_of("42CrMo4", hardness_hv=350).tensile_strength == 1000
    assert wheel_of("42CrMo4", tensile_strength=1200).contact_limit == 741


def test_a_hard_surface_says_nothing_of_the_core_but_a_soft_core_lowers_the_root(wheel_of):
    assert wheel_of("16MnCr5", hardness_hv=670).tensile_strength == 1000
    soft_core = wheel_of("18CrNiMo7-6", tensile_strength=850)
    assert (soft_core.contact_limit, soft_core.bending_limit) == (1500, 425)


def test_what_is_given_is_kept(wheel_of):
    material = wheel_of("42CrMo4", hardness_hv=100, contact_limit=400, bending_limit=150)
    assert (material.contact_limit, material.bending_limit) == (400, 150)


def test_a_new_surface_treatment_gets_a_hardness_to_match(wheel_of):
    material = wheel_of(
        "42CrMo4", treatment="induction-hardened", contact_limit=1100, bending_limit=350
    )
    assert material.hardness_hv > 500


@pytest.mark.parametrize(
    ("steel", "table", "words"),
    [
        ("16MnCr5", {"hardness_hv": 400}, "from 660 to 800 HV.\nGive contact_limit and bending"),
        ("42CrMo4", {"hardness_hv": 500}, "from 135 to 360 HV"),
        ("42CrMo4", {"treatment": "nitrided"}, "once it is nitrided.\nGive contact_limit and"),
        ("16MnCr5", {"treatment": "through-hardened"}, "Give yield_strength, tensile_strength"),
        ("C45", {"treatment": "normalized"}, "Give yield_strength, tensile_strength"),
        ("C45", {"elastic_modulus": 3000}, "no steel"),
        ("C45", NYLON | {"contact_limit": None}, "Give contact_limit under"),
    ],
)
def test_what_cannot_be_carried_is_asked_for(wheel_of, steel, table, words):
    with pytest.raises(InputError, match=words):
        wheel_of(steel, **table)


def test_a_shaft_needs_no_gear_limits_and_keeps_its_bases_group(sized):
    materials = {"soft": {"base": "C45", "hardness_hv": 120}, "own": {"base": "18CrNiMo7-6"}}
    shafts = {"input": {"material": "soft"}, "output": {"material": "own"}}
    stage = PAIR | {"material": "42CrMo4", "module": 6}
    result = sized(shaft=shafts, materials=materials, **stage)
    assert result.drive.shafts[0].material.tensile_strength == 400
    assert result.results["shafts"][1]["rating"]["steel_group"] == "Cr-Ni-Mo case-hardening"


def test_a_limit_above_what_the_drawing_asks_for_is_pointed_out(sized):
    results = sized(materials={"42CrMo4": {"contact_limit": 900}}, **PAIR).results
    assert any("900 MPa, is above the 741 MPa" in each["problem"] for each in results["advice"])


@pytest.fixture
def plastic(sized):
    def plastic(wheel="PA6", keys=None):
        stage = {"kind": "spur", "module": 3, "teeth": [24, 61], "material": ["C45", wheel]}
        duty = {"power": 0.2, "speed": 600, "life": 50}
        return sized(duty, keys=keys, materials={"PA6": NYLON}, **stage)

    return plastic


def test_each_key_is_judged_by_the_parts_that_it_touches(plastic):
    result = plastic()
    limits = {each.id: each.limit for each in result.checks if each.id.endswith("key.pressure")}
    assert limits == {
        "wheel_key.pressure": 60 / 4,
        "pinion_key.pressure": 490 / 4,
        "input_coupling_key.pressure": 750 / 4,
        "output_coupling_key.pressure": 750 / 4,
    }
    ends = [
        [e.shape.sections[i].diameter for e, i in zip(each.drive.shafts, (0, -1), strict=True)]
        for each in (result, plastic("C45"))
    ]
    assert ends[0] == ends[1]


def test_a_given_key_pressure_that_crushes_a_hub_is_pointed_out(sized):
    stage = PAIR | {"material": ["C45", "PA6"]}
    result = sized(
        keys={"allowed_pressure": 150}, materials={"PA6": NYLON}, duty={"power": 15}, **stage
    )
    assert any("on PA6, which yields at 60" in note for note in result.results["notes"])


def test_plastic_is_not_work_hardened(plastic):
    assert plastic().results["stages"][0]["rating"]["factors"]["Z_W"] == [1, 1]


def test_only_a_steel_gears_sheet_has_steel_notes(plastic):
    result = plastic()
    words = {
        sheet.title.part: " ".join(e.text for e, _ in sheet.shapes() if isinstance(e, Text))
        for sheet in part_sheets(result.drive, result.results)
    }
    for text in ("HV", "MQ", "Heat treatment", "Core", "grinding"):
        assert text in words["pinion"]
        assert text not in words["wheel"]
    assert "yield 60 MPa" in words["wheel"]
