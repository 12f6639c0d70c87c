"""Sizes and checks spur, helical and herringbone stages."""
