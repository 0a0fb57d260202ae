"""Turn requests to break symmetries into a consistent plan."""

from collections.abc import Sequence
from dataclasses import dataclass

from symbreak.errors import InputError
from symbreak.symmetry.viewpoints import consistency, writing
from symbreak.symmetry.viewpoints.aspects import BOOL, AssignmentProblem, Viewpoint
from symbreak.symmetry.viewpoints.steps import Break, Step
from symbreak.symmetry.viewpoints.symmetries import Interchangeable


@dataclass(frozen=True)
class Plan:
    """Constraints that lose no class together, since all read the aspects in one `priority`."""

    problem: AssignmentProblem
    primary: Viewpoint
    priority: tuple[str, ...]
    steps: tuple[Step, ...]

    def declarations(self) -> str:
        """Return MiniZinc for the aspects' sets and the primary viewpoint's variables."""
        return writing.declarations(self.problem, self.primary)

    def constraints(self) -> str:
        """Return MiniZinc for the other viewpoints in use, their channels and the breaking."""
        return writing.constraints(self.problem, self.primary, self.steps)

    def minizinc(self) -> str:
        """Return a model that lacks only the problem's own constraints."""
        return f'include "symbreak.mzn";\n\n{self.declarations()}\n{self.constraints()}'


def plan_breaking(
    problem: AssignmentProblem,
    primary: str,
    breaks: Sequence[Break] | None = None,
    priority: Sequence[str] | None = None,
) -> Plan:
    """Plan the symmetry breaking of a model whose variables are those of viewpoint `primary`.

    Without `breaks`, each symmetry is broken in the primary viewpoint where it can be, and in the
    0/1 viewpoint otherwise. `priority` fixes the order of all the aspects, slowest first.
    Raises `InconsistentBreakingError` if no one order suits all the breaks.
    """
    viewpoint = problem.viewpoint(primary)
    if breaks is None:
        breaks = [
            Break(name, primary if primary in _breakable_in(problem, name) else BOOL)
            for name in problem.symmetries
        ]
    for request in breaks:
        _validate(problem, request)
    if priority is not None:
        _require_permutation("the priority", priority, problem.names)
    natural = sorted(problem.names, key=lambda name: name == viewpoint.values)
    order = consistency.common_priority(
        problem, breaks, priority or natural, required=priority is not None
    )
    least = consistency.keeps_least(breaks)
    steps = tuple(_step(problem, request, order, least) for request in breaks)
    return Plan(problem, viewpoint, order, steps)


def _step(problem: AssignmentProblem, request: Break, order: Sequence[str], least: bool) -> Step:
    symmetry, viewpoint = problem.symmetry(request.symmetry), problem.viewpoint(request.viewpoint)
    scan = symmetry.compared([aspect for aspect in order if aspect != viewpoint.values])
    direction = consistency.direction_in(viewpoint.name, least=least)
    return Step(request, symmetry, viewpoint, scan, direction)


def _breakable_in(problem: AssignmentProblem, symmetry: str) -> list[str]:
    has_precedence = isinstance(problem.symmetry(symmetry), Interchangeable)
    return [
        viewpoint
        for viewpoint, action in problem.actions(symmetry).items()
        if action == "variable" or (action == "value" and has_precedence)
    ]


def _validate(problem: AssignmentProblem, request: Break) -> None:
    viewpoint = problem.viewpoint(request.viewpoint)
    places = _breakable_in(problem, request.symmetry)
    if viewpoint.name not in places:
        raise InputError(
            f"{request} is neither a variable symmetry nor one of interchangeable values (Law and "
            f"Lee, Theorem 2); break it in one of: {', '.join(places)}"
        )
    if request.priority is not None:
        _require_permutation(f"the priority of {request}", request.priority, viewpoint.indices)
    if request.direction not in (None, "<=", ">="):
        raise InputError(f"the direction of {request} must be <= or >=, not {request.direction!r}")
    scanned = problem.symmetry(request.symmetry).compared(viewpoint.indices)
    if request.prefix is not None and request.prefix[0] not in scanned:
        raise InputError(f"{request} does not scan {request.prefix[0]!r}, so has no prefix of it")


def _require_permutation(what: str, given: Sequence[str], aspects: Sequence[str]) -> None:
    if sorted(given) != sorted(aspects):
        raise InputError(f"{what} must name each of {', '.join(aspects)} once, not {given!r}")
