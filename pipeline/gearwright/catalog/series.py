"""Lists series of preferred sizes, each ascending."""

from gearwright.catalog.tables import read_column


def standard_modules() -> tuple[float, ...]:
    """Give the normal modules in mm: both series of ISO 54, and DIN 780 below 1 mm."""
    return read_column("modules", "module")


def shaft_diameters() -> tuple[float, ...]:
    """Give the diameters of shaft ends and seats in mm (ISO/R 775, DIN 748-1)."""
    return read_column("shaft_diameters", "diameter")


def motor_ratings() -> tuple[float, ...]:
    """Give the rated outputs of motors in kW (IEC 60072-1)."""
    return read_column("motor_ratings", "power")
