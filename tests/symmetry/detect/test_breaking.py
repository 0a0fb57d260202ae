"""Each way of breaking is chosen where it should be, and keeps the least of every class."""

from math import factorial

import pytest

from symbreak.engine import Model
from symbreak.symmetry.breaking.parts import Part
from symbreak.symmetry.detect import detect_symmetries
from symbreak.symmetry.groups import peeling
from tests.solvers import require
from tests.symmetry.detect.least import judge_least
from tests.symmetry.detect.planted_models import planted_model
from tests.symmetry.detect.tiers import quick_only, seeds

pytest.importorskip("igraph")

MACHINES = """
    set of int: Machine = 1..3; array[Machine] of var 0..1: used;
    array[Machine, 1..2] of var 0..2: load;
    constraint forall(m in Machine)(used[m] = 1 <-> sum(load[m, ..]) > 0);
    constraint sum(load[.., 1]) = 2 /\\ sum(load[.., 2]) = 3;
    solve :: seq_search([
      int_search(reverse(used), input_order, indomain_min),
      int_search(array1d(load), first_fail, indomain_max)
    ]) satisfy;
"""
GRAPH = """
    array[1..4, 1..4] of var 0..1: adj;
    constraint forall(i in 1..4)(adj[i, i] = 0) /\\ forall(i, j in 1..4)(adj[i, j] = adj[j, i]);
    constraint forall(i in 1..4)(sum(adj[i, ..]) in 1..2);
"""
TOURNAMENT = """
    array[1..4, 1..4] of var bool: beats; constraint forall(i in 1..4)(not beats[i, i]);
    constraint forall(i, j in 1..4 where i < j)(beats[i, j] xor beats[j, i]);
    constraint exists(i in 1..4)(sum(beats[i, ..]) = 3);
"""
MATRIX = """
    array[1..2, 1..4] of var 1..3: m;
    constraint sum(j in 1..4)(m[1, j] = m[2, j]) = 1;
    constraint forall(i in 1..2)(exists(j, k in 1..4 where j < k)(m[i, j] != m[i, k]));
"""
RECORDS = """
    type Job = record(var 1..2: machine, var 0..1: start); array[1..3] of Job: job;
    constraint forall(i, j in 1..3 where i < j)(
      job[i].machine != job[j].machine \\/ job[i].start != job[j].start
    );
"""

