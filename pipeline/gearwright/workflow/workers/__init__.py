"""Runs tasks in subprocesses, so that a crash or a hang in a library cannot end the command."""
