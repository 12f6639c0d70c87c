"""Checks a given housing: the shafts' end play, and the covers."""

from collections.abc import Sequence
from itertools import pairwise

from gearwright.catalog.ordering import made_to_order
from gearwright.checks import Check
from gearwright.drive import Drive, Shaft
from gearwright.drive.housing import Cover, Housing
from gearwright.names import spoken
from gearwright.train import criteria
from gearwright.train.housing.covers import cover_rims
from gearwright.train.housing.end_play import end_play_checks
from gearwright.train.housing.seats import LEAST_SHOULDER, circlip_beside
from gearwright.train.input_log import InputLog

LEAST_COVER_SCREWS = 3


def _cover_checks(shafts: Sequence[Shaft], covers: Sequence[Cover]) -> list[Check]:
    """Check the narrowest ledge, the fewest screws and the thinnest rim of all the covers."""
    ledge, bearing = min(
        ((mounted.bearing.outer_diameter - lugs - 0.2) / 2, spoken(mounted.name))
        for shaft in shafts
        for mounted in shaft.bearings
        if (lugs := circlip_beside(shaft, mounted))
    )
    method = f"of the outer ring's face, what its circlip leaves to be held by: {bearing}"
    checks = [criteria.OUTER_RING_LEDGE.check("housing", ledge, LEAST_SHOULDER / 2, method)]
    count, cover = min((len(each.screws.points), each.name) for each in covers)
    method = f"those that its neighbours and the joints leave room for: {spoken(cover)}"
    checks.append(criteria.COVER_SCREWS.check("housing", count, LEAST_COVER_SCREWS, method))
    if rims := cover_rims(covers):
        width, cover = min(rims)
        method = f"what is left where it is cut off for its neighbour: {spoken(cover)}"
        checks.append(criteria.COVER_RIM.check("housing", width, 0.5, method))
    return checks


def _note_problems(housing: Housing, oil_level: float | None, log: InputLog) -> None:
    """Note what the housing cannot provide, and what the user must see to."""
    if not housing.fits:
        log.note(
            "The shafts are too close for their bearings or covers, so the drive cannot be put "
            "together: it gets no housing and no assembly drawing.",
            criteria.COVER_RIM.action,
            urgent=True,
        )
    for name, chain in housing.chains.items():
        if not chain.links:
            log.note(
                f"The {spoken(name)} slides in a cylindrical roller bearing, so no chain "
                "sets its end play.",
                "Check the slide that the bearing's maker allows.",
            )
    for seal, _ in (cover.seal for cover in housing.covers if cover.seal):
        if made_to_order(seal):
            log.note(f"No seal of the catalogue fits {seal.shaft_diameter:g} mm.", "Have one made.")
    for gauge in housing.plugs[1:]:
        if oil_level is not None and abs(gauge.point[1] - oil_level) > gauge.thread.diameter / 2:
            log.note(
                "The oil stands where the housing has no room for its gauge.", "Use a dipstick."
            )
    spigots = [cover.rings[0] for cover in housing.covers]
    if any(
        max(high - ring.axis[1], ring.axis[1] - low) < ring.outer_diameter / 2
        for low, high in pairwise(housing.splits)
        for ring in spigots
    ):
        log.note(
            "Two shafts are almost level, so a bearing's bore cuts through the housing's tier "
            "between them.",
            "Set an `angle` that puts them level, or further apart.",
        )


def housing_checks(drive: Drive, log: InputLog) -> list[Check]:
    """Check the end plays and the covers of the drive's housing, if it has one."""
    housing = drive.housing
    if housing is None:
        return []
    _note_problems(housing, drive.oiling.level if drive.oiling else None, log)
    checks = []
    for shaft, chain in housing.chains.items():
        checks += end_play_checks(shaft, chain)
    return checks + _cover_checks(drive.shafts, housing.covers)
