import itertools
import threading

import pytest

from symbreak.engine import Model, measure, solve
from symbreak.engine.process import Cancelled
from tests.processes import ENDLESS
from tests.solvers import require

QUEENS = """
int: n = {n};
array[1..n] of var 1..n: q;
constraint forall(i, j in 1..n where i < j)(q[i] != q[j] /\\ abs(q[i] - q[j]) != j - i);
"""
SEARCH = ":: int_search(q, input_order, indomain_min)"

# Every way in which a model can hide a decision variable from the solver or the output.
HIDING = """
enum Colour = {red, green};
var 1..3: shown ::add_to_output;
var 1..3: hidden ::no_output;
var bool: unused;
var Colour: colour;
var set of 1..2: some;
array[1..2] of var 1..2: holes = [if i = 1 then _ else 2 endif | i in 1..2];
constraint shown <= hidden;
constraint let { var 1..4: free; } in free >= shown;
solve :: int_search([shown], input_order, indomain_max) satisfy;
output ["the same; \\("every" ++ "time")"];
"""


def test_counts_every_assignment_whatever_is_shown(solver):
    pairs = sum(a <= b for a, b in itertools.product(range(3), repeat=2))
    result = measure(Model.from_text(HIDING), solver)
    assert (result.status, result.solutions) == ("complete", pairs * 2 * 2 * 4 * 2)


@pytest.mark.parametrize("search", [SEARCH, "", ":: int_search(q[1..2], first_fail, indomain_max)"])
def test_counting_explores_the_tree_of_plain_enumeration(search):
    gecode = require("gecode", "native")
    model = Model.from_text(QUEENS.format(n=8) + f"solve {search} satisfy;")
    plain = solve(model, gecode).statistics
    result = measure(model, gecode)
    assert (result.solutions, result.failures, result.nodes) == (
        92, plain["failures"], plain["nodes"],
    )  # fmt: skip


def test_counting_keeps_gecodes_default_search_on_sets_and_booleans():
    gecode = require("gecode", "native")
    model = Model.from_text("""
        array[1..4] of var set of 1..5: s; array[1..4] of var bool: b;
        constraint forall(i, j in 1..4 where i < j)(card(s[i] intersect s[j]) = b[i] + b[j]);
        constraint forall(i in 1..4)(card(s[i]) = 2 + i mod 2) /\\ (b[1] xor b[2] xor b[3]);""")
    plain = solve(model, gecode)
    result = measure(model, gecode)
    assert (result.solutions, result.failures) == (
        len(plain.solutions),
        plain.statistics["failures"],
    )
    assert measure(model, require("gecode", "embedded")).solutions == result.solutions


@pytest.mark.slow
def test_a_model_may_declare_its_own_search_annotations(solver):
    search = "annotation afc_max; solve :: int_search(q, afc_max, indomain_min) satisfy;"
    assert measure(Model.from_text(QUEENS.format(n=6) + search), solver).solutions == 4


def test_fail_totals_are_the_same_on_both_engines():
    for n, first, status in ((7, False, "complete"), (3, True, "unsatisfiable")):
        model = Model.from_text(QUEENS.format(n=n) + f"solve {SEARCH} satisfy;")
        total = solve(model, require("gecode", "native")).statistics["failures"]
        result = measure(model, require("gecode", "embedded"), first)
        assert total > 0
        assert (result.status, result.failures) == (status, total)


def test_restarts_count_no_solution_twice(gecode):
    model = Model.from_text(QUEENS.format(n=7) + f"solve {SEARCH} :: restart_luby(2) satisfy;")
    assert measure(model, gecode).solutions == 40


def test_flags_leave_counts_exact_and_partial_totals_out():
    model = Model.from_text(QUEENS.format(n=7) + f"solve {SEARCH} satisfy;")
    # Plain Gecode's threads can lose solutions on a busy machine.
    assert measure(model, require("gecode-sb"), flags=["-p", "2"]).solutions == 40
    embedded = measure(model, require("gecode", "embedded"), flags=["-O1"])
    assert (embedded.solutions, embedded.failures) == (40, None)


def test_proves_the_optimum_or_stops_at_the_first_solution(solver):
    model = Model.from_text(QUEENS.format(n=6) + f"solve {SEARCH} maximize q[1];")
    best, first = measure(model, solver), measure(model, solver, first=True)
    assert (best.status, best.objective, best.solutions) == ("optimal", 5, None)
    assert (first.status, first.objective, first.best_objective) == ("satisfied", None, 2)
    assert best.failures >= first.failures > 0
    assert min(best.flatten_seconds, best.solve_seconds, best.peak_memory_mb) > 0


@pytest.mark.slow
def test_a_model_without_variables_has_one_solution(solver):
    assert measure(Model.from_text("int: n = 3;"), solver).solutions == 1
    assert measure(Model.from_text("constraint 1 > 2;"), solver).status == "unsatisfiable"


def test_a_time_out_has_no_partial_figures(solver):
    result = measure(Model.from_text(ENDLESS), solver, time_limit=1.5)
    assert (result.status, result.limit) == ("timeout", "time")
    assert {result.solutions, result.failures, result.nodes, result.solve_seconds} == {None}


@pytest.mark.slow
@pytest.mark.parametrize("engine", ["native", "embedded"])
def test_the_time_limit_covers_flattening(engine):
    slow = "int: n = sum(i, j, k in 1..5000 where i + j = -k)(1); var 0..n: x;"
    result = measure(Model.from_text(slow), require("gecode", engine), time_limit=0.5)
    assert (result.status, result.flatten_seconds) == ("timeout", None)


@pytest.mark.slow
@pytest.mark.parametrize("engine", ["native", "embedded"])
def test_the_memory_limit_stops_a_run(engine):
    large = "array[1..30000000] of var 1..9: x;"
    result = measure(Model.from_text(large), require("gecode", engine), memory_limit_mb=100)
    assert (result.status, result.limit) == ("error", "memory")
    assert "100 MB" in result.message


def test_a_solver_that_cannot_enumerate_says_so():
    highs = require("highs")
    model = Model.from_text("var 1..3: x; constraint x > 1;")
    assert "--first" in measure(model, highs).message
    assert measure(model, highs, first=True).status == "satisfied"


def test_a_cancelled_run_stops(gecode):
    cancel = threading.Event()
    threading.Timer(0.3, cancel.set).start()
    with pytest.raises(Cancelled):
        measure(Model.from_text(ENDLESS), gecode, cancel=cancel)
