"""Finds how the loaded teeth of a gear mesh share its load through one pitch."""
