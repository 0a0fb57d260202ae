from itertools import permutations

import pytest

from symbreak.problems import get_problem
from tests.problems.brute_force import assert_keeps_optimum, symmetry_classes
from tests.problems.runs import (
    assert_keeps_a_best_of_every_class,
    equal_neighbours,
    every_variant,
    value_swaps,
)

SETTINGS = {"pieces": 6, "kinds": 5, "players": 5}
DATA = get_problem("rehearsal").instance(SETTINGS).data


def waiting(order):
    total = 0
    for player in range(SETTINGS["players"]):
        slots = [slot for slot, piece in enumerate(order) if DATA["plays"][piece - 1][player]]
        present = range(slots[0], slots[-1]) if slots else ()
        total += sum(DATA["duration"][order[slot] - 1] for slot in present if slot not in slots)
    return total


@pytest.fixture(scope="module")
def classes():
    alike = equal_neighbours(list(zip(DATA["plays"], DATA["duration"], strict=True)), first=1)
    assert alike
    return symmetry_classes(permutations(range(1, 7)), [lambda x: x[::-1], *value_swaps(alike)])


@every_variant("rehearsal")
def test_keeps_every_class(variant, solver_name, classes):
    kept = assert_keeps_a_best_of_every_class(
        "rehearsal",
        SETTINGS,
        variant,
        solver_name,
        classes=classes,
        read=["piece"],
        objective="waiting",
        cost=waiting,
    )
    if variant == "recommended":
        assert len(kept) == len(classes)


def test_proves_the_optimum(gecode):
    optimum = min(map(waiting, permutations(range(1, 7))))
    assert_keeps_optimum(
        "rehearsal", SETTINGS, "recommended", gecode, optimum=optimum, cost=waiting, read="piece"
    )
