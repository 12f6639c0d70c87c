"""Meshes gears and shafts into curved quadratic cells with named boundaries."""
