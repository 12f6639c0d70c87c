"""Chooses what a stage's gears share at any size: kind, angles, hand and basic rack."""

from math import degrees, floor, radians, sin

from gearwright.gears.form import largest_root_radius
from gearwright.gears.gear import RIGHT_HAND, Gear, Rack
from gearwright.spec.stage import BasicRack, StageTable
from gearwright.train.input_log import InputLog

USUAL_HELIX = {"spur": 0.0, "helical": 15.0, "herringbone": 30.0}
ROOT_RADIUS_ROUNDING = 0.005  # a fully rounded rack's radius is typed to two decimals


def _rack(table: BasicRack, pressure_angle: float, log: InputLog) -> Rack:
    """Complete the basic rack, with a root radius that fits it and that the mate's tip clears."""
    standard = "profile A of ISO 53:1998"
    addendum = log.take("addendum", table.addendum, 1.0, "m_n", standard)
    dedendum = log.take("dedendum", table.dedendum, addendum + 0.25, "m_n", "addendum + 0.25")
    largest = float(largest_root_radius(dedendum, pressure_angle))
    if largest < 0.05:
        raise log.error(
            "dedendum",
            f"at {dedendum:g} modules deep and this pressure angle, the rack's flanks meet.",
            "Use a smaller dedendum or pressure angle.",
        )
    if table.root_radius is not None and table.root_radius > largest + ROOT_RADIUS_ROUNDING:
        raise log.error(
            "root_radius",
            f"{table.root_radius:g} does not fit between the rack's flanks.",
            f"Use at most {floor(1000 * largest) / 1000:g}, or leave it out.",
        )
    usual = 0.38
    reason = standard
    if largest < usual:
        usual = 0.9 * largest
        reason = "0.9 of the largest that fits"
    # With less clearance than the standard rack's, its fillet would rise into the mate's tip.
    clearance = round(dedendum - addendum, 9)
    clear = floor(100 * clearance / (1 - sin(pressure_angle))) / 100
    if 0.05 < clearance < 0.25 and clear < usual:
        usual = clear
        reason = "c/(1 − sin α), the largest that the mate's tip clears"
    radius = log.take("root_radius", table.root_radius, usual, "m_n", reason)
    if radius > largest:
        log.note(f"A root radius of {radius:g} is taken as the full rounding, {largest:.4f}.")
    return Rack(addendum, dedendum, min(radius, largest))


def log_shared_system(stage: StageTable, system: Gear, log: InputLog) -> None:
    """Log the tooth system of a stage that takes it from a gear shared with another stage."""
    reason = "set by another mesh"
    angle = round(degrees(system.pressure_angle), 9)
    log.take("pressure_angle", stage.pressure_angle, angle, "°", reason)
    if system.helix_angle:
        helix = round(degrees(system.helix_angle), 9)
        log.take("helix_angle", stage.helix_angle, helix, "°", reason)
        hand = "right" if system.hand == RIGHT_HAND else "left"
        log.take("hand", stage.hand, hand, "", reason)
    if system.groove_width:
        log.take("groove_width", stage.groove_width, system.groove_width, "mm", reason)
    for key, given in stage.rack:
        log.take(f"rack, {key}", given, getattr(system.rack, key), "m_n", reason)


def tooth_system(stage: StageTable, hand: int, log: InputLog) -> Gear:
    """Give a pattern pinion of this hand, whose teeth, module and width are still to be set."""
    implied = "herringbone" if stage.groove_width else "helical"
    if stage.helix_angle == 0:
        implied = "spur"
    reason = "helical, unless the helix angle is 0 or there is a groove"
    kind = log.take("kind", stage.kind, implied, "", reason)
    helix = log.take("helix_angle", stage.helix_angle, USUAL_HELIX[kind], "°", f"usual: {kind}")
    if (kind == "spur") != (helix == 0):
        raise log.error(
            "helix_angle",
            f"a {kind} gear cannot have a helix angle of {helix:g}°.",
            'Use kind = "spur" with no helix angle, or another kind with one above 0.',
        )
    groove = 0.0
    if kind == "herringbone":
        groove = log.take("groove_width", stage.groove_width, 0.0, "mm", "continuous teeth")
    elif stage.groove_width:
        raise log.error(
            "groove_width",
            f"a {kind} gear has no centre groove.",
            'Leave it out, or use kind = "herringbone".',
        )
    if kind != "spur":
        reason = "of the pinion, such that the thrusts on one shaft oppose"
        log.take("hand", stage.hand, "right" if hand == RIGHT_HAND else "left", "", reason)
    angle = radians(log.take("pressure_angle", stage.pressure_angle, 20.0, "°", "ISO 53:1998"))
    return Gear(
        kind,
        teeth=20,
        module=1.0,
        face_width=10.0,
        pressure_angle=angle,
        helix_angle=radians(helix),
        hand=hand,
        groove_width=groove,
        rack=_rack(stage.rack, angle, log.at("rack")),
    )
