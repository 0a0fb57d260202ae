"""Symmetry classes by brute force, to show that a constraint loses none."""

from collections import Counter

from symbreak.engine import Model, solve


def solutions_of(solver, text, *names):
    """Every solution of a model, as one flat tuple of the named variables' values."""
    result = solve(Model.from_text(f'include "symbreak.mzn";\n{text}\n'), solver, time_limit=60)
    assert result.status in ("complete", "unsatisfiable"), result.status
    return [
        tuple(cell for name in names for cell in _cells(solution[name]))
        for solution in result.solutions
    ]


def _cells(value):
    if isinstance(value, list | tuple):
        return [cell for item in value for cell in _cells(item)]
    if isinstance(value, dict) and "set" in value:
        runs = (m if isinstance(m, list) else [m, m] for m in value["set"])
        return [frozenset(v for low, high in runs for v in range(low, high + 1))]
    return [frozenset(value) if isinstance(value, set) else value]


def symmetry_classes(solutions, generators):
    """The orbits of the solutions under the group that these functions generate."""
    solutions = list(solutions)
    everything, seen, classes = set(solutions), set(), []
    for first in solutions:
        if first in seen:
            continue
        seen.add(first)
        members = [first]
        for member in members:
            for generator in generators:
                image = tuple(generator(member))
                assert image in everything, f"not a symmetry: it maps {member} to {image}"
                if image not in seen:
                    seen.add(image)
                    members.append(image)
        classes.append(members)
    return classes


def count_classes(solutions, generators):
    return len(symmetry_classes(solutions, generators))


def assert_sound(kept, solutions, generators, least=True, key=None):
    """Assert that a member of every class is kept: with `least`, its least one by `key`.

    Sets are in the library's order. Returns how many members of each class are kept.
    """
    kept, classes = Counter(kept), symmetry_classes(solutions, generators)
    assert classes, "there are no solutions to group"
    strangers = set(kept).difference(*classes)
    assert not strangers, f"kept, but not a solution: {next(iter(strangers))}"
    for members in classes:
        leader = min(members, key=key or library_order)
        assert any(member in kept for member in members), f"the class of {leader} is lost"
        assert not least or leader in kept, f"{leader} is the least of its class but is not kept"
    return [sum(kept[member] for member in members) for members in classes]


def assert_complete(kept, solutions, generators, least=True, key=None):
    """Assert that exactly one member of every class is kept."""
    counts = assert_sound(kept, solutions, generators, least, key)
    assert sum(counts) == len(counts), f"{sum(counts)} solutions are kept of {len(counts)} classes"


def library_order(solution):
    """A sort key. Of two sets, the one that holds the least differing member comes first."""
    return [(*sorted(v), float("inf")) if isinstance(v, frozenset) else v for v in solution]
