"""An imported steel is rated with the model's values, whatever a design file derives."""

import pytest

from gearwright.workflow.sizing import size_file


@pytest.fixture
def steel(sketch, take, tmp_path):
    """Imports a pinion of a material. Returns the material as it is rated, and the notes."""

    def steel(name, treatment="", **values):
        model = sketch()
        model.add(name, "material", heat_treated_material_type_iso_6336_2006=treatment, **values)
        model.relate("reference", origin="pinion", referenced=name)
        _, said = take(model)
        return size_file(tmp_path / "out.toml").drive.gear("pinion").material, said

    return steel


@pytest.mark.parametrize(
    "stronger", [{"tensile_strength": 1150}, {"surface_hardness_vickers": 340}]
)
def test_limits_that_equal_the_catalogues_do_not_rise_with_the_strength(stronger, steel):
    material, _ = steel("42CrMo4", endurance_limit_flank=741, endurance_limit_root=306, **stronger)
    assert (material.contact_limit, material.bending_limit) == (741, 306)


def test_a_guessed_tensile_strength_does_not_raise_the_limits(steel):
    material, _ = steel("42CrMo4", yield_strength=1000)
    assert (material.yield_strength, material.contact_limit) == (1000, 741)


@pytest.mark.parametrize(
    ("theirs", "ours"),
    [("nitrided_steel", "nitrided"), ("flame_or_induction_hardened_steel", "induction-hardened")],
)
def test_a_listed_steel_in_another_treatment_takes_after_that_treatment(theirs, ours, steel):
    material, said = steel("42CrMo4", theirs, endurance_limit_flank=1010)
    assert (material.name, material.treatment) == (f"42CrMo4 {ours}", ours)
    assert material.contact_limit == 1010
    assert material.hardness_hv > 500
    assert f'"42CrMo4 {ours}" takes after' in said


def test_a_steel_without_a_treatment_is_case_hardened_if_its_limit_says_so(steel):
    material, said = steel("gear steel", endurance_limit_flank=1480)
    assert (material.treatment, material.contact_limit) == ("case-hardened", 1480)
    assert "treatment case-hardened" in said


def test_a_case_hardness_on_a_through_hardened_steel_is_left_out(steel):
    material, said = steel(
        "42CrMo4", "through_hardened_wrought_steel", surface_hardness_vickers=750
    )
    assert (material.hardness_hv, material.contact_limit) == (280, 741)
    assert "750 HV, which is too high for through-hardened steel" in said


def test_a_lower_yield_does_not_lower_the_values_that_the_model_gives(steel):
    material, _ = steel("C45", yield_strength=370, tensile_strength=700, endurance_limit_flank=554)
    assert (material.yield_strength, material.tensile_strength) == (370, 700)
    assert material.contact_limit == 554


def test_a_yield_that_holds_for_a_thin_bar_is_not_taken_for_any_size(steel):
    bar = {"effective_diameter_norm_yield_strength_fkm_2012": 16}
    material, said = steel("C45", yield_strength=490, tensile_strength=630, **bar)
    assert (material.yield_strength, material.reference_diameter) == (0.9 * 490, 16)
    assert 'The yield strength of "C45" is 441 MPa, not 490' in said


def test_cast_iron_has_only_its_own_values(steel):
    elastic = {"elastic_modulus": 170_000, "poisson_ratio": 0.3, "density": 7.2}
    strengths = {"yield_strength": 370, "tensile_strength": 600}
    limits = {"endurance_limit_flank": 490, "endurance_limit_root": 190}
    material, said = steel("iron", **elastic, **strengths, **limits)
    assert (material.poisson_ratio, material.density, material.contact_limit) == (0.3, 7200, 490)
    assert "takes after" not in said
