"""Exchanges files with other programs: the parts list and REXS models."""
