"""Defines how the pipeline tells the user what it is doing."""

import warnings


class Progress:
    """Shows nothing but warnings. `display.TerminalProgress` shows the stages too."""

    def begin(self, stage: str) -> None:
        """Report that a stage has begun."""

    def end(self, stage: str, seconds: float, failed: bool = False) -> None:
        """Report that a stage has ended."""

    def cached(self, stage: str) -> None:
        """Report that a stage, begun or not, was taken from the cache."""

    def warn(self, message: str) -> None:
        """Warn the user of something that does not stop the command."""
        warnings.warn(message, RuntimeWarning, stacklevel=2)

    def close(self) -> None:
        """End the display, once there is nothing more to report."""
