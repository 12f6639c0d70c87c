from dataclasses import replace
from math import cos, radians, sin

import cadquery as cq
import numpy as np
import pytest
from matplotlib.path import Path

from gearwright.drive import Drive, Frame, GearMesh, MountedGear, Shaft
from gearwright.drive.body import ExternalBody
from gearwright.errors import StageError
from gearwright.gears.form import tooth_form
from gearwright.gears.gear import Gear
from gearwright.gears.pair import GearPair, tight_center_distance
from gearwright.solids.gear import gear_solid
from gearwright.solids.phase import part_turns
from gearwright.spec import read_design
from gearwright.train import size
from gearwright.train.stages.cylindrical.stage import CylindricalStage


def pair_of(pinion, teeth, shift=0.0):
    wheel = replace(pinion, teeth=teeth, hand=-pinion.hand, profile_shift=shift)
    return GearPair(pinion, wheel, tight_center_distance(pinion, wheel))


def chain(*stages):
    """Stages of (pair, direction of the wheel's axis, z of the pinion, z of the wheel)."""
    axes = [(7.0, -3.0)]
    carried = [[]]
    built = []
    for index, (pair, direction, *positions) in enumerate(stages):
        (x, y), distance = axes[-1], pair.center_distance
        axes.append((x + distance * cos(direction), y + distance * sin(direction)))
        names = (f"pinion {index}", f"wheel {index}")
        pinion, wheel = (
            MountedGear(name, gear, None, z, None)
            for name, gear, z in zip(names, pair.gears, positions, strict=True)
        )
        carried[-1].append(pinion)
        carried.append([wheel])
        mesh = GearMesh(f"stage {index}", names, pair)
        built.append(CylindricalStage(mesh, (f"shaft {index}", f"shaft {index + 1}")))
    shafts = [
        Shaft(f"shaft {index}", None, None, Frame((*axis, 0.0)), tuple(gears), ())
        for index, (axis, gears) in enumerate(zip(axes, carried, strict=True))
    ]
    # Out of order, so that one mesh is followed from its wheel and one from its pinion.
    return Drive("chain", (*shafts[1:], shafts[0]), tuple(built))


HERRINGBONE = Gear("herringbone", 15, 1.0, 5.0, helix_angle=radians(20), thickness_allowance=-0.02)
SHIFTED = replace(HERRINGBONE, kind="helical", teeth=14, helix_angle=radians(35), profile_shift=0.5)


def test_teeth_stand_in_the_middle_of_their_backlash(through_step, measure):
    first, second = np.random.default_rng(0).uniform(-np.pi, np.pi, 2)
    drive = chain(
        (pair_of(HERRINGBONE, 30), first, 10.0, 10.0),
        (pair_of(SHIFTED, 21, 0.3), second, 30.0, 31.0),
    )
    turns = part_turns(drive)
    for mesh in drive.meshes:
        solids = []
        for name in mesh.gears:
            shaft, mounted = drive.shaft_of(name), drive.gear(name)
            place = cq.Location(*shaft.axis, mounted.position, rz=np.degrees(turns[shaft.name]))
            solid = gear_solid(ExternalBody(mounted.gear))
            solids.append(through_step(solid).moved(place))
        centre = np.array(drive.shaft_of(mesh.gears[0]).axis)
        play = mesh.pair.circumferential_backlash / mesh.pair.working_diameters[0]
        for z in drive.gear(mesh.gears[0]).position + np.array([-1.3, 2.1]):
            pinion, wheel = (measure.outline(solid, z) for solid in solids)
            shares = (-1.1, -0.9, 0, 0.9, 1.1)
            hits = [measure.collide(pinion, centre, share * play, wheel) for share in shares]
            assert hits == [True, False, False, False, True]


def test_a_second_mesh_that_cannot_be_in_phase_is_refused():
    one, other = (
        chain((pair_of(replace(HERRINGBONE, teeth=pinion), wheel), 0.0, z, z))
        for pinion, wheel, z in [(15, 30, 0.0), (20, 25, 20.0)]
    )
    shafts = tuple(
        replace(shaft, gears=(*shaft.gears, replace(twin.gears[0], name=f"{shaft.name} twin")))
        for shaft, twin in zip(one.shafts, other.shafts, strict=True)
    )
    loop = GearMesh("second speed", ("shaft 0 twin", "shaft 1 twin"), other.meshes[0].pair)
    stages = (*one.stages, replace(one.stages[0], mesh=loop))
    with pytest.raises(StageError, match="second speed"):
        part_turns(replace(one, shafts=shafts, stages=stages))


def test_gears_of_the_same_hand_are_refused():
    pair = GearPair(HERRINGBONE, HERRINGBONE, HERRINGBONE.reference_diameter)
    with pytest.raises(StageError, match="same hand"):
        part_turns(chain((pair, 0.0, 0.0, 0.0)))


def test_every_mesh_of_a_shiftable_box_is_in_phase(models):
    """Its meshes close loops, so each loose gear is turned on its own."""
    drive = size(read_design(models / "tractor.toml")).drive
    turns = part_turns(drive)

    def outline(name, extra=0.0):
        gear, along = drive.gear(name).gear, np.linspace(0, 1, 30)
        form = tooth_form(gear)
        x, y = np.vstack([form.fillet(along), form.flank(along)]).T
        tooth = np.append(x + 1j * y, (-x + 1j * y)[::-1])
        angles = turns[name] + extra + 2 * np.pi * np.arange(gear.teeth) / gear.teeth
        points = np.outer(np.exp(1j * angles), tooth).ravel() + complex(*drive.shaft_of(name).axis)
        return np.column_stack([points.real, points.imag])

    for mesh in drive.meshes:
        pinion, wheel = mesh.gears
        play = mesh.pair.circumferential_backlash / mesh.pair.working_diameters[0]
        mate = Path(outline(wheel))
        assert not mate.contains_points(outline(pinion)).any(), mesh.name
        assert mate.contains_points(outline(pinion, 2 * play)).any(), mesh.name
