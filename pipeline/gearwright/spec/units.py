"""Reads numbers and quantities as people type them, and converts them to the file's own units."""

import math
import re
import unicodedata
from dataclasses import dataclass

from gearwright.spec.problems import BadValueError

_INCH = 25.4  # mm
_POUND_FORCE = 4.4482216152605  # N
_GRAVITY = 9.80665  # m/s²
_FOOT_POUND = 12 * _INCH * _POUND_FORCE / 1000  # N·m


def shown(value: object) -> str:
    """Show a user's value in a message: short, on one line, and in quotes if it is text."""
    return repr(value[:60]) if isinstance(value, str) else str(value)[:60]


def _spelling(unit: str) -> str:
    return re.sub(r"[\s.·⋅*×^−-]", "", unicodedata.normalize("NFKC", unit)).casefold()


@dataclass(frozen=True)
class Dimension:
    """Describes a kind of quantity, such as a length.

    Each key of `factors` lists the spellings of one unit, with spaces between them. Its value is
    the size of that unit, measured in `unit`.
    """

    name: str
    unit: str
    factors: dict[str, float]

    def factor(self, unit: str) -> float | None:
        """Give the size of `unit` in this dimension's own unit, or None for a foreign unit."""
        plain = _spelling(unit)
        if plain == "mw" and not unit.startswith("M"):  # a milliwatt is not a megawatt
            return None
        if plain == "mnm" and not unit.startswith("mN"):  # nor is mN·m the same as MN·m
            return None
        return next((size for names, size in self.factors.items() if plain in names.split()), None)


NUMBER = Dimension("a plain number", "", {})
MODULES = Dimension("a multiple of the module", "modules", {"modules module": 1})
LENGTH = Dimension(
    "a length",
    "mm",
    {
        "mm": 1,
        "cm": 10,
        "m": 1e3,
        "μm um micron microns": 1e-3,
        "in inch inches \" ” ′′ ''": _INCH,
        "thou": _INCH / 1000,
        "ft foot feet": 12 * _INCH,
    },
)
ROUGHNESS = Dimension(
    "a roughness",
    "µm",
    {"μm um micron microns": 1, "mm": 1e3, "μin uin microinch microinches": _INCH / 1000},
)
ANGLE = Dimension("an angle", "°", {"° o deg degree degrees": 1, "rad": 180 / math.pi})
POWER = Dimension(
    "a power",
    "kW",
    {"kw": 1, "w": 1e-3, "mw": 1e3, "hp bhp": 0.55 * _FOOT_POUND, "cv ch ps": 0.075 * _GRAVITY},
)
SPEED = Dimension(
    "a speed",
    "rpm",
    {
        "rpm tr/min tr/mn t/min r/min rev/min u/min 1/min /min min1": 1,
        "rps rev/s": 60,
        "rad/s": 30 / math.pi,
    },
)
TORQUE = Dimension(
    "a torque",
    "N·m",
    {
        "nm": 1,
        "ncm": 1e-2,
        "nmm mnm": 1e-3,
        "danm mdan": 10,
        "knm": 1e3,
        "kgfm kgm": _GRAVITY,
        "kgfcm kgcm": _GRAVITY / 100,
        "gfcm gcm": _GRAVITY / 100_000,
        "lbfft lbft lbsft ftlbf ftlb ftlbs": _FOOT_POUND,
        "lbfin lbin lbsin inlbf inlb inlbs": _FOOT_POUND / 12,
        "ozfin ozin inozf inoz": _FOOT_POUND / 12 / 16,
    },
)
STRESS = Dimension(
    "a stress",
    "MPa",
    {
        "mpa n/mm2": 1,
        "gpa": 1e3,
        "pa": 1e-6,
        "dan/mm2": 10,
        "psi": _POUND_FORCE / _INCH**2,
        "ksi": 1e3 * _POUND_FORCE / _INCH**2,
    },
)
TIME = Dimension("a time", "h", {"h hr hrs hour hours heures": 1})
CYCLES = Dimension(
    "a number of cycles",
    "cycles",
    {
        "cycle cycles rev revs revolutions turns": 1,
        "millioncycles millionrev millionrevs millionrevolutions millionturns": 1e6,
    },
)
TWIST = Dimension("a twist per length", "°/m", {"°/m deg/m": 1, "rad/m": 180 / math.pi})
DENSITY = Dimension("a density", "kg/m³", {"kg/m3": 1, "g/cm3 kg/dm3": 1e3})
FRACTION = Dimension("a fraction", "", {"%": 0.01})
FORCE = Dimension(
    "a force", "N", {"n": 1, "dan": 10, "kn": 1e3, "kgf": _GRAVITY, "lbf lb lbs": _POUND_FORCE}
)
PITCH = Dimension("a diametral pitch", "1/in", {"1/in /in in1 teeth/in dp": 1})
ROAD_SPEED = Dimension("a road speed", "km/h", {"km/h": 1, "m/s": 3.6, "mph": 1.609344})
VISCOSITY = Dimension("a viscosity", "mm²/s", {"mm2/s cst": 1})
TEMPERATURE = Dimension("a temperature", "°C", {"°c c": 1})
_DIMENSIONS = (
    *(LENGTH, ANGLE, POWER, SPEED, TORQUE, STRESS, TIME, TWIST, DENSITY, FRACTION),
    *(FORCE, PITCH, ROAD_SPEED, VISCOSITY, TEMPERATURE, CYCLES),
)
_LONGEST = 100  # characters

