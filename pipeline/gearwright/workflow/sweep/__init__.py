"""Sizes and ranks many variants of one design, and confirms the best by finite elements."""
