"""The group does not depend on the way in which a model is written.

Each order here follows from the model's meaning. The small models are also solved, by the solver's
own constraints, to see that each generator maps solutions to solutions.
"""

from math import factorial

import numpy as np
import pytest

from symbreak.engine import Model, solve
from symbreak.engine.process import Limits
from symbreak.symmetry.formula.flattening import flatten_for_detection
from symbreak.symmetry.groups.extension import SymmetryTest
from symbreak.symmetry.mapping import Cell

pytest.importorskip("igraph")

WIDE = "array[1..3] of var 1..5000: x;"
ITEMS = "array[1..4] of int: w = [120, 180, 300, 700]; array[1..4] of var 1..3: bin;"
LOADS = f"{ITEMS} array[1..3] of var int: t = [sum(i in 1..4)(w[i] * (bin[i] = b)) | b in 1..3];"
PAIRS = "i, j in 1..3 where i < j"
WORD = "array[1..5] of var 1..3: x;"
SPARE = "array[1..3] of var 0..2: t; var 0..3: p; constraint sum(t) = 3;"
CODED = (
    "array[1..2, 1..3] of var bool: b; array[1..2] of var 0..3: bin;"
    "constraint forall(j in 1..3)(sum(b[.., j]) <= 1);"
    "constraint forall(i in 1..2)(bin[i] = sum(j in 1..3)(j * b[i, j])"
)
LESSONS = (
    "array[1..150] of var 1..6: room; array[1..150] of var 1..45: t;"
    "solve minimize sum(i in 1..150)(i * t[i]);"
)
BY_HAND = (
    f"{SPARE} constraint let {{ var 1..3: j }} in (p in 1..3 -> j = p) /\\ (p in 1..3 \\/ j = 1)"
)

