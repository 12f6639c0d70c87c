"""Looks up standard sizes, steels and bought parts in the data files beside this module.

Units are mm, N, MPa, N·m, rpm, kW and kg. Each data file names its source. A look-up outside a
table gives None or an empty tuple, never the nearest row.
"""