_QUANTITY = re.compile(
    r"([-+]?(?:\d{1,3}(?:[ '’]\d{3})+(?!\d)(?:[.,]\d+)?|[.,]?\d[\d.,]*)(?:[eE][-+]?\d+)?)\s*(.*)"
)
_MINUTES = re.compile(
    r"""([-+]?)(\d+) ?° ?([0-5]?\d) ?['′’](?: ?([0-5]?\d(?:[.,]\d+)?) ?(?:["”]|′′|''))?"""
)
_FRACTION = re.compile(r"([-+]?)(?:(\d{1,4})[ -])?(\d{1,4}) ?[/⁄] ?(\d{1,4})(?![\d.,])[ -]?(.*)")
_INCH_PARTS = (2, 4, 8, 16, 32, 64, 128)


def dimension_of(unit: str) -> Dimension | None:
    """Give the dimension that `unit` measures, if the unit is known."""
    return next((each for each in _DIMENSIONS if each.factor(unit)), None)


def perhaps_thousands(digits: str, marks: str = ".,") -> bool:
    """Say whether the number is read as 1500 in one country and as 1.5 in another."""
    return bool(re.fullmatch(rf"[-+]?[1-9]\d{{0,2}}[{marks}]\d{{3}}", digits))


def _number(digits: str, unit: str, dimension: Dimension) -> float:
    """Read digits with any country's decimal and thousands marks, unless they are ambiguous."""
    digits = re.sub("[ '’]", "", digits)
    # Where values run to thousands, a point may be a thousands mark as well.
    large = dimension in (SPEED, TIME, CYCLES) or _spelling(unit) in ("w", "n", "nmm", "psi")
    if perhaps_thousands(digits, ".," if large else ","):
        whole = re.sub("[,.]", "", digits)
        decimal = f"{float(digits.replace(',', '.')):g}"
        if large and perhaps_thousands(decimal):
            decimal += "0"  # or the advice would be ambiguous too
        raise BadValueError(f'"{digits}" is ambiguous.', f"Write {whole} or {decimal}.")
    if re.fullmatch(r"[-+]?\d{1,3}((,\d{3})+\.\d+|(,\d{3}){2,})", digits):
        digits = digits.replace(",", "")
    elif re.fullmatch(r"[-+]?\d{1,3}((\.\d{3})+,\d+|(\.\d{3}){2,})", digits):
        digits = digits.replace(".", "")
    try:
        return float(digits.replace(",", "."))
    except ValueError:
        raise BadValueError(f'"{digits}" is not a number.', "Write it as in 1234.5.") from None


