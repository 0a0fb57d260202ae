"""SBDS, SBDD and LDSB against symmetry classes found by brute force."""

import functools
import itertools
import random
import re
from pathlib import Path

import pytest

from symbreak.engine import Model, ModelError, flatten, measure, solve
from tests.mzn import classes

LIMIT = 60
COMPLETE = ["sb_sbds", "sb_sbdd"]
ORDERS = [
    "input_order, indomain_min",
    "first_fail, indomain_max",
    "dom_w_deg, indomain_median",
    "random, indomain_random",
]
QUEENS = """
    int: n = {n}; set of int: N = 1..n; array[N] of var N: x;
    constraint forall(i, j in N where i < j)(
        x[i] != x[j] /\\ x[i] + i != x[j] + j /\\ x[i] - i != x[j] - j);
"""
REFLECTIONS = "sb_variable_symmetry(reverse(N)), sb_value_symmetry(reverse(N))"
TRANSPOSE = "sb_general_symmetry(array2d(N, N, [v | i, v in N]), array2d(N, N, [i | i, v in N]))"
SQUARE = f"{REFLECTIONS}, {TRANSPOSE}"


# Search decides which member of a class is kept.
assert_complete = functools.partial(classes.assert_complete, least=False)
assert_sound = functools.partial(classes.assert_sound, least=False)


def model_of(body, search, goal="satisfy"):
    if "random," in search:
        body = f'include "gecode.mzn";\n{body}'
    return Model.from_text(f'include "sb_search.mzn";\n{body}\nsolve :: {search} {goal};')


def kept_by(solver, body, search, args=()):
    result = solve(model_of(body, search), solver, time_limit=LIMIT, args=args)
    assert result.status == "complete"
    assert not result.warnings
    return [tuple(solution["x"]) for solution in result.solutions]


def queens(n):
    return [
        x
        for x in itertools.permutations(range(1, n + 1))
        if len({v + i for i, v in enumerate(x)}) == len({v - i for i, v in enumerate(x)}) == n
    ]


def reverse(x):
    return x[::-1]


def complement(x):
    return tuple(len(x) + 1 - v for v in x)


def transpose(x):
    return tuple(x.index(v) + 1 for v in sorted(x))


@pytest.mark.parametrize("order", ORDERS)
@pytest.mark.parametrize("method", COMPLETE)
def test_queens_keeps_one_of_each_class_in_any_order(gecode_sb, method, order):
    kept = kept_by(gecode_sb, QUEENS.format(n=8), f"{method}(x, {order}, [{SQUARE}])")
    assert len(kept) == 12
    assert_complete(kept, queens(8), [reverse, complement, transpose])


@pytest.mark.parametrize("args", [("-p", "2"), ("--fzn-flags", "-c-d 50 -a-d 50")])
@pytest.mark.parametrize("method", COMPLETE)
def test_threads_and_recomputation_change_nothing(gecode_sb, method, args):
    search = f"{method}(x, first_fail, indomain_min, [{SQUARE}])"
    kept = kept_by(gecode_sb, QUEENS.format(n=8), search, args)
    assert_complete(kept, queens(8), [reverse, complement, transpose])


def test_the_manuals_example_keeps_12_solutions(gecode_sb):
    page = (Path(__file__).parents[2] / "docs" / "propagators.md").read_text()
    example = re.search(r"```text\n(include .*?)```", page, re.DOTALL)[1]
    assert measure(Model.from_text(example), gecode_sb, time_limit=LIMIT).solutions == 12


def test_the_driver_counts_classes_and_sbds_fails_least(gecode_sb):
    def run(search):
        return measure(model_of(QUEENS.format(n=9), search), gecode_sb, time_limit=LIMIT)

    plain = run("int_search(x, input_order, indomain_min)")
    sbds, sbdd = (run(f"{m}(x, input_order, indomain_min, [{SQUARE}])") for m in COMPLETE)
    assert (plain.solutions, sbds.solutions, sbdd.solutions) == (352, 46, 46)
    assert sbds.failures < sbdd.failures < plain.failures


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("method", COMPLETE)
def test_random_generators_on_offset_indices_and_negative_values(gecode_sb, method, seed):
    draw = random.Random(seed)
    perm, values = draw.sample(range(5), 5), [-1, 0, 1]
    image = dict(zip(values, draw.sample(values, 3), strict=True))
    symmetries = (
        f"sb_variable_symmetry({perm}), sb_value_symmetry(array1d(-1..1, {list(image.values())}))"
    )
    search = f"{method}(x, {ORDERS[seed]}, [{symmetries}])"
    kept = kept_by(gecode_sb, "array[0..4] of var {-1, 0, 1, 5}: x;", search)
    maps = [lambda x: tuple(x[p] for p in perm), lambda x: tuple(image.get(v, v) for v in x)]
    assert_complete(kept, itertools.product([*values, 5], repeat=5), maps)


