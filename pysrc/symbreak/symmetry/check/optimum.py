"""The test for dominance rules: is the optimum the same with them as without?"""

from collections.abc import Sequence

from symbreak.engine import Model
from symbreak.symmetry.check.comparison import Comparison, Runner
from symbreak.symmetry.check.result import Assignment, CheckResult, Witness
from symbreak.symmetry.check.variables import Variable, assignment


def check_optimum(
    comparison: Comparison, variables: Sequence[Variable], runner: Runner
) -> CheckResult:
    """Solve to optimality without and with the symmetry breaking, and compare."""

    def best(model: Model) -> Assignment | None:
        solution = runner.optimum(model)
        if solution is None:
            return None
        return assignment(((v, v.read(solution)) for v in variables), solution["_objective"])

    def objective(found: Assignment | None) -> float | None:
        return None if found is None else found.objective

    plain = best(comparison.plain)
    if plain is None:
        return CheckResult("sound", "The model has no solution, so there is no optimum to lose.")
    broken = best(comparison.broken) if comparison.switches else plain
    if objective(broken) == plain.objective:
        return CheckResult("sound", f"The optimum, {plain.objective}, is kept.")
    instead = "no solution is kept" if broken is None else f"it becomes {broken.objective}"
    blamed = comparison.blame(lambda model: objective(best(model)) != plain.objective)
    return CheckResult(
        "unsound",
        f"The optimum, {plain.objective}, is lost: {instead}.",
        witness=Witness("lost-optimum", plain, broken, blamed),
    )
