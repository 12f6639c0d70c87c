"""Places the shafts, their gears and their bearings in space."""