# A model, words from the findings, a piece of the constraints, and whether one a class is left.
CASES = {
    "arrays that move together": (MACHINES, "changes to `load`", "forall(i in Machine", True),
    "vertices": (GRAPH, "vertices of the graph `adj`", "sb_graph_values(0..1, adj)", True),
    "optional values": (
        "enum Room = {A, B, C}; array[1..3] of var opt Room: room;"
        "constraint occurs(room[1]) -> room[2] != room[3];",
        "values A, B, C of `room`",
        "sb_precede_chain(Room, room)",
        False,
    ),
}
SLOW_CASES = {
    "a triangle of a matrix": (
        "array[1..5, 1..5] of var bool: e;"
        "constraint forall(i, j in 1..5 where i >= j)(not e[i, j]);"
        "constraint forall(i, j, k in 1..5 where i < j /\\ j < k)(e[i,j] + e[j,k] + e[i,k] < 3);",
        "vertices of the graph `e`",
        "sb_graph(e)",
        False,
    ),
    "vertices, largest first": (
        GRAPH + "solve :: int_search(array1d(adj), input_order, indomain_max) satisfy;",
        "complement",
        "sb_graph(array2d(",
        False,
    ),
    "a directed graph": (TOURNAMENT, "vertices", "sb_digraph(beats)", False),
    "successors": (
        'include "alldifferent.mzn"; array[1..5] of var 1..5: next;'
        "constraint alldifferent(next) /\\ forall(i in 1..5)(next[i] != i /\\ next[next[i]] != i);",
        "both indices and values of `next`",
        "sb_",
        False,
    ),
    "a table of an operation": (
        "array[1..3, 1..3] of var 1..3: m;"
        "constraint forall(i, j in 1..3)(m[m[i, j], j] = i /\\ m[i, i] = i);"
        "constraint exists(i, j in 1..3)(m[i, j] != i);",
        "both indices and values of `m`",
        "sb_",
        False,
    ),
    "rows, columns and values": (MATRIX, "rows and columns", "sb_rows_columns_values(", False),
    "rows whose first cells differ": (
        'include "alldifferent.mzn"; array[1..3, 0..1] of var 1..4: m;'
        "constraint alldifferent(m[.., 0]) /\\ forall(i in 1..3)(m[i, 0] <= m[i, 1]);"
        "solve :: int_search(array1d(m), input_order, indomain_max) satisfy;",
        "rows of `m`",
        "strictly_decreasing([m[i,0] | i in 1..3])",
        False,
    ),
    "equal groups": (
        "array[1..2, 1..4] of var 1..2: group;"
        "constraint forall(r in 1..2, g in 1..2)(sum(p in 1..4)(group[r, p] = g) = 2);"
        "constraint forall(p, q in 1..4 where p < q)(sum(r in 1..2)(group[r,p] = group[r,q]) <= 2);"
        "constraint exists(p, q in 1..4 where p < q)(forall(r in 1..2)(group[r,p] != group[r,q]));",
        "round of equal groups",
        "sb_equal_partitions(1..2, group)",
        False,
    ),
    "equal groups by a global": (
        'include "global_cardinality.mzn"; array[1..3, 1..4] of var 1..2: group;'
        "constraint forall(r in 1..3)(global_cardinality(group[r, ..], [1, 2], [2, 2]));"
        "constraint forall(p, q in 1..4 where p < q)(sum(r in 1..3)(group[r,p] = group[r,q]) < 3);",
        "round of equal groups",
        "sb_equal_partitions(1..2, group)",
        False,
    ),
    "groups of any size": (
        "array[1..3, 1..4] of var 1..2: group;"
        "constraint forall(p, q in 1..4 where p < q)(sum(r in 1..3)(group[r,p] = group[r,q]) < 3);",
        "in each row of `group` alone",
        "forall(a in 1..3)(sb_precede_chain(",
        False,
    ),
    "triples": (
        "array[1..3] of var set of 1..6: triple; constraint forall(t in triple)(card(t) = 3);"
        "constraint forall(i, j in 1..3 where i < j)(card(triple[i] intersect triple[j]) <= 1);",
        "system of triples",
        "sb_triple_system(1..6, triple)",
        True,
    ),
    "sets that may share more": (
        "array[1..3] of var set of 1..4: triple; constraint forall(t in triple)(card(t) = 3);"
        "constraint forall(i, j in 1..3 where i < j)(card(triple[i] intersect triple[j]) <= 2);",
        "values 1..4 of `triple`",
        "sb_precede_chain(1..4, triple)",
        False,
    ),
    "days with their rooms, as values": (
        "array[1..3] of var 0..5: slot; constraint slot[1] div 3 != slot[2] div 3;"
        "constraint slot[2] != slot[3];",
        "and so are those groups",
        "sb_precede_wreath([| 0, 1, 2 | 3, 4, 5 |], slot)",
        True,
    ),
    "days with their rooms, as variables": (
        "array[1..3, 1..2] of var 0..3: talk; constraint forall(d in 1..3)(sum(talk[d, ..]) <= 3);",
        "within each row of `talk`",
        "forall(a in 1..3)(increasing(",
        True,
    ),
    "a matrix kept in a list": (
        "array[0..7] of var 0..2: x;"
        "constraint forall(i in 0..3)(x[2 * i] + 2 * x[2 * i + 1] <= 3);"
        "solve :: int_search([x[i] | i in [4, 5, 0, 1, 6, 7, 2, 3]], input_order, indomain_min)"
        "satisfy;",
        "parts of `x` can change places",
        "sb_lex_lesseq(",
        True,
    ),
    "a torus": (
        "array[0..4, 0..2] of var bool: t; constraint sum(t) = 3;"
        "constraint forall(i in 0..4, j in 0..2)(t[i, j] -> not t[(i + 1) mod 5, j]);",
        "`t`",
        "sb_lex_le",
        False,
    ),
    "values in two arrays": (
        "var 1..4: first; array[1..2] of var 1..4: rest;"
        "constraint rest[1] != first /\\ (rest[2] = first \\/ rest[2] != rest[1]);"
        "solve :: int_search([first], input_order, indomain_min) satisfy;",
        "changes to `rest`",
        "sb_lex_lesseq(",
        True,
    ),
    "values that are never used": (
        "array[1..2] of var 1..4: x; array[1..4] of var 0..1: open;"
        "constraint forall(v in 1..4)(x[1] = v -> open[v] = 1) /\\ x[1] != x[2] /\\ sum(open) = 2;",
        "changes to `open`",
        "exists(",
        True,
    ),
    "values beside a constant": (
        "array[1..4] of var 1..3: x; constraint x[1] = 3 /\\ x[2] != x[3] /\\ x[3] != x[4];",
        "values 1..3 of `x`",
        "sb_precede_chain(1..3, [x[2], x[3], x[4]])",
        False,
    ),
    "zero and the halls": (
        "int: k = 3; array[1..3] of var 0..k: hall; constraint hall[1] > 0;"
        "constraint hall[1] != hall[2] /\\ (hall[2] = 0 -> hall[3] = 0);",
        "values 1..3 of `hall`",
        "sb_precede_chain(1..k, hall)",
        True,
    ),
    "a search on negated variables": (
        "array[1..3] of var 0..3: x; constraint sum(x) <= 5;"
        "solve :: int_search([-v | v in x], input_order, indomain_min) satisfy;",
        "variables of `x`",
        "decreasing(x)",
        True,
    ),
    "enums, largest first": (
        "enum E = {P, Q, R}; array[E, 1..2] of var E: x;"
        "constraint forall(e in E)(x[e, 1] != x[e, 2]) /\\ exists(e, f in E)(x[e, 1] != x[f, 1]);"
        "solve :: int_search(array1d(x), input_order, indomain_max) satisfy;",
        "rows of `x`",
        "sb_precede_chain(reverse(E), ",
        False,
    ),
    "floats that follow": (
        "array[1..3] of var 1..2: bin; array[1..2] of var 0.0..2.0: load;"
        "constraint forall(b in 1..2)(load[b] = sum(i in 1..3)(0.25 * i * (bin[i] = b)));",
        "changes to `load`",
        "sb_precede_chain(1..2, bin)",
        True,
    ),
}


