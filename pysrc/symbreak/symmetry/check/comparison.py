"""A model without and with its symmetry breaking, and the solver runs that compare the two."""

import time
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, replace
from typing import Self

from symbreak.engine import Model, Solver, solve
from symbreak.engine.model import PathArgument
from symbreak.symmetry.check import source
from symbreak.symmetry.check.result import BreakingConstraint
from symbreak.symmetry.check.source import Switch
from symbreak.symmetry.check.table import Solution
from symbreak.symmetry.check.variables import Variable, with_numbers_shown, with_pinned


class LimitReached(Exception):
    """A run stopped before it had finished. The text is a sentence for the verdict."""


@dataclass(frozen=True)
class Comparison:
    """`plain` has no symmetry breaking. `broken` has it all, and `switches` turn each part off."""

    plain: Model
    broken: Model
    switches: tuple[Switch, ...]

    @classmethod
    def of(cls, model: Model, breaking: Sequence[PathArgument]) -> Self:
        """Compare the model's marked constraints, or else these files in their place."""
        plain = model.without_marked()
        if not breaking:
            return cls(plain, model, tuple(source.marked_switches(model)))
        broken = plain
        for path in breaking:
            broken = broken.with_file(path)
        added = broken.files.keys() - model.files.keys()
        broken = source.unmarked(broken, added)
        return cls(plain, broken, tuple(source.item_switches(broken, added)))

    def breaking_helpers(self, variables: Sequence[Variable], named: Collection[str]) -> set[str]:
        """Return the variables that exist only to write the marked constraints.

        Nothing else uses such a variable, and marked constraints tie it to one that is used.
        """
        names = {variable.name for variable in variables}
        used = names & (source.names_outside_marks(self.broken) | set(named))
        reached, marked = set(used), source.marked_switches(self.plain)
        for _ in marked:
            for switch in marked:
                if switch.names & reached:
                    reached |= switch.names & names
        return reached - used

    def prepared(self, shown: Sequence[Variable], helpers: Sequence[Variable]) -> Self:
        """Return the comparison with its output set up, and idle helpers pinned."""
        broken = self.broken if self.broken.marked else with_pinned(self.broken, helpers)
        return replace(
            self,
            plain=with_numbers_shown(with_pinned(self.plain, helpers), shown),
            broken=with_numbers_shown(broken, shown),
        )

    def blame(self, loses: Callable[[Model], bool]) -> tuple[BreakingConstraint, ...]:
        """Return constraints that cause a loss together, leaving out each that is not needed."""
        needed = list(self.switches)
        for switch in self.switches:
            off = [other.off for other in self.switches if other == switch or other not in needed]
            try:
                if len(needed) > 1 and loses(source.edited(self.broken, off)):
                    needed.remove(switch)
            except LimitReached:
                continue  # The list is then longer than it need be, and still true.
        return tuple(switch.constraint for switch in needed)


class Runner:
    """Runs a solver within one time limit for the whole check."""

    def __init__(self, solver: Solver, max_solutions: int, time_limit: float) -> None:
        self.solver, self._max_solutions = solver, max_solutions
        self.deadline = time.monotonic() + time_limit
        self.out_of_time = f"The time limit of {time_limit:g} s came first."

    def time_left(self) -> float:
        """Return the seconds that remain, of which there must be some."""
        left = self.deadline - time.monotonic()
        if left <= 0:
            raise LimitReached(self.out_of_time)
        return left

    def all_solutions(self, model: Model) -> Sequence[Solution]:
        """Return every solution, and under an objective every feasible one."""
        found = solve(
            source.as_enumeration(model),
            self.solver,
            max_solutions=self._max_solutions + 1,
            time_limit=self.time_left(),
        )
        if len(found.solutions) > self._max_solutions:
            raise LimitReached(f"There are more than {self._max_solutions:,} solutions.")
        if found.status not in ("complete", "unsatisfiable"):
            raise LimitReached(self.out_of_time)
        return found.solutions

    def optimum(self, model: Model) -> Solution | None:
        """Return an optimal solution, or None if there is no solution."""
        found = solve(model, self.solver, all_solutions=False, time_limit=self.time_left())
        if found.status not in ("optimal", "unsatisfiable"):
            raise LimitReached(self.out_of_time)
        return found.solutions[-1] if found.solutions else None
