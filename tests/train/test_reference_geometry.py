"""Geometry against listings of FVA STplus 11.1F and KISSsoft 03/2017 A, to the printed digit.

STplus works to DIN 3960:1987. Its listings, by TUM FZG, are stplus/NAME/report.sta.txt in
github.com/tkuhn39/semesterthesis at commit edc7165. They give the root, the root form and the tip's
thickness at the upper thickness allowance.

KISSsoft's reports, on NREL's 5 MW gearbox, are @NREL_5MW/stage_01.rtf and stage_03.rtf in
github.com/gfsReboucas/Drivetrain at commit 4a88df3. The figures taken from them are nominal, so
those tests set no allowance.
"""

from pytest import approx

# The tolerance of these lengths grows with the module.
SIZES = (
    "reference_diameter",
    "base_diameter",
    "working_diameter",
    "tip_diameter",
    "root_diameter",
    "tip_thickness",
    "path_of_contact",
)
PROFILE_A = {"dedendum": 1.25, "root_radius": 0.38}


def assert_geometry(result, **listed):
    geometry = result.results["stages"][0]["geometry"]
    for key, expected in listed.items():
        # The listings round their shifts to four places, which a large module magnifies.
        tolerance = 0.0011 + 1e-4 * geometry["module"] * (key in SIZES)
        if key == "form_diameter":  # STplus lists it up to 6 µm from the closed form of ISO 21771
            tolerance = 0.007
        assert geometry[key] == approx(expected, abs=tolerance), key


def test_against_stplus_on_the_fzg_type_c_pair(sized):
    """The listing is fzg_c."""
    result = sized(
        module=4.5,
        teeth=[16, 24],
        helix_angle=0,
        face_width=14,
        center_distance=91.5,
        profile_shift=[0.1818, "auto"],
        rack={"dedendum": 1.39, "root_radius": 0.25},
        thickness_allowance=[-0.085, -0.085],
        tip_diameter=[82.45, 118.35],
    )
    assert_geometry(
        result,
        working_pressure_angle=22.43879,
        reference_diameter=[72, 108],
        base_diameter=[67.658, 101.487],
        working_diameter=[73.2, 109.8],
        root_diameter=[60.893, 96.799],
        form_diameter=[67.685, 101.847],
        tip_thickness=[2.643, 2.982],
        path_of_contact=19.079,
        transverse_contact_ratio=1.436,
    )


def test_against_stplus_on_a_30_degree_helix(sized):
    """The listing is helix30_z25_40."""
    result = sized(
        module=3,
        teeth=[25, 40],
        helix_angle=30,
        face_width=30,
        profile_shift=[0.3, -0.1],
        rack=PROFILE_A,
        thickness_allowance=[-0.085, -0.115],
    )
    assert_geometry(
        result,
        center_distance=113.175,
        working_pressure_angle=23.49798,
        base_helix_angle=28.02432,
        reference_diameter=[86.603, 138.564],
        base_diameter=[79.838, 127.741],
        working_diameter=[87.057, 139.292],
        tip_diameter=[94.403, 143.964],
        root_diameter=[80.669, 130.148],
        form_diameter=[82.843, 132.673],
        tip_thickness=[1.978, 2.281],
        path_of_contact=13.259,
        transverse_contact_ratio=1.322,
        overlap_ratio=1.592,
        normal_backlash=0.188,
    )


def test_against_stplus_on_an_undercut_pinion(sized):
    """The listing is undercut_z12_x0. STplus shortens the wheel's tip, so the tips are given."""
    tips = [28, 83.166]
    result = sized(
        module=2,
        teeth=[12, 40],
        helix_angle=0,
        face_width=20,
        profile_shift=[0, 0],
        rack={"dedendum": 1.25, "root_radius": 0.25},
        thickness_allowance=[-0.065, -0.085],
        tip_diameter=tips,
    )
    assert_geometry(
        result,
        center_distance=52,
        working_pressure_angle=20,
        reference_diameter=[24, 80],
        base_diameter=[22.553, 75.175],
        tip_diameter=tips,
        root_diameter=[18.821, 74.766],
        form_diameter=[22.651, 76.467],
        tip_thickness=[1.166, 1.821],
        transverse_contact_ratio=1.226,
    )
    # Contact begins at the form diameter, so near the base circle that 1 µm of it makes 5 of path.
    assert result.results["stages"][0]["geometry"]["path_of_contact"] == approx(7.241, abs=0.005)


def test_against_kisssoft_with_tips_that_must_be_shortened(sized):
    """The sun and one planet of stage 1 are taken as a spur pair, under that mesh's force."""
    tangential_force = 779_454.877
    result = sized(
        {"power": None, "torque": tangential_force * 855 / 2000, "speed": 63},
        module=45,
        teeth=[19, 17],
        helix_angle=0,
        face_width=491,
        center_distance=863,
        profile_shift=[0.617, "auto"],
        rack=PROFILE_A,
        thickness_allowance=0,
    )
    assert_geometry(
        result,
        working_pressure_angle=28.118,
        reference_diameter=[855, 765],
        base_diameter=[803.437, 718.865],
        working_diameter=[910.944, 815.056],
        tip_diameter=[978.808, 905.47],
        root_diameter=[798.03, 724.692],
        form_diameter=[825.979, 748.795],
        tip_thickness=[32.599, 26.588],
        path_of_contact=148.093,
        transverse_contact_ratio=1.115,
    )
    assert any("shortened" in note for note in result.results["notes"])
    assert "input_shaft.parts_beyond_the_catalogue" in [c.id for c in result.checks if not c.passed]


def test_against_kisssoft_at_five_megawatts(sized):
    """Stage 3 is a helical pair. KISSsoft shortens its tips, so they are given."""
    tips = [380.747, 1395.376]
    result = sized(
        {"power": 5000, "speed": 1165.9},
        module=14,
        teeth=[24, 95],
        helix_angle=10,
        face_width=360,
        center_distance=861,
        profile_shift=[0.48, "auto"],
        rack=PROFILE_A,
        thickness_allowance=0,
        tip_diameter=tips,
    )
    assert_geometry(
        result,
        working_pressure_angle=22.856,
        base_helix_angle=9.391,
        reference_diameter=[341.183, 1350.517],
        base_diameter=[320.026, 1266.77],
        working_diameter=[347.294, 1374.706],
        tip_diameter=tips,
        root_diameter=[319.623, 1334.252],
        form_diameter=[328.991, 1341.487],
        tip_thickness=[8.8, 11.034],
        path_of_contact=61.276,
        transverse_contact_ratio=1.463,
        overlap_ratio=1.421,
    )
    forces = result.results["stages"][0]["forces"]
    found = [forces[name] for name in ("tangential", "radial", "axial")]
    assert found == approx([240_064.4, 88_724.2, 42_329.8], rel=1e-4)
