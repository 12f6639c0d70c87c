"""Holds shafts' shapes, statics and machine elements. Lengths are in mm and forces in N."""
