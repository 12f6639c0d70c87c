"""Gives the mean stresses in a parallel key. Torques are in N·m."""


def bearing_length(form: str, length: float, width: float) -> float:
    """Give the length of a key's straight part. The round ends of form A carry nothing."""
    return length - width if form == "A" else length


def key_pressure(torque: float, diameter: float, height: float, length: float) -> float:
    """Give the pressure on a flank of bearing height h' and length l: p = 2·T/(h'·l·d)."""
    return 2000 * torque / (height * length * diameter)


def key_shear(torque: float, diameter: float, width: float, length: float) -> float:
    """Give the shear stress in a key of width w and bearing length l: τ = 2·T/(w·l·d)."""
    return 2000 * torque / (width * length * diameter)
