from itertools import pairwise, permutations

import pytest

from tests.problems.brute_force import assert_keeps_every_class, symmetry_classes
from tests.problems.runs import every_variant
from tests.solvers import require

REFLECTIONS = [lambda series: series[::-1], lambda series: tuple(max(series) - v for v in series)]


def steps(series):
    return [abs(a - b) for a, b in pairwise(series)]


def is_all_interval(series):
    n = len(series)
    return sorted(series) == list(range(n)) and sorted(steps(series)) == list(range(1, n))


def rotated(series):
    cut = steps(series).index(abs(series[0] - series[-1])) + 1
    return series[cut:] + series[:cut]


@pytest.fixture(scope="module", params=[7, 8])
def solutions(request):
    return list(filter(is_all_interval, permutations(range(request.param))))


@every_variant("all-interval")
def test_keeps_every_class(variant, solver_name, solutions):
    rotates = variant in ("conditional", "recommended")
    classes = symmetry_classes(solutions, [*REFLECTIONS, rotated] if rotates else REFLECTIONS)
    settings = {"n": len(solutions[0])}
    kept = assert_keeps_every_class(
        "all-interval", settings, variant, require(solver_name), classes=classes, read="series"
    )
    if variant not in ("no-break", "separate", "conditional", "ldsb"):
        assert len(kept) == len(classes)
