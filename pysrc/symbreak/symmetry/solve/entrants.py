"""The runs that race for one solution or an optimum, and the bound that they share."""

from collections.abc import Callable

from symbreak.engine.model import IGNORE_MARKED
from symbreak.symmetry.solve.messages import Breaking
from symbreak.symmetry.solve.reading import Solution
from symbreak.symmetry.solve.runs import Run, Task
from symbreak.symmetry.solve.tags import OBJECTIVE

Cost = int | float
"""The objective, negated if it is maximised."""

_LEAST_PATIENCE = 0.3


class Entrant:
    """The model as it is, or with a `breaking`.

    A challenger looks only for solutions that cost less than `bound`, which it takes from
    `wanted` each time that it starts, until the `plain` run's deadline.
    `cost` is that of its own last solution.
    """

    def __init__(
        self,
        task: Task,
        on_solution: "Callable[[Entrant, Solution, Cost | None], None]",
        breaking: Breaking | None = None,
        wanted: Callable[[], Cost | None] | None = None,
        plain: Run | None = None,
    ) -> None:
        self.breaking = breaking
        self.bound: Cost | None = None
        self.cost: Cost | None = None
        self._task, self._on_solution, self._wanted = task, on_solution, wanted
        self._plain = plain
        self._earlier = 0.0
        self._behind_since: float | None = None
        self.run = self._new_run()

    @property
    def used(self) -> float:
        """For how long it has had a core, in all its runs."""
        return self._earlier + self.run.job.used

    @property
    def only_proves(self) -> bool:
        """Whether its solutions may violate the user's marked constraints, and are not printed."""
        return self.breaking is not None and self.breaking.replaces_marked

    @property
    def reached(self) -> Cost | None:
        """The cost that it is trying to beat."""
        return self.bound if self.cost is None else self.cost

    def catch_up(self, best: Cost | None) -> None:
        """Start again with another's better bound, once lagging has cost as much as that would."""
        job, flat_after = self.run.job, self.run.flat_after
        if not isinstance(best, int) or (self.reached is not None and self.reached <= best):
            self._behind_since = None
        elif self._behind_since is None:
            self._behind_since = job.used
        elif flat_after is not None:
            patience = max(self._behind_since, self._earlier, 2 * flat_after, _LEAST_PATIENCE)
            if job.used - self._behind_since > patience:
                job.end()
                self._earlier, self._behind_since, self.cost = self.used, None, None
                self.run = self._new_run()

    def _new_run(self) -> Run:
        solver = None if self.breaking is None else self.breaking.solver
        return Run(self._task, self._arguments, self._take, solver)

    def _arguments(self) -> list[str]:
        task, request = self._task, self._task.request
        arguments = [*request.selection]
        if task.model.method != "satisfy":
            arguments += task.tag(OBJECTIVE)
            if task.solver.declares("-a") or task.solver.declares("-i"):
                arguments.append("--intermediate-solutions")
        if self._wanted is None or self._plain is None:
            return [*arguments, *request.limits]
        arguments += self._plain.limit_for_another()
        if self.breaking is not None:
            arguments.append(task.file(self.breaking.constraints))
        if self.only_proves:
            arguments += ["-D", f"{IGNORE_MARKED}=true"]
        # Rounding could make a bound on floats exclude a better solution.
        if isinstance(wanted := self._wanted(), int):
            self.bound = wanted
            better = f"< {wanted}" if task.model.method == "minimize" else f"> {-wanted}"
            arguments.append(task.file(f"constraint _objective {better};\n"))
        return arguments

    def _take(self, solutions: list[Solution]) -> None:
        for solution in solutions:
            cost = _number(solution.tag)
            if cost is not None:
                self.cost = cost = -cost if self._task.model.method == "maximize" else cost
            self._on_solution(self, solution, cost)


def _number(text: bytes | None) -> Cost | None:
    for kind in (int, float) if text else ():
        try:
            return kind(text or b"")
        except ValueError:
            continue
    return None
