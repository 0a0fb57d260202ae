"""Judge a detection by listing the model's solutions."""

from symbreak.engine import Model, solve
from symbreak.symmetry.detect import detect_symmetries
from symbreak.symmetry.mapping import Cell

OBJECTIVE = "listed_objective"


def _leaves(value):
    if isinstance(value, list):
        return [leaf for item in value for leaf in _leaves(item)]
    return [value]


def _plain(value, members):
    if isinstance(value, dict) and "set" in value:
        runs = [x if isinstance(x, list) else [x, x] for x in value["set"]]
        bounds = [[_plain(end, members) for end in run] for run in runs]
        return frozenset(v for low, high in bounds for v in range(low, high + 1))
    if isinstance(value, dict) and "c" in value:
        return members.index(f"{value['c']}({_shown(value['e'])})") + 1
    if isinstance(value, dict):
        return members.index(value["e"].strip("'")) + 1
    return int(value) if isinstance(value, bool) else value


def _shown(value):
    return value["e"] if isinstance(value, dict) else value


def solutions_of(model, solver, enums):
    """Every solution, as a frozen set of (cell, value); an objective is one more cell."""
    result = solve(model.without_marked().without_optimisation(OBJECTIVE), solver, time_limit=30)
    assert result.status in ("complete", "unsatisfiable")
    return {
        frozenset(
            (Cell(name, position), _plain(leaf, enums.get(name, ())))
            for name, value in solution.items()
            for position, leaf in enumerate(_leaves(value))
        )
        for solution in result.solutions
    }


def classes_of(solutions, generators):
    """Split the solutions into classes, and fail if a generator leads out of them."""
    left, classes = set(solutions), []
    while left:
        members = [left.pop()]
        for member in members:
            for generator in generators:
                image = frozenset(generator.apply(dict(member)).items())
                assert image in solutions, f"{generator} maps {dict(member)} to no solution"
                if image in left:
                    left.remove(image)
                    members.append(image)
        classes.append(set(members))
    return classes


def judge(text, solver):
    """Detect, and assert that nothing is wrong or lost.

    The objective is part of each solution, so a class has one cost and the optimum is kept too.
    Returns the detection, and the numbers of solutions, of classes and of solutions kept.
    """
    model = Model.from_text(text)
    detection = detect_symmetries(model, engine=solver.engine)
    if not detection.generators:
        assert detection.group_order == 1
        assert "\nconstraint" not in detection.breaking
        return detection, None, None, None
    solutions = solutions_of(model, solver, detection.enums)
    classes = classes_of(solutions, detection.generators)
    kept = solutions_of(model.with_text(detection.breaking), solver, detection.enums)
    assert kept <= solutions
    for members in classes:
        assert detection.group_order % len(members) == 0
        assert members & kept, (
            f"lost the class of {dict(next(iter(members)))}\n{detection.breaking}"
        )
    return detection, len(solutions), len(classes), len(kept)