@pytest.mark.parametrize("method", [*COMPLETE, "sb_ldsb"])
def test_interchangeable_variables_and_values(gecode_sb, method):
    symmetries = "sb_interchangeable_variables({1, 2, 4}), sb_interchangeable_values(2..4)"
    search = f"{method}(x, random, indomain_random, [{symmetries}])"
    kept = kept_by(gecode_sb, "array[1..4] of var 1..4: x;", search)
    maps = [
        lambda x: (x[1], x[0], x[2], x[3]),
        lambda x: (x[3], x[1], x[2], x[0]),
        lambda x: tuple({2: 3, 3: 2}.get(v, v) for v in x),
        lambda x: tuple({2: 4, 4: 2}.get(v, v) for v in x),
    ]
    check = assert_complete if method in COMPLETE else assert_sound
    check(kept, itertools.product(range(1, 5), repeat=4), maps)
    assert len(kept) < 4**4 / 4


@pytest.mark.parametrize("order", ORDERS)
def test_ldsb_keeps_every_class(gecode_sb, order):
    kept = kept_by(gecode_sb, QUEENS.format(n=8), f"sb_ldsb(x, {order}, [{REFLECTIONS}])")
    assert len(kept) < 92
    assert_sound(kept, queens(8), [reverse, complement])


@pytest.mark.parametrize("method", ["sb_sbds", "sb_ldsb"])
@pytest.mark.parametrize(
    ("body", "symmetries", "count"),
    [
        ("enum C = {a, b, c}; array[C] of var C: x;", "sb_interchangeable_values(C)", 5),
        ("enum C = {a, b}; array[C] of var C: x;", "sb_value_symmetry(array1d(C, [b, a]))", 2),
        ("array[1..2] of var bool: x;", "sb_variable_symmetry([2, 1])", 3),
        ("array[1..2, 1..2] of var 0..1: x;", "sb_interchangeable_variables(1..4)", 5),
        ("array[1..3] of var 1..3: x = [_, 2, _];", "sb_variable_symmetry([3, 2, 1])", 6),
        (
            "var 1..3: a; var 1..3: b; array[int] of var int: x = [a, a, b, b];",
            "sb_variable_symmetry([4, 3, 2, 1])",
            6,
        ),
        ("array[1..2] of var 1..2: x;", "", 4),
        ("array[1..2] of var 1..2: x;", "sb_value_symmetry([1, 2])", 4),
        ("array[1..0] of var 1..2: x; var 1..3: y;", "sb_interchangeable_values(1..2)", 3),
        ("array[1..2] of var 1..2: x; var 1..3: y;", "sb_interchangeable_values(1..2)", 6),
    ],
)
def test_every_kind_of_array(gecode_sb, method, body, symmetries, count):
    search = f"{method}(x, input_order, indomain_min, [{symmetries}])"
    assert measure(model_of(body, search), gecode_sb, time_limit=LIMIT).solutions == count


def weighted_queens(method, weights, order, with_cost=True):
    body = f"""{QUEENS.format(n=7)}
        array[N] of int: w = {weights};
        var int: cost = sum(i in N)(w[i] * x[i]);"""
    symmetries = REFLECTIONS
    if with_cost:
        symmetries = """
            sb_symmetry_with_cost(
                sb_variable_symmetry(reverse(N)), cost, sum(i in N)(w[i] * x[n + 1 - i])),
            sb_symmetry_with_cost(
                sb_value_symmetry(reverse(N)), cost, sum(i in N)(w[i] * (n + 1 - x[i])))"""
    return model_of(body, f"{method}(x, {order}, [{symmetries}])", "minimize cost")


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("method", COMPLETE)
def test_costs_keep_the_optimum_of_an_objective_that_is_not_symmetric(gecode_sb, method, seed):
    weights = random.Random(seed).sample(range(-20, 40), 7)
    best = min(sum(w * v for w, v in zip(weights, x, strict=True)) for x in queens(7))
    result = measure(weighted_queens(method, weights, ORDERS[seed]), gecode_sb, time_limit=LIMIT)
    assert (result.status, result.objective) == ("optimal", best)


