"""Designs and checks a plain split housing around the shafts, which holds them along Z."""
