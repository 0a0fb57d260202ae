"""The full check: enumerate without and with symmetry breaking, and compare class by class."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache

import numpy as np

from symbreak.engine import Model
from symbreak.symmetry.check.comparison import Comparison, Runner
from symbreak.symmetry.check.declared import Generator, generators_of
from symbreak.symmetry.check.grouping import Family, Grouping, group
from symbreak.symmetry.check.judging import Mask, judge
from symbreak.symmetry.check.result import BreakingConstraint, CheckResult, Witness, quoted
from symbreak.symmetry.check.source import OBJECTIVE
from symbreak.symmetry.check.specs import Spec
from symbreak.symmetry.check.table import Solution, Table
from symbreak.symmetry.check.variables import Variable, assignment
from symbreak.symmetry.detect import detect_symmetries

_MISSED = (
    "The symmetries were detected, and detection can miss some. The lost class may be equivalent "
    "to a kept one under a symmetry that it missed: declare that with --symmetry."
)


def check_classes(
    comparison: Comparison,
    variables: Sequence[Variable],
    specs: Sequence[Spec],
    detectable: Model,
    runner: Runner,
) -> CheckResult:
    """Check against the declared symmetries, or with none against those found in `detectable`."""
    descriptions, families = tuple(spec.text for spec in specs), []
    if not specs:
        engine = runner.solver.engine
        detection = detect_symmetries(detectable, engine=engine, time_limit=runner.time_left())
        descriptions = tuple(finding.description for finding in detection.symmetries)
        permuted = [variable.name for variable in variables if variable.kind != "opaque"]
        generators = [Generator(found, "a detected symmetry") for found in detection.generators]
        families.append(Family(permuted, generators))

    table = Table(variables, runner.all_solutions(comparison.plain))
    if len(table):
        families += declared_families(table, specs)
    grouping = group(table, families)
    if isinstance(grouping, Witness):
        reason = f"{grouping.symmetry} is not a symmetry: it maps a solution to a non-solution."
        return CheckResult("unknown", reason, len(table), witness=grouping, symmetries=descriptions)

    result = _compare(comparison, table, grouping, runner)
    notes = [*result.notes, *_notes(grouping, result)]
    if not specs and result.lost_classes:
        notes.append(_MISSED)
    if not descriptions and len(table):
        notes.append("Detection found no symmetry, so each solution is a class of its own.")
    return replace(result, symmetries=descriptions, notes=tuple(notes))


def declared_families(table: Table, specs: Sequence[Spec]) -> list[Family]:
    """Return the generators of the specs, together where they name the same variables."""
    values_of = cache(table.values_of)
    families: dict[tuple[str, ...], list[Generator]] = {}
    for spec in specs:
        named = sorted({target.name for part in spec.parts for target in part.targets})
        generators = generators_of(spec, table.variables, values_of)
        families.setdefault(tuple(named), []).extend(generators)
    return [Family(*family) for family in families.items()]


def _compare(
    comparison: Comparison, table: Table, grouping: Grouping, runner: Runner
) -> CheckResult:
    kept = np.ones(len(table), dtype=np.bool_)
    if comparison.switches:
        kept[:] = False
        for solution in runner.all_solutions(comparison.broken):
            row = table.find(solution)
            if row is None:
                return _added(table, solution)
            kept[row] = True

    def blame(lost: Mask) -> tuple[BreakingConstraint, ...]:
        def loses(model: Model) -> bool:
            rows = map(table.find, runner.all_solutions(model))
            return not any(row is not None and lost[row] for row in rows)

        return comparison.blame(loses)

    result = judge(table, grouping, kept, comparison.plain.method, blame)
    if not len(table):
        return replace(result, reason="The model has no solution, so there is none to lose.")
    return result


def _added(table: Table, solution: Solution) -> CheckResult:
    values = ((variable, variable.read(solution)) for variable in table.variables.values())
    return CheckResult(
        "unsound",
        "The symmetry breaking adds a solution. Is a marked constraint negated, or a condition?",
        witness=Witness("added-solution", assignment(values, solution.get(OBJECTIVE))),
    )


def _notes(grouping: Grouping, result: CheckResult) -> list[str]:
    notes = []
    if result.solutions == 0:
        notes.append("This says nothing of other instances: check one that has solutions.")
    if grouping.fixed:
        notes.append(f"Named in no symmetry, and taken to stay as it is: {quoted(grouping.fixed)}.")
    if grouping.loose and result.verdict != "unknown":
        notes.append(f"Solutions that differ only in {quoted(grouping.loose)} count as one.")
    return notes
