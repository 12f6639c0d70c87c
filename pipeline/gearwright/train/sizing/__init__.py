"""Chooses every size that a design file leaves out, and gathers the results."""