def check(case, gecode, **options):
    text, said, call, is_complete = case
    judged = judge_least(text, gecode, **options)
    assert said in judged.said
    assert call in judged.calls
    assert judged.kept == judged.classes if is_complete else judged.kept < judged.solutions
    return judged


@pytest.mark.parametrize("name", quick_only(CASES | SLOW_CASES, *CASES))
def test_the_expected_constraints_keep_the_least_of_each_class(name, gecode):
    check((CASES | SLOW_CASES)[name], gecode)


def test_fields_of_records():
    check((RECORDS, "`job.machine`", "job[i].machine", False), require("gecode", "embedded"))


@pytest.mark.slow
@pytest.mark.parametrize("name", ["arrays that move together", "enums, largest first"])
def test_the_newest_minizinc_reads_the_constraints(name):
    check((CASES | SLOW_CASES)[name], require("gecode", "embedded"))


@pytest.mark.slow
@pytest.mark.parametrize(
    "case",
    [
        (GRAPH, "vertices", "sb_graph_values_complete(", True),
        (TOURNAMENT, "vertices", "sb_digraph_complete(", True),
        (MATRIX, "rows", "sb_rows_columns_values_complete(", True),
    ],
    ids=["graph", "digraph", "matrix"],
)
def test_gecode_sb_gets_the_complete_predicates(case, gecode):
    # At these sizes they have decompositions too, so no propagator need be built.
    check(case, gecode, solver="gecode-sb")


@pytest.fixture
def always_peel(monkeypatch):
    monkeypatch.setattr(peeling, "_SMALLEST_CELL", 3)
    monkeypatch.setattr(peeling, "_FEWEST_EDGES", 0)


@pytest.mark.parametrize("seed", seeds(28, 70))
def test_planted_models(seed, gecode, request):
    if seed % 3 == 0:
        request.getfixturevalue("always_peel")
    judged = judge_least(planted_model(seed), gecode)
    assert judged.kept < judged.solutions or judged.classes == judged.solutions


@pytest.mark.slow
def test_the_judge_sees_a_tie_broken_the_wrong_way(gecode, monkeypatch):
    right = Part.is_left
    monkeypatch.setattr(
        Part, "is_left", lambda part, a, b: right(part, a, b) != (part.block.grid.ndim == 2)
    )
    with pytest.raises(AssertionError, match="lost"):
        judge_least(MACHINES, gecode)


def test_large_interchangeable_sets_need_two_generators_each(gecode):
    text = """
        array[1..12, 1..40] of var 0..1: m;
        constraint forall(i, k in 1..12 where i < k)(sum(j in 1..40)(m[i, j] * m[k, j]) <= 3);
        constraint forall(i in 1..12)(sum(m[i, ..]) = 9);
    """
    detection = detect_symmetries(Model.from_text(text), engine=gecode.engine)
    assert detection.group_order == factorial(12) * factorial(40)
    assert len(detection.generators) == 4
    assert detection.symmetries[0].constraints == ("sb_lex2(m)",)


def test_helpers_that_move_alone_are_not_counted(gecode, always_peel):
    text = """
        array[1..4] of var 1..3: x;
        constraint let { array[1..5] of var 0..2: h } in sum(h) = sum(v in x)(v * v);
    """
    detection = detect_symmetries(Model.from_text(text), engine=gecode.engine)
    assert detection.group_order == factorial(4)


@pytest.mark.slow
@pytest.mark.parametrize("choice", ["indomain_min", "indomain_max"])
def test_a_reflection_of_many_values_is_not_listed(choice, gecode):
    text = f"""
        array[1..3] of var 2..14: x; constraint abs(x[1] - x[2]) + 2 * abs(x[2] - x[3]) = 7;
        solve :: int_search(x, input_order, {choice}) satisfy;
    """
    judged = judge_least(text, gecode)
    assert "reverse(set2array(" in judged.calls
    assert judged.kept == judged.classes == judged.solutions // 2
