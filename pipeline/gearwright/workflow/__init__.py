"""Turns the layers below into commands, with stages, worker processes, outputs and progress."""
