"""Recommends how much backlash a pair should have."""

from gearwright.gears.involute import Real


def recommended_backlash(center_distance: Real, module: Real) -> Real:
    """Give the least normal backlash that ISO/TR 10064-2:1996 recommends, in mm.

    j_bn,min = 2/3·(0.06 + 0.0005·a + 0.03·m_n).
    """
    return 2 / 3 * (0.06 + 0.0005 * center_distance + 0.03 * module)
