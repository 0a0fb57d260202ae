"""Tell whether a model's symmetry breaking loses anything, and what it leaves."""

import os
from collections.abc import Sequence
from dataclasses import replace

from symbreak.engine import FlatteningTimeout, Model, find_solver
from symbreak.engine.model import PathArgument
from symbreak.errors import InputError, unknown
from symbreak.symmetry.check.comparison import Comparison, LimitReached, Runner
from symbreak.symmetry.check.enumeration import check_classes
from symbreak.symmetry.check.optimum import check_optimum
from symbreak.symmetry.check.result import (
    Assignment,
    BreakingConstraint,
    CheckResult,
    Witness,
    quoted,
)
from symbreak.symmetry.check.source import with_shown
from symbreak.symmetry.check.specs import Spec, parse_spec
from symbreak.symmetry.check.variables import read_variables, with_pinned
from symbreak.symmetry.check.views import view_of
from symbreak.symmetry.detect import DetectionTimeout

__all__ = ["Assignment", "BreakingConstraint", "CheckResult", "Witness", "check_model"]


def check_model(
    model: Model | PathArgument,
    *data: PathArgument,
    symmetries: str | Sequence[str] = (),
    breaking: PathArgument | Sequence[PathArgument] = (),
    helpers: str | Sequence[str] = (),
    optimum_only: bool = False,
    solver: str = "gecode",
    engine: str | None = None,
    max_solutions: int = 200_000,
    time_limit: float = 60,
) -> CheckResult:
    """Check the symmetry breaking of a model, given as a path or a `Model`, on a small instance.

    What is checked is the model's `symmetry_breaking_constraint`s, or the `breaking` files in
    their place. `symmetries` are as for `--symmetry`, such as "rows:m"; with none, they are
    detected. Solutions that differ only in `helpers` count as one. `optimum_only` just compares
    the optimum. Past `max_solutions`, or `time_limit` seconds in all, the verdict is "unknown".

    Raises `InputError` for a wrong model, symmetry or option, and `MissingToolError`.
    """
    specs = [
        parse_spec(text) for text in ([symmetries] if isinstance(symmetries, str) else symmetries)
    ]
    if max_solutions < 1 or not 0 < time_limit < float("inf"):
        raise InputError("the limits on solutions and on time must be positive and finite")
    loaded = model if isinstance(model, Model) else Model.load(model)
    for path in data:
        loaded = loaded.with_file(path)
    if optimum_only and loaded.method == "satisfy":
        raise InputError("--optimum-only needs a model that minimises or maximises")
    if optimum_only and specs:
        raise InputError("--optimum-only uses no symmetries: leave out --symmetry")
    files = [breaking] if isinstance(breaking, str | os.PathLike) else breaking
    ignored = [helpers] if isinstance(helpers, str) else helpers
    runner = Runner(find_solver(solver, engine), max_solutions, time_limit)
    try:
        return _check(loaded, specs, files, ignored, optimum_only, runner)
    except (LimitReached, FlatteningTimeout, DetectionTimeout) as limit:
        reason = str(limit) if isinstance(limit, LimitReached) else runner.out_of_time
        advice = "Use a smaller instance, or raise --max-solutions and --time-limit."
        if loaded.method != "satisfy" and not optimum_only:
            advice += " All feasible solutions are listed, unless --optimum-only is given."
        return CheckResult("unknown", reason, notes=(advice,))


def _check(
    model: Model,
    specs: Sequence[Spec],
    breaking: Sequence[PathArgument],
    ignored: Sequence[str],
    optimum_only: bool,
    runner: Runner,
) -> CheckResult:
    targets = [(spec, target) for spec in specs for part in spec.parts for target in part.targets]
    named = {target.name for _, target in targets}
    comparison = Comparison.of(with_shown(model, named), breaking)
    everything = read_variables(comparison.plain, runner.solver, runner.deadline)
    by_name = {variable.name: variable for variable in everything}
    for spec, target in targets:
        view_of(spec, target, by_name)
    for name in ignored:
        if name not in by_name:
            raise InputError(f"--helper: {unknown('variable', name, by_name)}")
        if name in named:
            raise InputError(f"`{name}` is both a --helper and named in a --symmetry")

    idle = comparison.breaking_helpers(everything, named)
    pinned = [variable for variable in everything if variable.name in idle]
    variables = [v for v in everything if v.name not in idle and v.name not in ignored]
    if not variables:
        raise InputError("the model has no decision variables to compare solutions by")
    prepared = comparison.prepared(variables, pinned)
    if optimum_only:
        result = check_optimum(prepared, variables, runner)
    else:
        detectable = with_pinned(comparison.plain, pinned)
        result = check_classes(prepared, variables, specs, detectable, runner)

    notes = list(result.notes)
    if idle:
        notes.append(f"Used only by marked constraints, and left out: {quoted(sorted(idle))}.")
    if not comparison.switches:
        notes.append(
            "The --breaking file has no constraint."
            if breaking
            else "The model has no symmetry_breaking_constraint: mark its own, or use --breaking."
        )
    return replace(result, notes=tuple(notes))
