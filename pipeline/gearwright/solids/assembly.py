"""Lists all of the drive's parts, in an order in which they can be fitted."""

from collections.abc import Iterator
from functools import partial
from itertools import pairwise

import cadquery as cq

from gearwright.catalog.ordering import made_to_order
from gearwright.drive import Drive
from gearwright.drive.housing import Cover, Housing, Plug, Ring, Screws, shim_range
from gearwright.names import spoken
from gearwright.solids.fittings import ring_solid, screw_solid
from gearwright.solids.housing import cover_solid, shell_solid, tier_solids
from gearwright.solids.part import CAST_IRON, STEEL, Colour, Part, Stock, valid_solid, valid_solids
from gearwright.solids.phase import part_turns
from gearwright.solids.shaft_parts import ShaftUnit, sizes

_GEAR_COLOURS: tuple[Colour, ...] = ((0.85, 0.62, 0.25), (0.30, 0.52, 0.75), (0.40, 0.65, 0.45))
_RUBBER = Stock("NBR", 1200)
_SCREW_STEEL = STEEL._replace(name="steel 8.8")


def _ring(name: str, ring: Ring) -> tuple[cq.Solid, tuple[cq.Location]]:
    """Build a plain ring, and give it with its one place in the drive."""
    build = partial(ring_solid, ring.outer_diameter, ring.bore, ring.end - ring.start)
    return valid_solid(name, build), (cq.Location(*ring.axis, (ring.start + ring.end) / 2),)


def _pointing(point: tuple[float, float, float], towards: cq.Vector) -> cq.Location:
    """Give the place at `point` whose +Z points along `towards`."""
    across = (0, 0, 1) if towards.x else (1, 0, 0)
    return cq.Location(cq.Plane(point, across, towards))


def _screws(screws: Screws) -> Part:
    solid = valid_solid(screws.name, partial(screw_solid, screws.size, screws.length))
    towards = cq.Vector(screws.towards)
    places = tuple(_pointing(point, towards) for point in screws.points)
    name = f"Hexagon head screw ISO 4017 M{sizes(screws.size.diameter, screws.length)}"
    return Part(screws.name, "screw", solid, name, _SCREW_STEEL, places, (-towards).toTuple())


def _plug(plug: Plug, wall: float) -> Part:
    is_drain = plug.name == "drain_plug"
    kind = "plug" if is_drain else "gauge"
    what = "Drain plug" if is_drain else "Oil sight glass"
    solid = valid_solid(plug.name, partial(screw_solid, plug.thread, wall))
    place = _pointing(plug.point, cq.Vector(-plug.side, 0, 0))
    name = f"M{plug.thread.diameter:g}"
    return Part(plug.name, kind, solid, f"{what} {name}", STEEL, (place,), (plug.side, 0, 0))


def _cover(cover: Cover) -> Iterator[Part]:
    """Give a bearing cover, then its screws and its seal."""
    solid = valid_solid(cover.name, partial(cover_solid, cover))
    way = (0, 0, cover.side)
    spigot = cover.rings[0]
    name = f"Bearing cover Ø{spigot.outer_diameter:g}, {'open' if cover.seal else 'blind'}"
    yield Part(cover.name, "cover", solid, name, CAST_IRON, (cq.Location(*spigot.axis, 0),), way)
    if cover.screws.points:
        yield _screws(cover.screws)
    if cover.seal:
        seal, ring = cover.seal
        part = cover.shaft.replace("shaft", "seal")
        standard = "made to order," if made_to_order(seal) else "DIN 3760 A"
        size = sizes(seal.shaft_diameter, seal.outer_diameter, seal.width)
        solid, places = _ring(part, ring)
        yield Part(
            part, "seal", solid, f"Radial shaft seal {standard} {size}", _RUBBER, places, way
        )


def _shim(shaft: str, housing: Housing) -> Iterator[Part]:
    """Give the shim of the shaft of this name, if it has one."""
    if ring := housing.shims.get(shaft):
        name = shaft.replace("shaft", "shim")
        thinnest, thickest = shim_range(housing.chains[shaft])
        solid, places = _ring(name, ring)
        what = (
            f"Shim {sizes(ring.bore, ring.outer_diameter)}, {thinnest:.2f} to {thickest:.2f} thick"
        )
        yield Part(name, "shim", solid, f"{what}, ground to fit", STEEL, places, (0, 0, 1), shaft)


def _tiers(housing: Housing) -> list[list[Part]]:
    """Give the housing's tiers from the base up. A bore deeper than a tier cuts it in pieces."""
    shell = valid_solid("housing", partial(shell_solid, housing))
    levels = (None, *housing.splits, None)
    tiers = []
    for index, (low, high) in enumerate(pairwise(levels)):
        name = "base" if low is None else "top" if high is None else f"middle_{index}"
        solids = valid_solids(f"housing_{name}", partial(tier_solids, shell, low, high))
        solids.sort(key=lambda solid: -round(solid.Volume()))
        names = [name, *(f"{name}_piece_{number}" for number in range(2, len(solids) + 1))]
        tiers.append(
            [
                Part(f"housing_{piece}", "housing", solid, f"Housing, {spoken(piece)}", CAST_IRON)
                for piece, solid in zip(names, solids, strict=True)
            ]
        )
    return tiers


def shaft_units(drive: Drive) -> list[ShaftUnit]:
    """Give each shaft with its parts, turned so that the teeth are in phase."""
    turns = part_turns(drive)
    return [
        ShaftUnit(shaft, turns, _GEAR_COLOURS[index % len(_GEAR_COLOURS)])
        for index, shaft in enumerate(drive.shafts)
    ]


def drive_parts(drive: Drive) -> list[Part]:
    """Build every part as a valid solid, in the order of assembly.

    The housing goes up tier by tier, with the shafts laid in between. The covers, couplings and
    plugs are then fitted from outside.
    """
    housing = drive.housing
    units = shaft_units(drive)
    assert housing
    if not housing.fits:
        return [part for unit in units for part in (*unit.on_the_bench(), *unit.after_the_covers())]
    parts, *above = _tiers(housing)
    levels = (*housing.splits, float("inf"))
    for level, next_level, tier in zip(levels, levels[1:], above, strict=False):
        for unit in units:
            if level <= unit.shaft.axis[1] < next_level:
                parts += [*unit.on_the_bench(), *_shim(unit.shaft.name, housing)]
        parts += tier
        parts += [_screws(row) for row in housing.screws if level < row.points[0][1] <= next_level]
    parts += [part for cover in housing.covers for part in _cover(cover)]
    parts += [part for unit in units for part in unit.after_the_covers()]
    return parts + [_plug(plug, housing.wall) for plug in housing.plugs]
