import pytest

from symbreak.report.contradictions import find_contradictions
from tests.report.stores import run, unfinished

REFUTED = run("mine", status="unsatisfiable", solutions=0)


def optimum(value, method="minimize", **fields):
    return run(status="optimal", solutions=None, objective=value, method=method, **fields)


def stopped_at(value, method="minimize", **fields):
    return unfinished("mine", best_objective=value, method=method, **fields)


@pytest.mark.parametrize(
    ("kind", "records"),
    [
        ("satisfiability", [REFUTED, run()]),
        ("satisfiability", [REFUTED, run(status="satisfied", first=True, solver="chuffed")]),
        ("satisfiability", [REFUTED, optimum(0)]),
        ("satisfiability", [REFUTED, stopped_at(0)]),
        ("satisfiability", [REFUTED, unfinished(solutions=2)]),
        ("satisfiability", [run(solutions=0), run(solver="chuffed")]),
        ("optimum", [optimum(5), optimum(6, engine="embedded")]),
        ("optimum", [optimum(10**17), optimum(10**17 + 1, seed=2)]),
        ("optimum", [optimum(1.5), optimum(1.51, seed=2)]),
        ("optimum", [optimum(5), stopped_at(4)]),
        ("optimum", [optimum(5), stopped_at(4, status="error", limit="memory")]),
        ("optimum", [optimum(5), stopped_at(4, status="satisfied", first=True)]),
        ("optimum", [optimum(-1, "maximize"), stopped_at(0, "maximize")]),
        ("solutions", [run(solutions=32), run(solutions=31, solver="chuffed")]),
    ],
)
def test_flagged(kind, records):
    assert [found.kind for found in find_contradictions(records)] == [kind]


@pytest.mark.parametrize(
    "records",
    [
        [REFUTED, unfinished(), unfinished(status="error", solutions=1), run(solutions=0)],
        [REFUTED, run(instance="other"), run(problem="other")],
        [optimum(5), optimum(5, solver="chuffed"), stopped_at(5), stopped_at(6)],
        [optimum(5, "maximize"), stopped_at(4, "maximize")],
        [optimum(0.3), optimum(0.1 + 0.2, solver="highs")],
        [stopped_at(4), stopped_at(9, seed=2)],
        [run(solutions=32), run("no-break", solutions=3840)],
        [run(solutions=32), run(status="satisfied", first=True), unfinished(solutions=7, seed=2)],
        [run(solutions=32, model_digest="old"), run(solver="chuffed", model_digest="new")],
    ],
)
def test_not_flagged(records):
    assert find_contradictions(records) == []


def test_the_message_names_each_side():
    (found,) = find_contradictions([optimum(5), stopped_at(4, solver="chuffed")])
    assert str(found) == (
        "p i: optimum 5 by std on gecode (native); a solution of 4 by mine on chuffed (native)"
    )
