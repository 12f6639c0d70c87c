"""Draws the report's charts with matplotlib."""
