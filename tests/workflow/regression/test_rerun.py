"""Through the real solids, meshes and solver."""

import pytest

import gearwright

SPUR = """
name = "spur"
[duty]
power = {power}
speed = 1500
[[stage]]
kind = "spur"
module = 3
teeth = [24, 30]
face_width = 15
[stage.rack]
root_radius = {fillet}
"""


def test_more_power_and_a_smaller_fillet_are_caught_in_the_stresses(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("GEARWRIGHT_CACHE", str(tmp_path))
    design = tmp_path / "spur.toml"

    def check(power=2.0, fillet=0.38, **options):
        design.write_text(SPUR.format(power=power, fillet=fillet))
        return {row["name"]: row for row in gearwright.check(design, **options)["quantities"]}

    check(update=True, quality="draft")
    gearwright.assert_unchanged(design)
    assert [path.name for path in (tmp_path / "results").iterdir()] == ["baselines"]

    rows = check(power=2.1)
    assert rows["stages.stage_1.estimates.bending_stress"]["status"] == "moved"
    assert rows["fea.pinion.service.von_mises"]["change"] == pytest.approx(0.05, abs=0.005)

    rows = check(fillet=0.25)
    for gear in ("pinion", "wheel"):
        stress = rows[f"fea.{gear}.service.von_mises"]
        assert stress["status"] == "moved" and stress["change"] > 0
    assert rows["stages.stage_1.forces.tangential"]["status"] == "same"
