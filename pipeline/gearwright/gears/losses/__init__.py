"""Estimates the power that gears lose: in the mesh, in the oil bath and in the air."""
