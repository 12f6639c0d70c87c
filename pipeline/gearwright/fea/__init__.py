"""Solves linear elasticity for each part's load cases, and recovers the stresses."""
