"""The group is the full one, its generators are symmetries, and the emitted file loses nothing."""

import itertools

import numpy as np
import pytest
from sympy.combinatorics import Permutation, PermutationGroup

from symbreak.engine import Model
from symbreak.symmetry.detect import detect_symmetries
from symbreak.symmetry.groups import matching
from symbreak.symmetry.groups.refinement import Coloured
from symbreak.symmetry.mapping import Cell
from tests.solvers import require
from tests.symmetry.detect import models
from tests.symmetry.detect.oracle import judge
from tests.symmetry.detect.random_models import PLANTS, random_model
from tests.symmetry.detect.tiers import quick_only, seeds

pytest.importorskip("igraph")

BROKEN_COMPLETELY = {
    "colouring with enums", "queens", "queens with globals", "queens with distances",
    "queens on a board", "schur", "all interval", "necklace", "single variables", "equal tasks",
    "twin arrays",
}  # fmt: skip


@pytest.mark.parametrize("name", quick_only(models.SMALL, "queens"))
def test_small_models(name, gecode):
    text, order = models.SMALL[name]
    detection, solutions, classes, kept = judge(text, gecode)
    assert detection.group_order == order
    assert kept < solutions
    if name in BROKEN_COMPLETELY:
        assert kept == classes


@pytest.mark.parametrize("name", models.LARGE)
@pytest.mark.slow
def test_large_models(name, gecode):
    text, order = models.LARGE[name]
    assert detect_symmetries(Model.from_text(text), engine=gecode.engine).group_order == order


@pytest.mark.parametrize("name", ["colouring with enums", "bin packing with loads"])
@pytest.mark.slow
def test_embedded_engine(name):
    text, order = models.SMALL[name]
    assert judge(text, require("gecode", "embedded"))[0].group_order == order


@pytest.mark.parametrize(
    ("name", "array", "cells", "values"),
    [("colouring", "colour", 10, 3), ("latin square", "m", 16, 4)],
)
@pytest.mark.slow
def test_generators_generate_the_reported_order(name, array, cells, values, gecode):
    detection = detect_symmetries(Model.from_text(models.SMALL[name][0]), engine=gecode.engine)
    literals = [(Cell(array, i), value) for i in range(cells) for value in range(1, values + 1)]
    group = PermutationGroup(
        [
            Permutation([literals.index(generator.image(*literal)) for literal in literals])
            for generator in detection.generators
        ]
    )
    assert group.order() == detection.group_order


@pytest.mark.parametrize("seed", seeds(100, 200))
def test_random_models(seed, gecode):
    text, planted = random_model(seed)
    detection, solutions, _, _ = judge(text, gecode)
    # MiniZinc may fix or merge variables, and the planted group then acts on fewer of them.
    if planted > 1 and solutions and solutions > 1 and seed < len(PLANTS):
        assert detection.group_order % planted == 0


def test_guessing_swaps_stops_at_its_deadline_after_a_failure_too(monkeypatch):
    # A triangle and a square look alike to refinement. The first guess swaps a corner of each.
    edges = [(0, 2), (2, 4), (4, 0), (1, 3), (3, 5), (5, 6), (6, 1)]
    graph = Coloured(np.zeros(7, dtype=np.uint64), np.array(edges))
    assert list(matching.swaps(graph, 7))
    # On this clock there is time for that guess alone.
    monkeypatch.setattr(matching.time, "process_time", itertools.count().__next__)
    assert not list(matching.swaps(graph, 7, deadline=1))
