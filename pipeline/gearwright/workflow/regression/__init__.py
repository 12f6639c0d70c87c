"""Compares a design's results with a committed baseline."""
