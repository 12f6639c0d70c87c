"""Looks up steels for gears, shafts and keys."""

from dataclasses import dataclass
from functools import cache

from gearwright.catalog.tables import build_record, read_table, search_key

NO_TREATMENT = "as given"  # of a material whose table names none
LEAST_STEEL_MODULUS = 185_000.0  # MPa
LEAST_METAL_MODULUS = 40_000.0  # MPa; magnesium has 45,000
TENSILE_PER_VICKERS = 3.2  # MPa; the usual ratio for steel


@dataclass(frozen=True)
class Material:
    """Describes a steel in one heat treatment. Strengths and moduli are in MPa.

    Yield and tensile strength are those of the core, and hold for a bar up to
    `reference_diameter`; a thicker part is weaker.
    """

    name: str
    treatment: str  # normalized, through-hardened, induction-hardened, nitrided or case-hardened
    elastic_modulus: float
    poisson_ratio: float
    density: float  # kg/m³
    yield_strength: float
    tensile_strength: float
    contact_limit: float  # σ_Hlim of ISO 6336-5, quality MQ
    bending_limit: float  # σ_Flim of ISO 6336-5, quality MQ; σ_FE is twice this
    hardness_hv: float  # of the flank's surface
    reference_diameter: float = 16.0  # mm
    limit_group: str = ""  # the line of gear_limits.csv that its limits lie on, if any
    grade: str = ""  # the catalogue's steel that it is, or is based on

    @property
    def is_steel(self) -> bool:
        """Whether the material is as stiff as steel, which the ratings and treatments assume."""
        return self.elastic_modulus >= LEAST_STEEL_MODULUS

    @property
    def is_plastic(self) -> bool:
        """Whether the material is less stiff than any metal that gears are made of."""
        return self.elastic_modulus < LEAST_METAL_MODULUS

    @property
    def flank_hardness(self) -> float:
        """The flank's hardness in HV: as given, or else a steel's of this tensile strength."""
        return self.hardness_hv or self.tensile_strength / TENSILE_PER_VICKERS


def find_material(name: str) -> Material | None:
    """Find the steel of this name or alias, whatever its case, spaces and hyphens."""
    return _materials_by_key().get(search_key(name))


def material_names() -> tuple[str, ...]:
    """Give the name of every steel, without aliases."""
    return tuple(row["name"] for row in read_table("materials"))


@cache
def _materials_by_key() -> dict[str, Material]:
    return {
        search_key(name): build_record(Material, {**row, "grade": row["name"]})
        for row in read_table("materials")
        for name in (row["name"], *row["aliases"].split())
    }
