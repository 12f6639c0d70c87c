"""Writes the design file of a REXS model."""

from pathlib import Path

from gearwright.exchange.rexs_import import import_model
from gearwright.results.commands import ImportOutcome
from gearwright.workflow.faults import stage
from gearwright.workflow.files import create_design


def import_file(model: Path, out: Path | None) -> ImportOutcome:
    """Import a model to a new file, by default STEM.toml in the current folder."""
    path = out or Path(f"{model.stem.removesuffix('.rexs')}.toml")
    with stage("reading the model"):
        imported = import_model(model)
    create_design(path, imported.text.encode())
    return {"design": path, "notes": imported.notes}
