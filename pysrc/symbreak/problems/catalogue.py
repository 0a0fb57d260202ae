"""Find the built-in problems by name."""

import os
from collections.abc import Mapping
from functools import cache
from pathlib import Path

from symbreak.errors import InputError, unknown
from symbreak.problems.manifest import MANIFEST, problem_name, read_manifest
from symbreak.problems.problem import Problem


@cache
def _folders() -> dict[str, Path]:
    manifests = sorted(Path(__file__).parent.glob(f"*/{MANIFEST}"))
    return {problem_name(path.parent): path.parent for path in manifests}


def list_problems() -> list[Problem]:
    """Return every built-in problem, in order of name."""
    return [get_problem(name) for name in _folders()]


@cache
def get_problem(name: str) -> Problem:
    """Return the built-in problem of that name, or raise an `InputError` that lists the names."""
    if name not in _folders():
        raise InputError(unknown("problem", name, _folders()))
    return read_manifest(_folders()[name])


def generate_model(
    problem: str,
    variant: str = "recommended",
    settings: Mapping[str, object] | None = None,
    file: str | os.PathLike[str] | None = None,
    *,
    solver: str | None = None,
) -> str:
    """Return a built-in problem as one MiniZinc model, with its data inside.

    With `solver`, it is the model that `run` gives that solver. The solutions are the same.

    >>> "solve" in generate_model("colouring", "std", {"graph": "queen", "n": 5, "colours": 5})
    True
    """
    found = get_problem(problem)
    found.variant(variant)  # A misspelt variant should not wait for a large file to be read.
    if solver is not None:
        from symbreak.engine import find_solver  # Slow to import, and rarely needed here.

        solver = find_solver(solver).short_name
    return found.render(found.instance(settings, file), variant, solver)
