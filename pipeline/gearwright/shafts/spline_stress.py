"""Gives the mean flank pressure of a straight-sided spline. Torques are in N·m."""


def spline_pressure(
    torque: float, count: int, minor: float, major: float, length: float, share: float
) -> float:
    """Give the mean flank pressure, p = T/(φ·N·h·l·r_m).

    h = (D − d)/2 and r_m = (D + d)/4. Of the N = `count` flanks, the `share` φ bear the load.
    """
    height = (major - minor) / 2
    radius = (major + minor) / 4
    return 1000 * torque / (share * count * height * length * radius)
