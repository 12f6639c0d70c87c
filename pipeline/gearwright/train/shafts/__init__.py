"""Designs and checks the shafts, with their bearings, keys and couplings."""
