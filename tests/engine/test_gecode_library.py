"""The solver library that mends Debian's Gecode, against MiniZinc's own decompositions."""

import re

import pytest

from symbreak.engine import Model, flatten, solve
from symbreak.engine.engines import GECODE_LIBRARY, get_engine
from tests.solvers import require

X = "array[-1..1] of var -1..2: x; "
Y = "array[2..4] of var 1..4: y; "
B = "array[0..2] of var bool: b; var bool: r; "
S = "array[1..2] of var set of 1..3: s; "

# The file of the library, the declarations, and a constraint that uses the file.
CASES = [
    ("all_different_int", X, "all_different(x)"),
    ("all_equal_int", X, "all_equal(x)"),
    ("among", X, "among(x[0], x, {1, 2})"),
    ("arg_max_int", X, "arg_max(x) = x[0]"),
    ("arg_min_int", Y, "arg_min(y) = y[3]"),
    ("at_least_int", X, "at_least(2, x, 1)"),
    ("at_most_int", X, "at_most(1, x, 1)"),
    ("bin_packing", Y, "bin_packing(3, array1d(y), [1, 2, 2])"),
    ("bin_packing_capa", Y, "bin_packing_capa(array1d(2..3, [2, 3]), array1d(y), [1, 2, 2])"),
    ("bin_packing_load", X + Y, "bin_packing_load(x, [y[2] - 2, y[3] - 2], [1, 2])"),
    ("circuit", X + Y, "circuit(x) /\\ circuit(y)"),
    ("count_eq", X, "count_eq(x, x[0], x[1])"),
    ("count_eq_reif", X + "var bool: r;", "r = count_eq(x, x[0], x[1])"),
    ("cumulative", Y, "cumulative(array1d(y), [1, 2, 2], [2, 2, 1], 3)"),
    ("decreasing_bool", B, "decreasing(b)"),
    ("decreasing_int", X, "decreasing(x)"),
    ("diffn", X + Y, "diffn([x[0], x[1]], [y[2], y[3]], [1, 2], [2, 3])"),
    ("disjoint", S, "disjoint(s[1], s[2])"),
    ("disjunctive_strict", Y, "disjunctive_strict(array1d(y), [1, 2, 1])"),
    ("global_cardinality", X, "global_cardinality(x, [1, 2], [x[0], 1])"),
    ("global_cardinality_closed", X, "global_cardinality_closed(x, [1, 2], [x[0], 1])"),
    ("global_cardinality_low_up", X, "global_cardinality(x, [1, 2], [0, 1], [1, 2])"),
    ("global_cardinality_low_up_closed", X, "global_cardinality_closed(x, [1, 2], [0, 1], [1, 2])"),
    ("increasing_bool", B, "increasing(b)"),
    ("increasing_int", X, "increasing(x)"),
    ("int_set_channel", Y + "array[1..2] of var set of 2..4: s;", "int_set_channel(y, s)"),
    ("inverse", Y + "array[1..3] of var 0..5: z;", "inverse(y, z)"),
    ("inverse", "array[-1..1] of var 1..5: f; array[2..4] of var -2..2: g;", "inverse(f, g)"),
    ("inverse_set", S + "array[2..3] of var set of 0..2: t;", "inverse_set(s, t)"),
    ("lex_less_bool", B, "lex_less(b, [b[2], r])"),
    ("lex_less_int", X + Y, "lex_less([x[0], x[1]], y)"),
    ("lex_lesseq_bool", B, "lex_lesseq([b[2], r], b)"),
    ("lex_lesseq_int", X + Y, "lex_lesseq(y, [x[0], x[1]])"),
    ("link_set_to_booleans", B + "var set of 0..2: s;", "link_set_to_booleans(s, b)"),
    ("member_bool", B, "member(b, r)"),
    ("member_bool_reif", B, "r = member([b[0], b[1]], b[2])"),
    ("member_int", X + Y, "member(x, y[2])"),
    ("member_int_reif", X + "var bool: r;", "r = member([x[0], x[1]], x[-1])"),
    ("nvalue", X, "nvalue(x[0], x)"),
    ("partition_set", S, "partition_set(s, 1..3)"),
    ("regular", Y, "regular(y, 2, 4, [|1, 2, 0, 1|2, 0, 1, 1|], 1, {2})"),
    ("sort", X + Y, "sort(x, y)"),
    ("table_bool", B, "table(array1d(b), [|true, false, true|false, false, true|])"),
    ("table_bool_reif", B, "r = table(array1d(b), [|true, false, true|false, false, true|])"),
    ("table_int", X, "table(array1d(x), [|1, 2, 0|-1, 2, 2|])"),
    ("table_int_reif", X + "var bool: r;", "r = table(array1d(x), [|1, 2, 0|-1, 2, 2|])"),
    ("value_precede_int", X, "value_precede(2, -1, x)"),
    ("value_precede_set", S, "value_precede(1, 2, s)"),
]
# MiniZinc 2.6.4 has no decomposition of these, or a wrong one.
DEFINITIONS = {
    "table_bool_reif": "r = (not b[1] /\\ b[2])",
    "lex_less_bool": "b[0] < b[2] \\/ (b[0] = b[2] /\\ b[1] < r)",
    "lex_less_int": "x[0] < y[2] \\/ (x[0] = y[2] /\\ x[1] <= y[3])",
    "lex_lesseq_bool": "b[2] < b[0] \\/ (b[2] = b[0] /\\ r <= b[1])",
    "lex_lesseq_int": "y[2] < x[0] \\/ (y[2] = x[0] /\\ y[3] < x[1])",
}


def _global_of(constraint):
    """Its own file compiles in a third of the time that `globals.mzn` takes."""
    name = re.search(r"(\w+)\(", constraint)[1]
    return "globals" if name == "arg_min" else name  # In 2.6.4 that file does not stand alone.


@pytest.fixture
def mended():
    solver = require("gecode", "native")
    if not get_engine("native").mended_gecode:
        pytest.skip("this Gecode's own library is sound")
    return solver


def test_every_file_has_a_case():
    files = {path.stem.removeprefix("fzn_") for path in GECODE_LIBRARY.glob("fzn_*.mzn")}
    assert files == {name for name, _, _ in CASES}


@pytest.mark.parametrize(("name", "declarations", "constraint"), CASES, ids=[c[0] for c in CASES])
def test_a_native_constraint_means_what_its_decomposition_means(
    mended, name, declarations, constraint
):
    def solutions(posted, args):
        text = f'include "{_global_of(constraint)}.mzn"; {declarations} constraint {posted};'
        return {str(s) for s in solve(Model.from_text(text), mended, args=args).solutions}

    expected = solutions(DEFINITIONS.get(name, constraint), ["-G", "std"])
    assert expected
    assert solutions(constraint, []) == expected


def test_globals_compile_to_native_propagators_without_warnings(mended):
    text = """include "globals.mzn"; array[1..4] of var 1..5: x;
        constraint all_different(x) /\\ value_precede(1, 2, x) /\\ lex_lesseq(x[1..2], x[3..4]);
        constraint table(x[1..2], [|1, 2|1, 3|3, 4|]);"""
    flat = flatten(Model.from_text(text), mended)
    for native in (
        "gecode_all_different_int",
        "gecode_precede",
        "array_int_lq",
        "gecode_table_int",
    ):
        assert f"constraint {native}(" in flat.text
    assert flat.warnings == ()
