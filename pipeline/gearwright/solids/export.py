"""Runs the cad stage, which turns a sized drive into its solids and their files."""

from pathlib import Path

from gearwright.drive import Drive
from gearwright.results.parts import SolidsAndParts
from gearwright.solids.assembly import drive_parts
from gearwright.solids.parts_list import parts_list
from gearwright.solids.step import write_assembly, write_part
from gearwright.solids.surfaces import tessellate
from gearwright.solids.triangle_files import write_gltf, write_stl, write_surfaces


def write_solids(drive: Drive, folder: Path | None) -> SolidsAndParts:
    """Give `solids` and `parts` of results.json, and write all files under `folder`, if any.

    A gear cut on its shaft is among `solids`, and is also within that shaft's figures.
    """
    parts = drive_parts(drive)
    if folder is not None:
        for name in ("step", "stl", "scratch"):
            (folder / name).mkdir(parents=True, exist_ok=True)
        for part in parts:
            write_part(part, folder / "step" / f"{part.name}.step")
        write_assembly(drive.name, parts, folder / "step" / "assembly.step")
        placed = [(part, tessellate(part)) for part in parts if part.places]
        write_stl(placed, folder / "stl")
        write_gltf(placed, folder / "assembly.glb")
        write_surfaces(placed, folder / "scratch" / "surfaces.npz")
    # The kernel sums its faces in any order, so a volume's last digits vary from run to run.
    volumes = {part.name: float(f"{part.solid.Volume():.7g}") for part in parts}
    masses = {part.name: volumes[part.name] * 1e-9 * part.stock.density for part in parts}
    return {
        "solids": [
            {"part": name, "volume": volumes[name], "mass": masses[name]} for name in volumes
        ],
        "parts": parts_list(parts, masses),
    }
