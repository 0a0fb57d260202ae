"""Find the one order in which constraints from several viewpoints keep the same solution.

Every lex or precedence constraint says that the 0/1 matrix, scanned in some priority of the
aspects, is no less than its image (Law and Lee, Lemma 4 and Theorem 10). Constraints that fit one
priority and one direction all keep the greatest matrix of each class (Theorems 6 and 7).
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import combinations, pairwise, permutations

from symbreak.errors import InputError
from symbreak.symmetry.viewpoints.aspects import BOOL, AssignmentProblem
from symbreak.symmetry.viewpoints.steps import Break, Direction

_RISK = "so together they may keep no solution of a symmetry class"


class InconsistentBreakingError(InputError):
    """Symmetry-breaking constraints that together may lose a whole class of solutions."""


@dataclass(frozen=True)
class _Need:
    """Aspect `slower` must come before `faster` in the priority."""

    slower: str
    faster: str
    owner: str
    why: str = ""

    def __str__(self) -> str:
        return f"{self.owner} reads {self.slower} before {self.faster}{self.why}"


def common_priority(
    problem: AssignmentProblem,
    breaks: Sequence[Break],
    preferred: Sequence[str],
    *,
    required: bool = False,
) -> tuple[str, ...]:
    """Return a priority of all aspects that suits every break, `preferred` if that does."""
    given = [_Need(*pair, "the given priority") for pair in pairwise(preferred) if required]
    needs = given + [need for request in breaks for need in _needs(problem, request)]
    priority = _first_fit(preferred, needs)
    if priority is None:
        clash = _smallest_clash(preferred, needs)
        raise InconsistentBreakingError(
            f"{', but '.join(map(str, clash))}, {_RISK} (Law and Lee, Theorems 6 and 7); "
            + _remedy(problem, breaks, preferred)
        )
    return priority


def keeps_least(breaks: Sequence[Break]) -> bool:
    """Return whether the breaks keep the least solution, as the library does, or the greatest."""
    senses = {
        request.direction == direction_in(request.viewpoint, least=True): request
        for request in breaks
        if request.direction is not None
    }
    if len(senses) > 1:
        least, greatest = senses[True], senses[False]
        raise InconsistentBreakingError(
            f"{least} with {least.direction} keeps the least solution, but {greatest} with "
            f"{greatest.direction} keeps the greatest, {_RISK} (Law and Lee, Theorems 6 and 10); "
            "reverse one of them: the 0/1 viewpoint's direction is opposite to every other's"
        )
    return False not in senses


def direction_in(viewpoint: str, *, least: bool) -> Direction:
    """Return how variables compare with their image. A smaller value is an earlier 1 in 0/1."""
    return "<=" if least != (viewpoint == BOOL) else ">="


def _needs(problem: AssignmentProblem, request: Break) -> Iterator[_Need]:
    symmetry, viewpoint = problem.symmetry(request.symmetry), problem.viewpoint(request.viewpoint)
    indices, owner = symmetry.compared(viewpoint.indices), str(request)
    for pair in pairwise(symmetry.compared(request.priority or ())):
        yield _Need(*pair, owner)
    if viewpoint.values is not None and symmetry.compared([viewpoint.values]):
        for index in indices:
            yield _Need(index, viewpoint.values, owner, " (a viewpoint's values come last)")
    if request.prefix is not None:
        for index in indices:
            if index != request.prefix[0]:
                yield _Need(request.prefix[0], index, owner, " (a prefix's aspect comes first)")


def _first_fit(preferred: Sequence[str], needs: Sequence[_Need]) -> tuple[str, ...] | None:
    for priority in permutations(preferred):
        if all(priority.index(need.slower) < priority.index(need.faster) for need in needs):
            return priority
    return None


def _smallest_clash(aspects: Sequence[str], needs: Sequence[_Need]) -> Sequence[_Need]:
    for first, second in combinations(needs, 2):
        if (first.slower, first.faster) == (second.faster, second.slower):
            return first, second
    cycle = list(needs)
    for need in needs:
        rest = [other for other in cycle if other is not need]
        if _first_fit(aspects, rest) is None:
            cycle = rest
    return cycle


def _remedy(problem: AssignmentProblem, breaks: Sequence[Break], preferred: Sequence[str]) -> str:
    opened = [replace(request, priority=None) for request in breaks]
    priority = _first_fit(preferred, [need for each in opened for need in _needs(problem, each)])
    if priority is None:
        return "no priority suits both, so break one of the symmetries in another viewpoint"
    return f"the priority ({', '.join(priority)}) suits them all"
