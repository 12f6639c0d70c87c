"""Builds solids, the assembly and STEP files. `export.write_solids` is the way in."""
