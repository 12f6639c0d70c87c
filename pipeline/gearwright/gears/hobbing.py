"""Gives the room that a hob needs to run out. `hob` is the hob's outside diameter, d_a0."""

from math import cos, pi, sin, sqrt, tan

from gearwright.gears.gear import Gear

HOB_PITCHES = 3  # the hob's length in pitches, from where it is centred to its leading end


def hob_run_out(gear: Gear, hob: float, height: float) -> float:
    """Give the room that a hob needs from the teeth's end to metal `height` above the root.

    The hob, swivelled by β, cuts that level in a rectangle, whose leading corner must stay clear.
    It has finished when its centre is past the end by the reach of the line of action. The gear
    is taken as a rack, which errs on the safe side.
    """
    height = min(height, hob / 2)
    helix = gear.helix_angle
    addendum = (gear.tip_diameter - gear.reference_diameter) / 2
    generating = max(addendum, gear.tooth_depth - addendum) / tan(gear.pressure_angle)
    along_hob = HOB_PITCHES * pi * gear.module + generating
    return float(sqrt(height * (hob - height)) * cos(helix) + along_hob * sin(helix))


def least_groove(gear: Gear, hob: float) -> float:
    """Give the narrowest centre groove with which a herringbone can be hobbed."""
    return hob_run_out(gear, hob, float(gear.tooth_depth))
