"""Variables that a declared symmetry does not name."""

import pytest

from tests.symmetry.check.models import check, counts, marked

X = "array[1..3] of var 1..2: x;"
CHANNEL = """
array[1..2, 1..3] of var bool: z;
constraint forall(i in 1..3, v in 1..2)(z[v, i] <-> x[i] = v);
"""
SLACK = """
array[1..2] of var 0..3: room;
constraint forall(v in 1..2)(room[v] >= sum(i in 1..3)(x[i] = v));
"""


def test_another_viewpoint_follows():
    assert counts(check(X + CHANNEL + marked("z[1, 1]"), "values:x")) == ("complete", 8, 4, 4, 0)


def test_two_symmetries_may_name_different_viewpoints():
    text = X + CHANNEL + marked("x[1] = 1 /\\ x[2] = 1")
    assert counts(check(text, "values:x", "columns:z")) == ("complete", 8, 2, 2, 0)


def test_a_defined_array_can_be_named():
    text = "array[1..4] of var 0..1: x; array[1..2, 1..2] of var int: m = array2d(1..2, 1..2, x);"
    assert counts(check(text, "rows:m", "columns:m"))[1:3] == (16, 7)


def test_an_independent_decision_stays_and_is_not_lost_from_view():
    text = X + "var 1..3: y; constraint y > 1;"
    assert counts(check(text + marked("x[1] = 1"), "values:x")) == ("complete", 16, 8, 8, 0)
    result = check(text + marked("x[1] = 1 /\\ y = 2"), "values:x")
    assert counts(result) == ("unsound", 16, 8, 4, 4)
    assert result.witness.solution.values["y"] == 3
    assert "`y`" in result.notes[0]


@pytest.mark.parametrize("symmetries", [["reverse:x"], []], ids=["declared", "detected"])
def test_helpers_of_the_marked_constraints_are_left_out(symmetries):
    if not symmetries:
        pytest.importorskip("igraph")
    text = """
    array[1..3] of var 1..2: x; constraint x[2] = 1; constraint x[1] + x[3] < 4;
    var int: gap; array[1..2] of var bool: b; var set of 1..2: s;
    predicate positive(var int: gap) = gap >= 0;
    """ + marked("gap = x[3] - x[1] /\\ b[1]", "b[1] -> positive(gap) /\\ x[1] in s")
    result = check(text, *symmetries)
    assert counts(result) == ("complete", 3, 2, 2, 0)
    assert "`b`, `gap`, `s`" in result.notes[-1]


def test_a_variable_that_the_output_shows_is_no_helper():
    text = X + 'var 1..2: y; output ["\\(y)"];' + marked("x[1] = 1 /\\ y = x[2]")
    assert check(text, "values:x").verdict == "unsound"


def test_a_variable_that_must_move_is_fine_while_all_its_values_are_kept():
    result = check(X + SLACK + marked("x[1] = 1"), "values:x")
    assert counts(result) == ("complete", 8, 4, 4, 0)
    assert "`room`" in result.notes[0]
    assert check(X + SLACK + marked("x[1] < x[2]"), "values:x").verdict == "unsound"


@pytest.mark.parametrize(("order", "verdict"), [("<=", "sound"), ("<", "unsound")])
def test_a_verdict_that_depends_on_how_it_moves_waits_until_it_is_named(order, verdict):
    text = X + SLACK + marked(f"room[1] {order} room[2]")
    undecided = check(text, "values:x")
    assert counts(undecided) == ("unknown", None, None, None, None)
    assert "`room`" in undecided.reason
    assert check(text, "values:x+variables:room").verdict == verdict
    assert check(text, "values:x", helpers="room").passed


def test_a_variable_that_spoils_the_symmetry_is_not_passed_over():
    text = X + "var 1..2: y; constraint y <= x[1];" + marked("x[1] = 1")
    assert check(text, "values:x").verdict == "unknown"


def test_an_objective_that_is_only_bounded_counts_at_its_best():
    text = X + "var 0..12: cost; constraint cost >= 2 * x[1] + x[3]; solve minimize cost;"
    assert counts(check(text + marked("x[1] <= x[3]"), "reverse:x")) == ("complete", 8, 6, 6, 0)
    assert check(text + marked("x[1] >= x[3]"), "reverse:x").witness.kind == "lost-best"


def test_optional_variables_are_compared():
    text = X + "var opt 1..1: y; constraint absent(y) \\/ x[2] = 1;"
    assert counts(check(text + marked("x[1] <= x[3]"), "reverse:x")) == ("complete", 12, 9, 9, 0)
    result = check(text + marked("occurs(y) \\/ x[2] = 2"), "reverse:x")
    assert "y = <>;" in result.witness.solution.dzn