# Models whose solutions can be listed.
SMALL = {
    "differences of totals": (f"{LOADS} constraint forall({PAIRS})(abs(t[i] - t[j]) <= 500);", 6),
    "a sum of differences": (f"{LOADS} solve minimize sum({PAIRS})(abs(t[i] - t[j]));", 6),
    "squares of differences": (f"{LOADS} solve minimize sum({PAIRS})(pow(t[i] - t[j], 2));", 6),
    "a difference that has two uses": (
        f"{LOADS} constraint forall(i in 1..3)"
        "(abs(t[i] - t[i mod 3 + 1]) != 60 \\/ bin[1] = bin[2]);"
        f"solve minimize sum({PAIRS})(abs(t[i] - t[j]));",
        6,
    ),
    "a lopsided difference": (f"{LOADS} solve minimize sum({PAIRS})(abs(t[i] - t[j] - 60));", 1),
    "a chain of equal sums": (
        "array[1..5] of int: w = [1, 2, 3, 4, 5]; array[1..5] of var 1..3: bin;"
        "function var int: load(int: b) = sum(i in 1..5)(w[i] * (bin[i] = b));"
        "constraint forall(b in 1..2)(load(b) = load(b + 1));",
        6,
    ),
    "generators with a variable condition": (
        f"{ITEMS} solve minimize sum(b in 1..3)(max(i in 1..4 where bin[i] = b)(w[i]) default 0);",
        6,
    ),
    "an index that may miss": (f"{SPARE} constraint p > 0 -> t[p] >= 1;", 6),
    "a miss that is an index": (f"{SPARE} constraint p > 0 -> [7, 2, 5][t[p] + 1] >= 5;", 12),
    "a miss among values that are alike": (
        "array[1..3] of var 1..3: p; array[1..3] of var 0..3: q;"
        "constraint forall(j in 1..3)(q[j] > 0 -> p[q[j]] = j) /\\ count(q, 0) = 1;",
        36,
    ),
    "a miss that picks a bin": (
        "array[1..2] of var 1..3: bin; array[1..3] of var 0..2: t; var 0..2: p;"
        "constraint sum(t) = 3 /\\ (p > 0 -> t[bin[p]] >= 2) /\\ bin[1] != bin[2];",
        12,
    ),
    "a miss in a branch": (f"{SPARE} solve minimize if p = 0 then 3 else 2 * t[p] endif;", 6),
    "a miss with a default": (f"{SPARE} solve maximize t[p] default 1;", 6),
    "two indices that may miss": (
        "array[1..2, 1..3] of var 0..1: m; var 0..2: i; var 0..3: j;"
        "constraint sum(m) = 2 /\\ (i > 0 -> m[i, j] = 1) /\\ (i = 0 <-> j = 0);",
        12,
    ),
    "an index inside a constructor": (
        "enum M = {A, B, C}; enum X = {None} ++ On(M); var X: x; array[M] of var 0..2: t;"
        "constraint sum(t) = 3 /\\ (x != None -> t[On^-1(x)] >= 1);",
        6,
    ),
    "a fallback that matters": (f"{BY_HAND} /\\ t[j] != 1;", 2 * 2),
    "a fallback that matters as an index": (f"{BY_HAND} /\\ [7, 2, 5][t[j] + 1] >= 5;", 2 * 2),
    "an optional Boolean and its opposite": (
        "array[1..2] of var opt 1..2: x; var bool: b;"
        "constraint occurs(x[1]) != occurs(x[2]) /\\ (b -> exists(i in 1..2)(x[i] = 1));",
        2,
    ),
    "an optional array": ("array[1..2] of var opt 1..3: x; constraint alldifferent(x);", 12),
    "a word with no symbol twice running": (
        f"{WORD} constraint"
        " regular(x, 5, 3, [|2, 3, 4|0, 3, 4|5, 0, 4|2, 3, 0|0, 3, 4|], 1, 2..5);",
        12,
    ),
    "a rising word, reversed and renamed": (
        "array[1..5] of var 0..2: x; constraint"
        " regular(x, 3, 0..2, array2d(1..3, 0..2, [1, 2, 3, 0, 2, 3, 0, 0, 3]), 1, 1..3);",
        2,
    ),
    "a word that reads one way": (
        "array[1..5] of var 1..2: x; constraint regular(x, 3, 2, [|2, 1|3, 0|3, 1|], 1, 1..3);",
        1,
    ),
    "windows": ("array[1..6] of var 0..1: x; constraint sliding_sum(1, 3, 3, x);", 2),
    "cardinalities": (f"{WORD} constraint global_cardinality(x, [1, 2, 3], [2, 1, 2]);", 240),
    "bounded cardinalities": (
        f"{WORD} constraint global_cardinality_closed(x, [1, 2, 3], [1, 0, 1], [3, 3, 3]);",
        240,
    ),
    "bins": (f"{ITEMS} constraint bin_packing_capa([800, 700, 800], bin, w);", 2),
    "loads": (f"{ITEMS} solve minimize max(bin_packing_load(bin, w));", 6),
    "different but for 0": ("array[1..3] of var 0..3: x; constraint alldifferent_except_0(x);", 36),
    "a number of values": ("array[1..4] of var 1..3: x; constraint nvalue(x) = 2;", 144),
    "a tour with the same cost both ways": (
        "array[1..5] of var 1..5: s; constraint circuit(s);"
        "solve minimize sum(i in 1..5)([abs(i * i * i - j * j * j) mod 11 | j in 1..5][s[i]]);",
        2,
    ),
    "a tour with one-way costs": (
        "array[1..5] of var 1..5: s; constraint circuit(s);"
        "solve minimize sum(i in 1..5)([(i * i * j + 3 * j * j) mod 11 | j in 1..5][s[i]]);",
        1,
    ),
    "vehicles in a giant tour": (
        "array[1..8] of var 1..8: s; array[1..8] of var 1..3: v; constraint circuit(s);"
        "constraint forall(k in 1..3)(s[5 + k] = 3 + k mod 3 /\\ v[2 + k] = k /\\ v[5 + k] = k);"
        "constraint forall(i in 1..5)(v[i] = v[s[i]]) /\\ s[1] != 2;",
        6,
    ),
    "vehicles that may end anywhere": (
        "array[1..8] of var 1..8: s; array[1..8] of var 1..3: v; constraint circuit(s);"
        "constraint forall(k in 1..3)(s[5 + k] = 3 + k mod 3 /\\ v[2 + k] = k /\\ v[5 + k] = k);"
        "constraint forall(i in 1..2)(v[i] = v[s[i]]) /\\ s[1] != 2;",
        3,
    ),
    "squares in a square": (
        "array[1..3] of int: n = [1, 2, 3]; array[1..3] of var 0..4: x; array[1..3] of var 0..4: y;"
        "constraint diffn(x, y, n, n);"
        "constraint forall(i in 1..3)(x[i] + n[i] <= 5 /\\ y[i] + n[i] <= 5);",
        8,
    ),
    "cells that define each other": (
        "array[1..5] of var bool: on;"
        "constraint forall(i in 1..5)(on[i] = not (on[i mod 5 + 1] \\/ on[(i + 3) mod 5 + 1]));",
        10,
    ),
    "stock around a ring": (
        "array[1..4] of var -2..2: w; constraint let { array[1..4] of var 0..3: d } in "
        "forall(i in 1..4)(d[i mod 4 + 1] = d[i] + w[i]);",
        16,
    ),
    "runs around a ring": (
        "array[1..5] of var bool: on; constraint let { array[1..5] of var 0..2: run } in "
        "forall(i in 1..5)(run[i mod 5 + 1] = (run[i] + 1) * on[i]);",
        5,
    ),
    "maxima around a ring": (
        "array[1..4] of var 0..3: w; constraint let { array[1..4] of var 0..5: d } in "
        "forall(i in 1..4)(d[i] = max(w[i], d[i mod 4 + 1] - 1)) /\\ sum(d) = 7;",
        4,
    ),
    "a ring with one small store": (
        "array[1..4] of var 0..3: w; constraint let { array[1..4] of var 0..5: d } in "
        "forall(i in 1..4)(d[i] = max(w[i], d[i mod 4 + 1] - 1)) /\\ sum(d) = 7 /\\ d[2] <= 2;",
        1,
    ),
    "depths in a forest": (
        "array[1..3] of var 1..3: p; constraint let { array[1..3] of var 0..2: d } in "
        "forall(i in 1..3)(d[i] = (p[i] != i) * (d[p[i]] + 1));",
        6,
    ),
    "a graph with no cycle": (
        "array[1..3] of var bool: ns; array[1..6] of var bool: es;"
        "constraint dag([1, 1, 2, 2, 3, 3], [2, 3, 1, 3, 1, 2], ns, es);",
        6,
    ),
    "a number that names a bit": (f"{CODED} /\\ sum(b[i, ..]) = 1);", 12),
    "a number that may name no bit": (f"{CODED} /\\ sum(b[i, ..]) <= 1);", 12),
    "a number that adds up bits": (f"{CODED} /\\ sum(b[i, ..]) <= 2);", 2),
    "machines as an axis": (
        "array[1..3] of var 0..2: s; array[1..3] of var 1..3: m;"
        "constraint diffn(s, m, [1, 2, 3], [1, 1, 1]); solve minimize sum(s);",
        6,
    ),
    "a task that needs two machines": (
        "array[1..3] of var 0..2: s; array[1..3] of var 1..3: m;"
        "constraint diffn(s, m, [1, 2, 3], [2, 1, 1]); solve minimize sum(s);",
        1,
    ),
    "time slots": (
        "array[1..4] of var 1..4: t; constraint cumulative(t, [1, 1, 1, 1], [2, 3, 4, 5], 7);",
        24,
    ),
    "machines for optional tasks": (
        "array[1..2, 1..3] of var opt 1..2: s; constraint forall(i in 1..2)"
        "(count(m in 1..3)(occurs(s[i, m])) = 1);"
        "constraint forall(m in 1..3)(disjunctive(s[.., m], [1, 2]));"
        "constraint cumulative(array1d(s), [1, 1, 1, 2, 2, 2], [1 | i in 1..6], 2);",
        6,
    ),
}

