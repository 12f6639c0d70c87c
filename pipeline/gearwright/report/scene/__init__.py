"""Prepares surfaces, cameras and colour scales for the pictures and the 3D view."""
