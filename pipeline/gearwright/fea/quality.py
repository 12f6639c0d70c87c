"""Defines what each `--quality` asks of the finite elements."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Quality:
    """Holds the error to reach, and the mesh densities to try in turn at the worst notches."""

    tolerance: float
    densities: tuple[float, ...]
    # The density of the mesh that gives the teeth's compliance: first in general, then for a single
    # helix, whose two free, slanted ends converge more slowly.
    contact_densities: tuple[float, float] = (1.0, 1.5)

    def contact_density(self, kind: str) -> float:
        """Give the density of the compliance's mesh for a gear of this `kind`."""
        return self.contact_densities[kind == "helical"]


QUALITIES = {
    "draft": Quality(0.5, (0.7,), (0.7, 0.7)),
    "normal": Quality(0.03, (0.7, 1.5, 2.3, 3.4)),
    "fine": Quality(0.01, (1.2, 2.3, 3.4, 5.0), (1.5, 1.5)),
}
