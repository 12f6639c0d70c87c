"""Holds gear geometry, tooth forms and ratings. Lengths are in mm and angles in radians."""
