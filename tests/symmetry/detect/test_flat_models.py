"""The encoding and the rewriting of random FlatZinc, against brute force."""

import itertools
import random

import numpy as np
import pytest

from symbreak.symmetry.formula import digits, encoder
from symbreak.symmetry.formula.counting import with_counts_as_sums
from symbreak.symmetry.formula.flatzinc import read_flatzinc, variables_in
from symbreak.symmetry.formula.operands import Limits
from symbreak.symmetry.formula.rewriting import rewritten
from symbreak.symmetry.groups.extension import SymmetryTest
from symbreak.symmetry.mapping import Cell
from tests.symmetry.detect.flat_models import (
    MEANINGS,
    TYPES,
    as_flattened,
    on_constant_helpers,
    random_arithmetic,
    random_choice,
    random_digits,
    random_flat_model,
    random_ring,
    solutions_as_written,
    solutions_of,
)

pytest.importorskip("igraph")


LIMITS = [
    Limits(1024, 10_000),
    Limits(3, 2, mirrored=2),
    Limits(2, 8),
    Limits(1024, 2, equality=2, conflicts=2),
    Limits(1024, 2, drawn=0),
]


def some_and_many(make, some, many):
    return [
        pytest.param(make, range(some), id=f"some-{make.__name__}"),
        pytest.param(make, range(some, many), id=f"many-{make.__name__}", marks=pytest.mark.slow),
    ]


REWRITABLE = [
    *some_and_many(random_arithmetic, 120, 2500),
    *some_and_many(random_ring, 20, 200),
    *some_and_many(random_choice, 60, 600),
    *some_and_many(random_digits, 60, 600),
]


@pytest.fixture(autouse=True)
def _split_small_codes_too(monkeypatch):
    monkeypatch.setattr(digits, "MOST_TABULATED", 0)


@pytest.mark.parametrize(
    ("make", "seeds"), [*some_and_many(random_flat_model, 120, 2500), *REWRITABLE]
)
def test_every_generator_maps_solutions_to_solutions(make, seeds, monkeypatch):
    symmetric = 0
    for seed in seeds:
        model = make(seed)
        solutions = solutions_as_written(*model)
        for limits in LIMITS if solutions else ():
            monkeypatch.setattr(encoder, "choose_limits", lambda _, limits=limits: limits)
            test = SymmetryTest.of(as_flattened(*model))
            generators = test.graph.generators(np.zeros(len(test.points), dtype=np.intp))
            symmetric += bool(generators)
            for generator in map(test.points.symmetry, generators):
                images = {frozenset(generator.apply(dict(x)).items()) for x in solutions}
                assert images == solutions, (seed, limits, model)
    assert symmetric > len(seeds) * len(LIMITS) / 4


@pytest.mark.parametrize(("make", "seeds"), REWRITABLE)
def test_rewriting_keeps_the_solutions(make, seeds):
    changed = 0
    for seed in seeds:
        types, constraints = make(seed)
        model = read_flatzinc(as_flattened(types, constraints).text)
        del model.constraints[-3:]
        draft = rewritten(model, model.variables[:3])
        changed += {id(x) for x in draft} != {id(x) for x in model.constraints}
        used = {*draft.kept, *variables_in([x.arguments for x in draft])}
        domains = {x: draft.domain(x) or range(-30, 30) for x in draft.variables if x in used}
        found = solutions_of(domains, [x[:2] for x in draft], {x: x.name for x in draft.kept})
        assert found == solutions_as_written(types, constraints), (seed, types, constraints)
    assert changed > len(seeds) / 2


def test_counts_as_sums_have_the_same_solutions():
    tried = 0
    for seed in range(500):
        types, constraints = random_flat_model(seed)
        if any(name.endswith(("loads", "nvalue")) for name, _ in constraints):
            model = read_flatzinc(as_flattened(types, constraints).text)
            sums = with_counts_as_sums(model)
            domains = {x: types.get(x.name, ("bool", [0, 1]))[1] for x in sums.variables}
            parts = [x[:2] for x in sums.constraints if "probe" not in x.name]
            assert not any(name.endswith(("loads", "nvalue")) for name, _ in parts)
            shown = {x: x.name for x in model.variables if x.name[0] != "h"}
            assert solutions_of(domains, parts, shown) == solutions_as_written(types, constraints)
            tried += 1
    assert tried > 20


@pytest.mark.parametrize("is_ring", [False, True])
def test_a_chain_of_definitions_deeper_than_the_stack(is_ring):
    types = dict.fromkeys(["b0", "b1", *(f"h{i}" for i in range(1500))], TYPES["b"][0])
    constraints = [("bool_not", [f"h{i + 1}", f"h{i}"]) for i in range(1499)]
    constraints += [("bool_not", ["h0" if is_ring else "b0", "h1499"])]
    constraints += [("bool_clause", [["h0", "b1"], []])]
    # In the chain h0 is b0, so the two decisions can change places. In the ring b0 is free.
    test = SymmetryTest.of(as_flattened(types, constraints))
    (generator,) = test.graph.generators(np.zeros(len(test.points), dtype=np.intp))
    image = (Cell("b0"), 0) if is_ring else (Cell("b1"), 1)
    assert test.points.symmetry(generator).image(Cell("b0"), 1) == image


def test_constraints_on_helpers_that_turn_out_to_be_constants():
    for name, seed in itertools.product(MEANINGS, range(8)):
        model = on_constant_helpers(name, random.Random(seed))
        assert SymmetryTest.of(as_flattened(*model)).graph.order() == 12, (name, seed)
