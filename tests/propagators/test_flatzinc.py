"""How gecode-sb reads FlatZinc: the channels that it leaves out, and malformed calls."""

import re

import pytest

from tests.propagators.running import run_flatzinc

CHANNELS = """
    var bool: a :: output_var; var bool: b :: output_var; var bool: c :: output_var;
    var 0..1: i :: var_is_introduced :: is_defined_var;
    var 0..1: j :: var_is_introduced :: is_defined_var;
    {declarations}
    constraint bool2int(a, i); constraint bool2int(b, j);
    {items}
"""
SATISFY = "solve satisfy;"


def run(solver, flatzinc):
    return run_flatzinc(solver.executable, flatzinc, "-s")


def printed(solver, items, declarations=""):
    return run(solver, CHANNELS.format(declarations=declarations, items=items)).stdout


def test_a_sum_of_booleans_needs_no_channels(gecode_sb):
    stdout = printed(gecode_sb, f"constraint int_lin_eq([1, 1], [i, j], 1); {SATISFY}")
    assert re.findall(r"(?:solutions|propagators)=(\d+)", stdout) == ["4", "1"]


@pytest.mark.parametrize(
    ("constraint", "solutions"),
    [
        ("int_le(i, j)", 6),
        ("int_lt(i, j)", 2),
        ("int_ne(i, 0)", 4),
        ("bool2int(c, i)", 4),
        ("bool2int(true, i)", 4),
        ("bool2int(c, 1)", 4),
        ("int_eq_reif(i, j, c)", 4),
        ("all_different_int([i, j])", 4),
        ("int_lt(i, i)", 0),
    ],
)
def test_a_channel_stays_if_a_constraint_uses_its_integer(gecode_sb, constraint, solutions):
    stdout = printed(gecode_sb, f"constraint {constraint}; {SATISFY}")
    assert re.findall(r"solutions=(\d+)", stdout) == [str(solutions)]


def test_a_channel_stays_for_the_output_the_search_and_the_objective(gecode_sb):
    shown = "array[1..1] of var int: k :: output_array([1..1]) = [i];"
    pairs = re.findall(r"a = (\w+);.*?\[(\d)\]", printed(gecode_sb, SATISFY, shown), re.DOTALL)
    assert sorted(pairs) == [("false", "0")] * 4 + [("true", "1")] * 4
    search = "solve :: int_search([i], input_order, indomain_max, complete) satisfy;"
    assert re.findall(r"a = (\w+)", printed(gecode_sb, search)) == ["true"] * 4 + ["false"] * 4
    assert re.findall(r"a = (\w+)", printed(gecode_sb, "solve maximize i;"))[-1] == "true"


@pytest.mark.parametrize(
    ("item", "message"),
    [
        ("constraint sb_internal_native_lex([x]); solve satisfy;", "takes 2 arguments"),
        (
            "constraint sb_internal_native_general_lex_leader([x], [1, 2], [1], [1]);"
            "solve satisfy;",
            "mismatch",
        ),
        (
            "constraint sb_internal_native_least_graph([x], 3, 3, [], true); solve satisfy;",
            "mismatch",
        ),
        (
            "constraint sb_internal_native_least_variables([x], [2], true); solve satisfy;",
            "mismatch",
        ),
        ("solve :: sb_internal_dynamic_search([x], 1) satisfy;", "malformed"),
    ],
)
def test_malformed_flatzinc_is_an_error(gecode_sb, item, message):
    result = run(gecode_sb, f"var 1..2: x; {item}")
    assert result.returncode == 1
    assert message in result.stderr
