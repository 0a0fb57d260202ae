from itertools import product

import pytest

from symbreak.problems import get_problem
from tests.problems.brute_force import assert_keeps_every_class, symmetry_classes
from tests.problems.runs import every_variant, value_swaps
from tests.solvers import require

SETTINGS = {"talks": 5, "days": 3, "rooms": 2}
DATA = get_problem("conference").instance(SETTINGS).data


def is_schedule(session):
    day = [(s - 1) // SETTINGS["rooms"] for s in session]
    return all(
        places[talk] != places[other - 1]
        for places, clashes in [(day, DATA["other_day"]), (session, DATA["other_session"])]
        for talk, others in enumerate(clashes)
        for other in others
    )


@pytest.fixture(scope="module")
def classes():
    assert any(DATA["other_day"]) and any(DATA["other_session"])
    generators = [
        *value_swaps([(1, 2)]),
        lambda session: tuple((s + 1) % 6 + 1 for s in session),  # Everything a day later.
        lambda session: tuple((3, 4, 1, 2, 5, 6)[s - 1] for s in session),
    ]
    return symmetry_classes(filter(is_schedule, product(range(1, 7), repeat=5)), generators)


@every_variant("conference")
def test_keeps_one_of_each_class(variant, solver_name, classes):
    kept = assert_keeps_every_class(
        "conference", SETTINGS, variant, require(solver_name), classes=classes, read="session"
    )
    if variant != "no-break":
        assert kept == {min(members) for members in classes}
