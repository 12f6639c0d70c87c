"""Provides what any sheet is made of. It knows nothing of gears, and works in mm of paper."""
