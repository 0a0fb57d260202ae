"""What a reader must know before comparing the figures of some records."""

from collections.abc import Sequence

from symbreak.records import Record
from symbreak.report.results import grouped
from symbreak.report.wording import some

_SHORT_EMBEDDED_SECONDS = 5


def caveats(records: Sequence[Record]) -> list[str]:
    """One sentence or two for each thing that could mislead."""
    return [*_version_notes(records), *_warm_up_notes(records)]


def _version_notes(records: Sequence[Record]) -> list[str]:
    notes = []
    known = (run for run in records if run.solver_version and run.minizinc_version)
    for (solver, engine), runs in grouped(known, lambda run: (run.solver, run.engine)).items():
        versions = sorted({f"{r.solver_version} on MiniZinc {r.minizinc_version}" for r in runs})
        if len(versions) > 1:
            notes.append(f"The runs on {solver} ({engine}) mix versions: {some(versions)}.")
    return notes


def _warm_up_notes(records: Sequence[Record]) -> list[str]:
    embedded = (run for run in records if run.engine == "embedded" and run.seconds is not None)
    cells = grouped(embedded, lambda run: (run.problem, run.instance, run.variant, run.solver))
    lone = [runs[0].seconds or 0 for runs in cells.values() if len(runs) == 1]
    if sum(seconds < _SHORT_EMBEDDED_SECONDS for seconds in lone) < 2:
        return []
    return [
        "The embedded engine's first runs can take a second or two more than later ones. "
        "To compare short times there, run with --repeats 3."
    ]
