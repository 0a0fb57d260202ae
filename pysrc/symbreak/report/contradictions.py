"""Runs of one instance whose answers cannot all be right."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

from symbreak.records import Record
from symbreak.report.results import Setup, Stop, grouped, stop_of
from symbreak.report.wording import number, some

_Claims = Mapping[str, Sequence[Record]]
_Kind = Literal["satisfiability", "optimum", "solutions"]


@dataclass(frozen=True)
class Contradiction:
    """Runs of one instance that disagree. `claims` maps each answer to the runs that gave it."""

    problem: str
    instance: str
    kind: _Kind
    claims: _Claims

    def __str__(self) -> str:
        sides = [
            f"{claim} by {some(sorted({f'{run.variant} on {Setup.of(run)}' for run in runs}), 3)}"
            for claim, runs in self.claims.items()
        ]
        return f"{self.problem} {self.instance}: {'; '.join(sides)}"


def find_contradictions(records: Iterable[Record]) -> list[Contradiction]:
    """Compare the answers for each instance, across variants, solvers, engines and repeats."""
    answered = (record for record in records if stop_of(record) is not Stop.ERROR)
    instances = grouped(answered, lambda record: (record.problem, record.instance))
    return [
        Contradiction(*key, kind, claims)
        for key in sorted(instances)
        for kind, claims in _disagreements(instances[key])
    ]


def is_unsatisfiable(run: Record) -> bool:
    """Whether the run proved that there is no solution."""
    return run.status == "unsatisfiable" or (run.status == "complete" and run.solutions == 0)


def objective_found(run: Record) -> float | None:
    """The objective of the best solution that the run found, proved optimal or not."""
    return run.best_objective if run.objective is None else run.objective


def _disagreements(runs: list[Record]) -> Iterator[tuple[_Kind, _Claims]]:
    refuted = [run for run in runs if is_unsatisfiable(run)]
    solved = [run for run in runs if _found_solution(run)]
    if refuted and solved:
        yield "satisfiability", {"unsatisfiable": refuted, "satisfiable": solved}
    if optima := _rival_optima(runs):
        yield "optimum", optima
    # Variants keep different numbers of solutions on purpose: only one model's counts must agree.
    counts = [run for run in runs if run.status == "complete" and run.solutions]
    for same_model in grouped(counts, lambda run: (run.variant, run.model_digest)).values():
        claims = grouped(same_model, lambda run: f"solution count {number(run.solutions)}")
        if len(claims) > 1:
            yield "solutions", claims


def _found_solution(run: Record) -> bool:
    if is_unsatisfiable(run):
        return False
    return stop_of(run) is None or bool(run.solutions) or objective_found(run) is not None


def _rival_optima(runs: list[Record]) -> _Claims | None:
    proved = [run for run in runs if run.status == "optimal" and run.objective is not None]
    optima = [run.objective for run in proved if run.objective is not None]
    if not optima:
        return None
    least, greatest = min(optima), max(optima)

    def beats_a_proof(run: Record) -> bool:
        found, method = objective_found(run), run.method or proved[0].method
        if found is None or run.status == "optimal":
            return False
        if method == "minimize":
            return _below(found, greatest)
        return method == "maximize" and _below(least, found)

    better = [run for run in runs if beats_a_proof(run)]
    if not better and not _below(least, greatest):
        return None
    return {
        **grouped(proved, lambda run: f"optimum {number(run.objective)}"),
        **grouped(better, lambda run: f"a solution of {number(objective_found(run))}"),
    }


def _below(left: float, right: float) -> bool:
    """Whole objectives compare exactly, and others within the solvers' rounding."""
    if left % 1 == 0 and right % 1 == 0:
        return left < right
    return left < right and not math.isclose(left, right, rel_tol=1e-6, abs_tol=1e-9)
