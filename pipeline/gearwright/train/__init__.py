"""Lays out and sizes the whole drive."""

from gearwright.train.sizing.size import Sizing, size

__all__ = ["Sizing", "size"]
