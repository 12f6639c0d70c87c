"""Says whether a part is in the catalogue, and how it is named on an order."""

from gearwright.catalog import keys
from gearwright.catalog.bearings import Bearing
from gearwright.catalog.circlips import Circlip, find_circlip
from gearwright.catalog.couplings import Coupling
from gearwright.catalog.keys import KeySection
from gearwright.catalog.seals import Seal, find_seal

MADE_TO_ORDER = "made to order"


def made_to_order(part: Bearing | Coupling | Circlip | KeySection | Seal) -> bool:
    """Say whether the catalogue lacks the part, so that it is only an unrated envelope."""
    if isinstance(part, Circlip):
        return find_circlip(part.shaft_diameter) is None
    if isinstance(part, Seal):
        return find_seal(part.shaft_diameter) is None
    if isinstance(part, KeySection):
        return part.longest > keys.key_lengths()[-1]
    return not (part.dynamic_rating if isinstance(part, Bearing) else part.rated_torque)


def key_designation(form: str, section: KeySection, length: float) -> str:
    """Name a parallel key as a drawing or an order does."""
    standard = f"{MADE_TO_ORDER}," if made_to_order(section) else "DIN 6885-1"
    return f"Parallel key {standard} {form} {section.width:g}×{section.height:g}×{length:g}"
