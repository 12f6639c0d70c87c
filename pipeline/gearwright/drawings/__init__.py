"""Writes the technical drawings, as DXF and PDF."""