@pytest.mark.parametrize("method", COMPLETE)
def test_without_its_cost_such_a_symmetry_loses_the_optimum(gecode_sb, method):
    def optimum(with_cost):
        model = weighted_queens(method, [-9, 0, 0, 0, 0, 0, 1], ORDERS[0], with_cost)
        return measure(model, gecode_sb, time_limit=LIMIT).objective

    assert optimum(True) == min(x[6] - 9 * x[0] for x in queens(7)) < optimum(False)


@pytest.mark.parametrize("method", COMPLETE)
def test_a_cost_cuts_off_exactly_the_later_assignments_that_are_no_better(gecode_sb, method):
    # The rotation is not its own inverse, so a condition in the wrong direction would show.
    rotation = "sb_symmetry_with_cost(sb_variable_symmetry([2, 3, 1]), x[3] - x[1], x[1] - x[2])"
    search = f"{method}(x, input_order, indomain_min, [{rotation}])"
    expected = [
        (a, b, c)
        for a, b, c in itertools.product(range(3), repeat=3)
        if not ((b, c, a) < (a, b, c) and a - b <= c - a)
    ]
    assert kept_by(gecode_sb, "array[1..3] of var 0..2: x;", search) == expected


@pytest.mark.parametrize("method", COMPLETE)
def test_other_solvers_refuse(solver, method):
    model = model_of("array[1..2] of var 1..2: x;", f"{method}(x, input_order, indomain_min, [])")
    with pytest.raises(ModelError, match=f"{method}: only the solver gecode-sb"):
        flatten(model, solver)


def sbds(symmetry, order="input_order, indomain_min", method="sb_sbds"):
    return f"{method}(x, {order}, [{symmetry}])"


@pytest.mark.parametrize(
    ("search", "message"),
    [
        (sbds("sb_variable_symmetry([1, 1, 2])"), "is not a permutation"),
        (sbds("sb_variable_symmetry([2, 1])"), "maps 2 variables, but the search has 3"),
        (sbds("sb_value_symmetry([2, 3])"), "is not a permutation"),
        (sbds("sb_general_symmetry([|1, 1|], [|1, 1|])"), "not a permutation of the pairs"),
        (sbds("sb_general_symmetry([|1, 1|], [|2, 1|])"), "maps 1 variables"),
        (sbds("sb_general_symmetry([|1, 1|], [|1|])"), "different index sets"),
        (sbds("sb_interchangeable_variables(2..4)"), "position 4, outside 1..3"),
        (sbds("sb_interchangeable_values(1..30)"), "too many to list"),
        (sbds("first_fail"), "first_fail is not a symmetry"),
        (sbds("sb_symmetry_with_cost(sb_interchangeable_values(1..2), 0, 0)"), "takes one"),
        (sbds("", "input_order, indomain_split"), "value choice indomain_split is not one of"),
        (sbds("", "indomain_min, first_fail"), "variable choice indomain_min is not one of"),
        (sbds("sb_variable_symmetry([2, 3, 1])", method="sb_ldsb"), "its own inverse"),
        (
            sbds("sb_general_symmetry([|3|2|1|], [|1|1|1|])", method="sb_ldsb"),
            "needs sb_sbds or sb_sbdd",
        ),
        (f"seq_search([int_search([y], input_order, indomain), {sbds('')}])", "must come first"),
        ("sb_sbds([z], input_order, indomain_min, [])", "domains are too large"),
    ],
)
def test_a_mistake_is_named(gecode_sb, search, message):
    model = model_of("array[1..3] of var 1..30: x; var 1..2: y; var int: z;", search)
    with pytest.raises(ModelError, match=message):
        solve(model, gecode_sb, all_solutions=False, time_limit=LIMIT)
