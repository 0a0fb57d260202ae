"""Show how an experiment goes: a line for each run, and a bar on a terminal."""

from rich import progress as bars
from rich.console import Console

from symbreak.cli.terminal import printable
from symbreak.experiment.driver import Progress
from symbreak.records import Record


class TerminalProgress(Progress):
    """Prints to standard error, so that standard output holds the results alone."""

    def __init__(self) -> None:
        self._console = Console(stderr=True, markup=False, highlight=False, emoji=False)
        self._bar = bars.Progress(
            bars.SpinnerColumn(),
            bars.BarColumn(),
            bars.MofNCompleteColumn(),
            bars.TimeElapsedColumn(),
            console=self._console,
            transient=True,
            redirect_stdout=False,
            disable=not self._console.is_terminal,
        )
        self._task = self._bar.add_task("runs", start=False)
        self._done = self._total = 0

    def waiting(self, reason: str) -> None:
        self._say(reason)

    def started(self, to_do: int, done_before: int) -> None:
        self._total = to_do
        self._say(
            f"Runs to do: {to_do}" + (f" ({done_before} already done)" if done_before else "")
        )
        self._bar.reset(self._task, total=to_do)
        self._bar.start()

    def finished(self, record: Record) -> None:
        self._done += 1
        self._bar.advance(self._task)
        what = " ".join([record.problem, record.instance, record.variant, record.solver])
        self._say(f"[{self._done}/{self._total}] {what}: {_outcome(record)}")

    def stopped(self) -> None:
        if self._console.is_terminal:
            self._bar.stop()

    def _say(self, text: str) -> None:
        self._console.print(printable(text), soft_wrap=True)


def _outcome(record: Record) -> str:
    figures = {
        "solutions {:,}": record.solutions,
        "objective {}": record.objective,
        "best objective {}": record.best_objective,
        "fails {:,}": record.failures,
        "{:.2f} s": record.seconds,
        "{}": record.message,
    }
    shown = [form.format(value) for form, value in figures.items() if value is not None]
    return ", ".join([record.status, *shown])
