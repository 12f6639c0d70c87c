"""Shows progress on stderr: a line for each finished stage and, on a terminal, running ones."""

from contextlib import AbstractContextManager, closing, suppress

from rich import progress as live
from rich.console import Console
from rich.text import Text

from gearwright.workflow.progress import Progress


def progress_shown(shown: bool) -> AbstractContextManager[Progress]:
    """Open the progress of one command. Unless it is `shown`, it gives only warnings."""
    return closing(TerminalProgress() if shown else Progress())


class _Console(Console):
    def on_broken_pipe(self) -> None:
        """Go on quietly when nobody reads the progress. Rich would exit."""
        self.quiet = True


class TerminalProgress(Progress):
    """Shows progress for a person to watch, or for a log."""

    def __init__(self) -> None:
        # Text is text: a user's brackets and colons are not markup.
        self._console = _Console(stderr=True, markup=False, emoji=False, highlight=False)
        self._under_way = live.Progress(
            live.SpinnerColumn("line"),
            live.TextColumn("{task.description}", markup=False),
            live.TimeElapsedColumn(),
            console=self._console,
            transient=True,
            redirect_stdout=False,
        )
        self._rows: dict[str, live.TaskID] = {}

    def begin(self, stage: str) -> None:
        """Show a spinner for the stage, on a terminal only."""
        if self._console.is_interactive:
            self._under_way.start()
            self._rows[stage] = self._under_way.add_task(stage)

    def end(self, stage: str, seconds: float, failed: bool = False) -> None:
        """Print the stage's outcome and its time."""
        state = ("failed", "red") if failed else ("done  ", "green")
        self._finish(stage, Text.assemble(state, f" {seconds:5.1f} s  {stage}"))

    def cached(self, stage: str) -> None:
        """Print that the stage came from the cache."""
        self._finish(stage, Text.assemble(("cached", "green"), f"{'':10}{stage}"))

    def _finish(self, stage: str, line: Text) -> None:
        if stage in self._rows:
            self._under_way.remove_task(self._rows.pop(stage))
        self._print(line)

    def _print(self, line: Text) -> None:
        with suppress(OSError):  # a log on a full disk
            self._console.print(line, soft_wrap=True)

    def warn(self, message: str) -> None:
        """Print a warning."""
        self._print(Text(f"Warning: {message}", style="yellow"))

    def close(self) -> None:
        """Remove the spinners."""
        if self._under_way.live.is_started:
            with suppress(OSError):  # the terminal was closed
                self._under_way.stop()