LARGE = {
    "a weighted product": (f"{WIDE} constraint 3 * x[1] * x[2] * x[3] <= 100000000;", 6),
    "nested maxima": (f"{WIDE} constraint max(x[1], max(x[2], x[3])) + sum(x) = 7000;", 6),
    "a minimum inside a maximum": (f"{WIDE} solve minimize max(x[1], min(x[2], x[3]));", 2),
    "partial sums": (
        f"{WIDE} constraint let {{ array[1..3] of var 0..15000: s }} in s[1] = x[1] /\\ "
        "forall(i in 2..3)(s[i] = s[i - 1] + x[i]) /\\ s[3] mod 7 = 0;",
        6,
    ),
    "floats": (
        f"{ITEMS} array[1..3] of var 0.0..9.0: f;"
        "constraint forall(b in 1..3)(f[b] = sum(i in 1..4)(w[i] / 1000 * (bin[i] = b)));"
        f"solve minimize sum({PAIRS})(abs(f[i] - f[j]));",
        6,
    ),
    "queens with distances": (
        "array[1..24] of var 1..24: q; constraint alldifferent(q);"
        "constraint forall(i, j in 1..24 where i < j)(abs(q[i] - q[j]) != j - i);",
        8,
    ),
    "many equalities": (
        "array[1..40] of var 1..12: x;"
        "solve maximize sum(i, j in 1..40 where i < j)((i * i + j) * (x[i] = x[j]));",
        factorial(12),
    ),
    "a symmetric matrix of distances": (
        "array[1..14, 1..14] of int: d = array2d(1..14, 1..14, [abs(i - j) | i, j in 1..14]);"
        "array[1..14] of var 1..14: p; constraint alldifferent(p);"
        "solve minimize sum(i, j in 1..14 where i < j)"
        "((1 + (i < 4) + (j < 4) + max(i, 3) * max(j, 3)) * d[p[i], p[j]]);",
        12,
    ),
    "pairs as numbers": (
        f"{LESSONS} constraint t[1] = 7 /\\ room[2] = 3;"
        "constraint alldifferent(i in 1..150)(6 * t[i] + room[i]);",
        factorial(5),
    ),
    "pairs whose numbers overlap": (
        f"{LESSONS} constraint alldifferent(i in 1..150)(4 * t[i] + room[i]);",
        1,
    ),
    "a large table": (
        "array[1..30] of var 1..40: x; array[int, 1..2] of int: t = array2d(1..1558, 1..2,"
        "  [[a, b][k] | a, b in 1..40, k in 1..2 where a != b /\\ a + b > 3]);"
        "constraint forall(i in 1..29)(table([x[i], x[i + 1]], t));",
        2 * 2 * factorial(38),
    ),
}