def _normalized(typed: str) -> str:
    # Without the space, 1⅜ would become 13⁄8.
    text = re.sub("(?<=[0-9])(?=[¼-¾⅐-⅞])", " ", typed.replace("º", "°").replace("˚", "°"))
    return re.sub("[−–⁻]", "-", " ".join(unicodedata.normalize("NFKC", text).split()))


def unit_of(typed: str) -> str:
    """Give what follows the number in a text such as "3 in"."""
    found = _QUANTITY.fullmatch(_normalized(typed[:_LONGEST]))
    return found[2] if found else ""


def fraction(typed: str, dimension: Dimension) -> float | None:
    """Read a fraction of an inch or of a horsepower, as in "1 3/8 in". None for any other text.

    Other quotients are not read: "1450/1750 rpm" and "20/25 mm" are two values, not one.
    """
    found = _FRACTION.fullmatch(_normalized(typed[:_LONGEST]))
    if not found:
        return None
    sign, whole, above, below, unit = found.groups()
    factor = dimension.factor(unit)
    in_inches = dimension is LENGTH and factor == _INCH and int(below) in _INCH_PARTS
    in_horsepower = dimension is POWER and factor == POWER.factor("hp")
    if factor is None or not (in_inches or in_horsepower) or not 0 < int(above) < int(below):
        return None
    size = (int(whole or 0) + int(above) / int(below)) * factor
    return float(f"{sign}{size:.15g}")


def _from_text(typed: str, dimension: Dimension) -> float:
    """Read a number with or without a unit, a fraction, or degrees with minutes and seconds."""
    text = _normalized(typed)
    way_out = f"Give {dimension.name}" + (f", in {dimension.unit}." if dimension.unit else ".")
    # Normalizing would make 103 of 10³.
    lookalike = re.search(r"(?<![a-zA-Z⁻-])[⁰¹²³⁴-⁹₀-₉①-⑳]", typed)
    found = None if lookalike or len(text) > _LONGEST else _QUANTITY.fullmatch(text)
    if not found:
        raise BadValueError(f"{shown(typed)} is not a number.", way_out)
    if dimension is ANGLE and (parts := _MINUTES.fullmatch(text)):
        seconds = (
            3600 * int(parts[2]) + 60 * int(parts[3]) + float((parts[4] or "0").replace(",", "."))
        )
        return (-seconds if parts[1] == "-" else seconds) / 3600
    if (size := fraction(typed, dimension)) is not None:
        return size
    if parts := _FRACTION.fullmatch(text):
        other = dimension_of(parts[5])
        if other and other is not dimension:
            raise BadValueError(f"{shown(text)} is {other.name}.", way_out)
        raise BadValueError(
            f"{shown(text)} is not one number.",
            "Write a decimal. Fractions are read only for "
            'inches and horsepower, as in "3/8 in", "1 3/8 in" or "1/3 hp".',
        )
    digits, unit = found.groups()
    factor = dimension.factor(unit) if unit else 1
    if factor is None:
        other = dimension_of(unit)
        cause = f"is {other.name}" if other else f"has the unknown unit {unit[:30]!r}"
        raise BadValueError(f"{shown(text)} {cause}.", way_out)
    number = _number(digits, unit, dimension)
    # Rounded, so that "3 in" gives exactly the same number as 76.2.
    return number if factor == 1 else float(f"{number * factor:.15g}")


def quantity(value: object, dimension: Dimension) -> float:
    """Convert `value` to the dimension's own unit, or raise a BadValueError."""
    if isinstance(value, str):
        number = _from_text(value, dimension)
    elif isinstance(value, int | float) and not isinstance(value, bool):
        number = float(value) if abs(value) < 1e300 else math.inf
    else:
        raise BadValueError(f"{shown(value)} is not a number.", f"Give {dimension.name}.")
    if not math.isfinite(number):
        raise BadValueError(f"{shown(value)} is not a finite number.", f"Give {dimension.name}.")
    return number + 0.0  # never −0
