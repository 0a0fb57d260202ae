from itertools import permutations, product

import pytest

from symbreak.engine import Model, solve
from symbreak.errors import InputError
from symbreak.symmetry.viewpoints import (
    Aspect,
    AssignmentProblem,
    Break,
    InconsistentBreakingError,
    Interchangeable,
    Permutation,
    plan_breaking,
)
from tests.problems.brute_force import frozen, symmetry_classes

GOLFERS = AssignmentProblem(
    [Aspect("golfer", 3), Aspect("week", 2), Aspect("group", 2, single=True)],
    {
        "golfers": Interchangeable("golfer"),
        "weeks": Interchangeable("week"),
        "groups": Interchangeable("group", per=["week"]),
    },
)
QEP = AssignmentProblem(
    [Aspect(name, 3, single=True) for name in ("row", "column", "number")],
    {
        "half-turn": Permutation({"row": "4 - row", "column": "4 - column"}),
        "transpose": Permutation({"row": "column", "column": "row"}),
        "complement": Permutation({"number": "4 - number"}),
        "numbers": Interchangeable("number"),
    },
)
DIAGONAL = "constraint forall (i in 2..3) (number_of[i, i] = number_of[1, 1]);"
BY_ROWS = Break("half-turn", "number", priority=["row", "column"])
IN_ROW_VIEWPOINT = Break("numbers", "row")


def solutions(text, solver):
    found = solve(Model.from_text(text), solver, all_solutions=True, time_limit=60).solutions
    return [{name: frozen(value) for name, value in each.items()} for each in found]


def test_derives_a_viewpoint_for_each_aspect_and_one_more():
    assert {name: (each.kind, each.indices) for name, each in GOLFERS.viewpoints.items()} == {
        "golfer": ("set", ("week", "group")),
        "week": ("set", ("golfer", "group")),
        "group": ("int", ("golfer", "week")),
        "bool": ("bool", ("golfer", "week", "group")),
    }


def test_says_where_a_value_symmetry_becomes_a_variable_symmetry():
    assert GOLFERS.actions("groups") == {
        "group": "value", "golfer": "variable", "week": "joint", "bool": "variable",
    }  # fmt: skip
    assert list(QEP.actions("transpose").values()) == ["joint", "joint", "variable", "variable"]
    assert QEP.actions("complement")["number"] == "value"


def test_refuses_the_papers_inconsistent_pair_and_says_why():
    with pytest.raises(InconsistentBreakingError) as raised:
        plan_breaking(QEP, "number", [BY_ROWS, IN_ROW_VIEWPOINT])
    message = str(raised.value)
    assert "'half-turn' in viewpoint 'number' reads row before column" in message
    assert "'numbers' in viewpoint 'row' reads column before row" in message
    assert "the priority (column, row, number) suits them all" in message


def test_the_refused_pair_does_lose_every_solution(gecode):
    first, second = (plan_breaking(QEP, "number", [each]) for each in (BY_ROWS, IN_ROW_VIEWPOINT))
    assert len(solutions(first.minizinc() + DIAGONAL, gecode)) == 3
    assert len(solutions(second.minizinc() + DIAGONAL, gecode)) == 1
    assert solutions(first.minizinc() + second.constraints() + DIAGONAL, gecode) == []


def test_derives_the_scan_that_makes_the_pair_consistent(solver):
    plan = plan_breaking(QEP, "number", [Break("half-turn", "number"), IN_ROW_VIEWPOINT])
    assert plan.priority == ("column", "row", "number")
    assert [step.scan for step in plan.steps] == [("column", "row"), ("column",)]
    (kept,) = solutions(plan.minizinc() + DIAGONAL, solver)
    assert kept["number_of"] == ((1, 3, 2), (2, 1, 3), (3, 2, 1))


def test_reverses_the_direction_in_the_01_viewpoint():
    breaks = [Break("golfers", "group"), Break("groups", "bool")]
    assert [step.direction for step in plan_breaking(GOLFERS, "group", breaks).steps] == [
        "<=",
        ">=",
    ]
    alike = [Break("golfers", "group", direction="<="), Break("groups", "bool", direction="<=")]
    with pytest.raises(InconsistentBreakingError, match=r"keeps the least .* keeps the greatest"):
        plan_breaking(GOLFERS, "group", alike)


def test_refuses_viewpoints_that_no_priority_reconciles():
    breaks = [Break("weeks", "group"), Break("weeks", "golfer")]
    with pytest.raises(InconsistentBreakingError, match="break one of the symmetries in another"):
        plan_breaking(GOLFERS, "group", breaks)


def test_explains_a_clash_of_three():
    breaks = [Break("weeks", "golfer"), Break("golfers", "group"), Break("all", "week")]
    problem = AssignmentProblem(
        GOLFERS.aspects, {**GOLFERS.symmetries, "all": Interchangeable("group")}
    )
    with pytest.raises(InconsistentBreakingError) as raised:
        plan_breaking(problem, "group", breaks)
    assert str(raised.value).count(" reads ") == 3


def tuples_of(solution, primary):
    """A solution of GOLFERS as its set of (golfer, week, group), counted from 0."""
    tests = {
        "golfer": lambda a, w, g: a + 1 in solution["golfer_set"][w][g],
        "week": lambda a, w, g: w + 1 in solution["week_set"][a][g],
        "group": lambda a, w, g: solution["group_of"][a][w] == g + 1,
        "bool": lambda a, w, g: solution["chosen"][a][w][g],
    }
    return frozenset(t for t in product(range(3), range(2), range(2)) if tests[primary](*t))