QUICK = {
    "a symmetric matrix of distances", "an index that may miss", "a fallback that matters",
}  # fmt: skip


def cases(models):
    return [x if x in QUICK else pytest.param(x, marks=pytest.mark.slow) for x in models]


def examined(text, solver):
    model = Model.from_text(f'include "globals.mzn"; {text}')
    flattened = flatten_for_detection(model, solver, Limits(), every_kind=True)
    assert not flattened.is_decomposed
    return model, flattened.decisions, SymmetryTest.of(flattened)


@pytest.mark.parametrize("name", cases(SMALL))
def test_small_models(name, gecode):
    text, order = SMALL[name]
    model, decisions, test = examined(text, gecode)
    assert test.graph.order() == order
    solutions = {
        frozenset(
            (Cell(decision.name, position), value)
            for decision in decisions
            for position, value in enumerate(decision.values_in(solution))
        )
        | {(Cell("cost"), solution.get("cost", 0))}
        for solution in solve(model.without_optimisation("cost"), gecode).solutions
    }
    assert solutions
    for generator in test.graph.generators(np.zeros(len(test.points), dtype=np.intp)):
        symmetry = test.points.symmetry(generator)
        assert {frozenset(symmetry.apply(dict(x)).items()) for x in solutions} == solutions


@pytest.mark.parametrize("name", cases(LARGE))
def test_large_models(name, gecode):
    text, order = LARGE[name]
    assert examined(text, gecode)[2].graph.order() == order


@pytest.mark.slow
def test_constraints_of_a_solvers_own_library(gecode):
    text = """
        include "globals.mzn"; include "gecode.mzn"; array[1..4] of var 1..3: x; var 1..2: i;
        constraint regular(x[1..2], 2, 3, [|1, 2, 2|2, 0, 0|], 1, 1..2) /\\ x[i] != 2;
        constraint table(x[1..2], [|1, 2|2, 1|1, 3|]) /\\ x[3] != x[4];
    """
    flattened = flatten_for_detection(Model.from_text(text), gecode, Limits())
    assert flattened.is_decomposed
    assert SymmetryTest.of(flattened).graph.order() == 12
