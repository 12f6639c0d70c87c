"""Words the notes that several kinds of sheet share."""

from collections.abc import Iterator, Sequence

from gearwright.catalog.materials import NO_TREATMENT, Material
from gearwright.drawings.toolkit.lettering import number
from gearwright.gears.gear import Gear
from gearwright.results import Results
from gearwright.results.shafts import ShaftResult

FINISH = "Other surfaces Ra 3.2. Remove burrs and break sharp edges."
_CORE_OF_30_HRC = 500  # MPa; ISO 6336-5 grants this bending limit only with such a core


def _case_depth(module: float) -> float:
    """Give the case depth in mm that ISO 6336-5 recommends against pitting."""
    return max(0.3, min(0.15 * module, 0.083 * module + 0.67))


def _other_material(material: Material) -> str:
    """Ask of a material that is no steel only what the design file says of it."""
    demands = [
        f"yield {material.yield_strength:g} MPa and tensile strength "
        f"{material.tensile_strength:g} MPa at least"
    ]
    if material.treatment != NO_TREATMENT:
        demands.append(material.treatment)
    if material.hardness_hv:
        demands.append(f"at least {material.hardness_hv:.0f} HV")
    return f"Material: {'; '.join(demands)}."


def heat_treatment(material: Material, gears: Sequence[Gear] = ()) -> str:
    """Word a part's heat treatment, with the hardness and strength that the ratings assume.

    `gears` are the gears whose teeth are cut on the part.
    """
    if not material.is_steel:
        return _other_material(material)
    # Without a hardness of its own, a gear is rated at the one that its strength implies.
    hardness = material.flank_hardness if gears else material.hardness_hv
    least = f", at least {hardness:.0f} HV" if hardness else ""
    least_brinell = f", at least {hardness:.0f} HBW" if hardness else ""
    case = f"case-harden and temper; surface{least}"
    if gears:
        depth = _case_depth(max(float(gear.module) for gear in gears))
        case += f"; CHD {number(depth, 2)} to {number(1.5 * depth, 2)} on the finished flanks"
        if material.bending_limit >= _CORE_OF_30_HRC:
            case += "; core at least 30 HRC"
    else:
        case += "; depth to be agreed"
    teeth = f", then induction-harden flanks and roots{least}" if gears else ""
    treatment = {
        "normalized": f"normalize{least_brinell}",
        "through-hardened": f"quench and temper{least}",
        "induction-hardened": f"quench and temper{teeth}",
        "nitrided": f"quench and temper, then nitride; surface{least}; depth to be agreed",
        "case-hardened": case,
    }.get(material.treatment, f"the design names none{least}")
    bar = material.reference_diameter
    return (
        f"Heat treatment: {treatment}. "
        + ("Material quality MQ of ISO 6336-5. " if gears else "")
        + f"Core: yield {material.yield_strength:g} MPa and tensile strength "
        + f"{material.tensile_strength:g} MPa at least"
        + (f", in a bar of up to {bar:g} mm." if bar < float("inf") else ".")
    )


def failed_checks(results: Results) -> Iterator[str]:
    """Warn if the design fails a check, because a sheet goes to the shop without the report."""
    if failed := [check["title"] for check in results["checks"] if not check["passed"]]:
        more = f", and {len(failed) - 1} more" if len(failed) > 1 else ""
        yield f'NOT FOR MANUFACTURE: the design fails the check "{failed[0]}"{more}.'


def shaft_results(results: Results, name: str) -> ShaftResult:
    """Give the entry of `results["shafts"]` for the shaft of this name."""
    return next(each for each in results["shafts"] if each["name"] == name)


def stand_ins(results: Results, parts: Sequence[str]) -> Iterator[str]:
    """Warn where one of `parts` is drawn with a key, but is meant to have a spline or a clutch."""
    for spline in (each for shaft in results["shafts"] for each in shaft["splines"]):
        if spline["part"] in parts:
            yield (
                f"NOT DRAWN: the spline {spline['size']}, {number(spline['length'])} long, of "
                f"{spline['part']}. It is rated only, and a key is drawn in its place."
            )
    loose = {
        name: None
        for stage in results["stages"]
        for name, free in zip(stage["gears"], stage["loose"], strict=True)
        if free and name in parts
    }
    if loose:
        yield (
            f"NOT DRAWN: the bearing and clutch of {', '.join(loose)}, which must turn freely "
            "until engaged. A keyed joint is drawn in their place."
        )
