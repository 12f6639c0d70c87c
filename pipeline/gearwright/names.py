"""Spells a part's name, such as `input_bearing_a`, for use in a text."""


def spoken(name: str) -> str:
    """Spell a name for use within a sentence: "input bearing a"."""
    return name.replace("_", " ")


def titled(name: str) -> str:
    """Spell a name for the start of a title: "Input bearing A"."""
    text = " ".join(word.upper() if len(word) == 1 else word for word in name.split("_"))
    return text[:1].upper() + text[1:]
