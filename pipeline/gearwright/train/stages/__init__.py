"""Sizes and checks gear stages. Each kind of stage has a folder of its own."""