def golfer_classes():
    cells = list(product(range(3), range(2)))
    everything = [
        frozenset((*cell, g) for cell, g in zip(cells, groups, strict=True))
        for groups in product(range(2), repeat=6)
    ]
    moves = [
        lambda a, w, g: ((a + 1) % 3, w, g),
        lambda a, w, g: ((1, 0, 2)[a], w, g),
        lambda a, w, g: (a, 1 - w, g),
        lambda a, w, g: (a, w, g if w else 1 - g),
    ]
    return symmetry_classes(everything, [lambda x, f=f: frozenset(f(*t) for t in x) for f in moves])


def accepted_plans():
    """Every placing of the three breaks that is accepted, in each primary viewpoint in turn."""
    places = product(GOLFERS.viewpoints, repeat=3)
    settings = list(product(GOLFERS.viewpoints, ["<=", ">="]))
    for i, (golfers, weeks, groups) in enumerate(places):
        primary, direction = settings[(i + i // 8) % 8]
        breaks = [
            Break("golfers", golfers, direction=direction),
            Break("weeks", weeks),
            Break("groups", groups),
        ]
        try:
            yield plan_breaking(GOLFERS, primary, breaks)
        except InputError:
            continue


@pytest.mark.parametrize(
    "plan", list(accepted_plans()), ids=lambda plan: "-".join(s.viewpoint.name for s in plan.steps)
)
def test_every_accepted_plan_keeps_the_extreme_matrix_of_each_class(plan, gecode):
    order = [GOLFERS.names.index(aspect) for aspect in plan.priority]
    scan = sorted(product(range(3), range(2), range(2)), key=lambda t: [t[i] for i in order])
    step = plan.steps[0]
    extreme = max if (step.direction == "<=") != (step.viewpoint.name == "bool") else min
    leaders = {extreme(each, key=lambda x: [t in x for t in scan]) for each in golfer_classes()}
    kept = [tuples_of(each, plan.primary.name) for each in solutions(plan.minizinc(), gecode)]
    assert leaders <= set(kept)
    assert len(set(kept)) == len(kept) < 16


@pytest.mark.parametrize("viewpoint", ["room", "guest", "bool"])
def test_breaks_only_the_interchangeable_objects(viewpoint, gecode):
    problem = AssignmentProblem(
        [Aspect("guest", 3), Aspect("room", "2 + 2", single=True)],
        {"rooms": Interchangeable("room", among=(2, "2 + 2"))},
    )
    plan = plan_breaking(problem, "room", [Break("rooms", viewpoint)])
    renamings = [(0, 1, *order) for order in permutations((2, 3, 4))]
    least = {min(tuple(r[v] for v in x) for r in renamings) for x in product(range(1, 5), repeat=3)}
    assert sorted(each["room_of"] for each in solutions(plan.minizinc(), gecode)) == sorted(least)


def test_by_default_breaks_in_the_primary_viewpoint_where_it_can():
    assert [s.viewpoint.name for s in plan_breaking(GOLFERS, "group").steps] == ["group"] * 3
    assert [s.viewpoint.name for s in plan_breaking(GOLFERS, "week").steps] == [
        "week",
        "week",
        "bool",
    ]


TWO = [Aspect("a", 2), Aspect("b", 2)]


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: plan_breaking(GOLFERS, "grup"), "unknown viewpoint 'grup'"),
        (lambda: plan_breaking(GOLFERS, "group", [Break("x", "bool")]), "unknown symmetry 'x'"),
        (
            lambda: plan_breaking(GOLFERS, "group", [Break("groups", "week")]),
            "Theorem 2.*golfer, group, bool",
        ),
        (lambda: plan_breaking(GOLFERS, "group", priority=["week"]), "each of golfer, week, group"),
        (
            lambda: plan_breaking(GOLFERS, "group", priority=["group", "week", "golfer"]),
            "the given priority",
        ),
        (
            lambda: plan_breaking(QEP, "row", [Break("numbers", "row", ["row"])]),
            "each of column, number",
        ),
        (lambda: plan_breaking(QEP, "row", [Break("numbers", "row", direction="<")]), "<= or >="),
        (
            lambda: plan_breaking(QEP, "row", [Break("numbers", "row", prefix=("row", 1))]),
            "no prefix",
        ),
        (lambda: AssignmentProblem(TWO[:1]), "2 to 6 aspects"),
        (lambda: AssignmentProblem([*TWO, Aspect("a", 2)]), "'a' is used twice"),
        (lambda: AssignmentProblem([*TWO, Aspect("c", 0)]), "size of 1 or more"),
        (lambda: AssignmentProblem([*TWO, Aspect("my team", 2)]), "lower-case MiniZinc name"),
        (lambda: AssignmentProblem([*TWO, Aspect("bool", 2)]), "no keyword"),
        (lambda: AssignmentProblem(TWO, {"s": Interchangeable("c")}), "unknown aspect 'c'"),
        (lambda: AssignmentProblem(TWO, {"s": Interchangeable("a", per="a")}), "each once"),
    ],
)
def test_wrong_input_names_the_cause(call, cause):
    with pytest.raises(InputError, match=cause):
        call()
