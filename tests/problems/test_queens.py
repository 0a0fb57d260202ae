from itertools import combinations, permutations

import pytest

from tests.problems.brute_force import assert_keeps_every_class, symmetry_classes
from tests.problems.runs import every_variant
from tests.solvers import require

N = 7  # Odd, so that a queen can stand on an axis; two of the classes are self-symmetric.


def is_peaceful(queen):
    pairs = combinations(enumerate(queen), 2)
    return all(c != d and abs(r - s) != abs(c - d) for (r, c), (s, d) in pairs)


def transpose(queen):
    return tuple(queen.index(column) + 1 for column in range(1, N + 1))


@pytest.fixture(scope="module")
def classes():
    solutions = filter(is_peaceful, permutations(range(1, N + 1)))
    return symmetry_classes(solutions, [transpose, lambda queen: queen[::-1]])


@every_variant("queens")
def test_keeps_every_class(variant, solver_name, classes):
    kept = assert_keeps_every_class(
        "queens", {"n": N}, variant, require(solver_name), classes=classes, read="queen"
    )
    if variant not in ("no-break", "separate", "ldsb"):
        assert len(kept) == len(classes)
