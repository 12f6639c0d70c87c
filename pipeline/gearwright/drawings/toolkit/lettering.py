"""Measures and wraps text in the drawings' font, and writes numbers."""

from functools import cache
from pathlib import Path

from matplotlib import get_data_path
from matplotlib.font_manager import get_font

FONT = Path(get_data_path()) / "fonts" / "ttf" / "DejaVuSans.ttf"
CAPITAL = 0.729  # of the font's size. A text's height is that of its capitals, as in CAD.
HEIGHT = 2.5
_MEASURED_AT = 100  # points


@cache
def _letters() -> frozenset[int]:
    return frozenset(get_font(FONT).get_charmap())


def one_line(text: str) -> str:
    """Replace each line break or control character with a space."""
    return "".join(letter if letter.isprintable() or letter == "\u200d" else " " for letter in text)


def printable(text: str) -> str:
    """Give the text on one line, with a code such as [U+4E00] for each letter the font lacks."""
    return "".join(
        letter if ord(letter) in _letters() else f"[U+{ord(letter):04X}]"
        for letter in one_line(text)
    )


@cache
def _advance(letter: str) -> float:
    font = get_font(FONT)
    font.set_size(_MEASURED_AT, 72)
    return font.load_char(ord(letter)).linearHoriAdvance / 65536 / _MEASURED_AT


def text_width(text: str, height: float = HEIGHT) -> float:
    """Give a text's width in mm, without kerning, which could only narrow it."""
    return sum(map(_advance, printable(text))) * height / CAPITAL


def wrap(text: str, width: float, height: float = HEIGHT) -> list[str]:
    """Break a text into lines at spaces, and within a word only if the word alone is too wide."""
    lines = [""]
    for word in one_line(text).split(" "):
        joined = f"{lines[-1]} {word}".lstrip()
        if text_width(joined, height) <= width:
            lines[-1] = joined
            continue
        if lines[-1]:
            lines.append("")
        for letter in word:
            if text_width(lines[-1] + letter, height) > width:
                lines.append("")
            lines[-1] += letter
    return lines


def number(value: float, decimals: int = 3) -> str:
    """Write a number without trailing zeros, and with a true minus sign."""
    text = f"{round(float(value), decimals) + 0.0:.{decimals}f}"
    return (text.rstrip("0").rstrip(".") if decimals else text).replace("-", "−")


def limits(lower: float, upper: float) -> str:
    """Write two deviations on one line, the upper one first."""
    if upper and lower == -upper:
        return f"±{number(upper, 4)}"
    # A zero has its sign too, or 45 0/−0.1 might be read as 450.
    first = f"{'+' if upper >= 0 else '−'}{number(abs(upper), 4)}"
    return f"{first}/{'+' if lower > 0 else '−'}{number(abs(lower), 4)}"


def scale_name(scale: float) -> str:
    """Write a scale, as in 2:1 or 1:5."""
    return f"{scale:g}:1" if scale >= 1 else f"1:{1 / scale:g}"
