from itertools import product

import pytest

from tests.problems.brute_force import assert_keeps_every_class, symmetry_classes
from tests.problems.runs import every_variant, value_swaps
from tests.solvers import require


def is_sum_free(part):
    numbers = dict(enumerate(part, start=1))
    return not any(numbers[a] == numbers[b] == numbers.get(a + b) for a in numbers for b in numbers)


@pytest.fixture(scope="module")
def classes():
    solutions = filter(is_sum_free, product(range(1, 5), repeat=5))
    return symmetry_classes(solutions, value_swaps([(1, 2), (2, 3), (3, 4)]))


@every_variant("schur")
def test_keeps_one_of_each_class(variant, solver_name, classes):
    kept = assert_keeps_every_class(
        "schur", {"n": 5, "parts": 4}, variant, require(solver_name), classes=classes, read="part"
    )
    if variant != "no-break":
        assert kept == {min(members) for members in classes}
