"""What holds for the library as a whole: its documentation, its coverage and its portability."""

import functools
import importlib
import re
from pathlib import Path

import pytest

from benchmarks.flattening import USUAL, model_of
from symbreak.engine import Model, flatten, solve
from tests.mzn.cases import Draw, SetVar, draw_arguments
from tests.mzn.harness import check_extreme_solutions
from tests.mzn.running import TIME_LIMIT
from tests.mzn.terms import variables_of
from tests.solvers import require
from tools.make_reference import FIELDS, pages, read_library

ENTRIES = read_library()
# The search annotations and the test for the solver have tests of their own.
CONSTRAINTS = [entry for entry in ENTRIES if entry.is_constraint]


@functools.cache
def declared(name):
    """Everything that the test modules beside this one list under a name."""
    files = sorted(Path(__file__).parent.glob("test_*.py"))
    modules = (importlib.import_module(f"tests.mzn.{file.stem}") for file in files)
    return [item for module in modules for item in getattr(module, name, ())]


def covers(test, name, on_sets):
    is_called = name == test.name or re.search(rf"\b{name}\(", test.call or "")
    return is_called and (not on_sets or any(draws_sets(test, kind) for kind in test.kinds))


def draws_sets(test, kind):
    drawn = (draw_arguments(test.arguments, Draw(seed, kind)) for seed in range(5))
    return any(isinstance(v, SetVar) for arguments in drawn for v in variables_of(arguments))


@pytest.mark.parametrize("path", pages(), ids=lambda path: path.name)
def test_the_generated_pages_are_current(path):
    is_current = path.read_text("utf-8") == pages()[path]
    assert is_current, "run `python tools/make_reference.py`"


def test_the_reader_finds_every_public_name():
    sources = "".join(p.read_text("utf-8") for p in Path(__file__).parents[2].glob("mzn/*.mzn"))
    called = set(re.findall(r"\b(sb_(?!internal_)\w+)\(", sources))
    assert called == {entry.name for entry in ENTRIES}


def test_every_public_name_is_documented():
    bare = [o.signature for entry in ENTRIES for o in entry.overloads if not o.prose]
    assert bare == []
    lacking = {e.name: set(FIELDS) - e.overloads[0].fields.keys() for e in CONSTRAINTS}
    assert {name: fields for name, fields in lacking.items() if fields} == {}


def test_every_public_predicate_has_a_meaning_test():
    untested = {
        (overload.name, "on sets" if overload.on_sets else "")
        for entry in CONSTRAINTS
        for overload in entry.overloads
        if not any(covers(m, overload.name, overload.on_sets) for m in declared("MEANINGS"))
    }
    assert untested == set()


def test_every_documented_strength_is_measured():
    unmeasured = {
        (overload.name, claim[0])
        for entry in CONSTRAINTS
        for overload in entry.overloads
        if (claim := re.match("GAC|bounds", overload.fields.get("Strength", "")))
        and not any(
            covers(s, overload.name, overload.on_sets) and s.level in ("GAC", claim[0])
            for s in declared("STRENGTHS")
        )
    }
    assert unmeasured == set()


def test_the_examples_are_true(gecode):
    assert [entry.name for entry in CONSTRAINTS if entry.example is None] == []
    calls = [call for entry in CONSTRAINTS for call in entry.example]
    lines = [f"var bool: b{k}; constraint b{k} <-> ({call});" for k, call in enumerate(calls)]
    model = Model.from_text("\n".join(['include "symbreak.mzn";', *lines]))
    (solution,) = solve(model, gecode, time_limit=TIME_LIMIT).solutions
    assert [call for k, call in enumerate(calls) if solution[f"b{k}"] != (k % 2 == 0)] == []


@pytest.mark.parametrize(
    ("name", "engine"),
    [
        ("gecode", "native"),
        pytest.param("gecode", "embedded", marks=pytest.mark.slow),
        ("chuffed", None),
    ],
)
def test_every_predicate_compiles_beside_globals_without_a_warning(name, engine):
    text = 'include "globals.mzn";\n' + model_of(CONSTRAINTS, USUAL.shrunk())
    assert (
        flatten(Model.from_text(text), require(name, engine), time_limit=TIME_LIMIT).warnings == ()
    )


@pytest.mark.parametrize("file", sorted({entry.file for entry in CONSTRAINTS}))
def test_each_file_can_be_included_alone(gecode, file):
    text = model_of([entry for entry in CONSTRAINTS if entry.file == file], USUAL.shrunk())
    assert flatten(Model.from_text(text), gecode, time_limit=TIME_LIMIT).warnings == ()


def test_every_predicate_solves_on_highs():
    first_of_each = {meaning.name: meaning for meaning in reversed(declared("MEANINGS"))}
    check_extreme_solutions(require("highs"), first_of_each.values())
