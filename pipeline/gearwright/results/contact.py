"""Gives the types of `stages[].contact` in the results. Here z is from the middle of the face."""

from typing import TypedDict


class MisalignmentResult(TypedDict):
    """Holds the gap between the flanks from face to face, by its cause, in µm."""

    shaft_bending: float
    twist: float
    mounting_error: float


class CycleResult(TypedDict):
    """Holds the wheel's lag and the mesh's stiffness at each position through one pitch."""

    position: list[float]  # as a share of the pitch
    transmission_error: list[float]  # µm
    mesh_stiffness: list[float]  # N/(mm·µm)


class ContactLineResult(TypedDict):
    """Holds the load along one contact line, in the position of the highest pressure."""

    z: list[float]
    roll: list[float]
    load: list[float]  # N/mm


class PressureMapResult(TypedDict):
    """Holds the highest pressure at each point of a grid on the pinion's flank."""

    z: list[float]
    roll: list[float]
    pressure: list[list[int | None]]  # by roll, then by z; None at an edge


class CycleFigures(TypedDict):
    """Holds the headline figures of one mesh cycle, for the teeth as designed or as proposed."""

    transmission_error: float  # peak to peak, µm
    max_pressure: float
    face_load_factor: float
    edge_contact: list[str]


class CycleDetails(TypedDict):
    """Holds the mean stiffness of one mesh cycle, and the curves and the map that are drawn."""

    mean_mesh_stiffness: float  # N/(mm·µm)
    mean_stiffness_with_discs: float  # N/(mm·µm)
    cycle: CycleResult
    lines: list[ContactLineResult]
    pressure_map: PressureMapResult


class ProposalResult(CycleFigures, CycleDetails):
    """Holds the proposed modifications of the flanks, and the figures that they would give."""

    tip_relief: float
    relief_length: float
    crowning: float
    helix_correction: float


class ContactFigures(CycleFigures, CycleDetails):
    """Holds the loaded contact analysis of one gear pair, in its heaviest ratio."""

    ratio: str
    positions: int
    slices: int
    coarse_mesh: bool
    misalignment: MisalignmentResult
    axial_float: float  # µm
    proposal: ProposalResult


class ContactResult(ContactFigures):
    """Holds a contact analysis, with the root stresses that its loads cause."""

    max_root_stress: list[float]  # [pinion, wheel]
