"""Keeps what a stage made, under a hash of its inputs and of the code. Imports nothing heavy."""

from gearwright.cache.store import Cache, Product

__all__ = ["Cache", "Product"]
