"""The whole solver under AddressSanitizer and UBSan, on the built-in problems."""

import re

import pytest

from symbreak.engine import Model, flatten
from symbreak.engine.paths import data_dir
from symbreak.problems import generate_model
from tests.propagators.classes import SMALL
from tests.propagators.running import run_flatzinc

pytestmark = pytest.mark.slow

EVERY_PROPAGATOR = """
    include "symbreak.mzn";
    array[1..3] of var 1..3: x; array[1..3] of var 1..3: y; array[1..3] of var set of 1..3: s;
    constraint sb_allperm_lesseq(x, y) /\\ sb_anti_multiset_lesseq(x, y)
        /\\ sb_multiset_lesseq(x, y) /\\ sb_lex_leader(y, [2, 3, 1]) /\\ sb_precede(1, 2, y)
        /\\ sb_precede_chain([1, 2, 3], x) /\\ sb_precede_chain([1, 2, 3], s)
        /\\ sb_precede(1, 3, [s[3], s[2], s[1]]);
"""
# Before its first solution, Gecode 6.2's branch and bound passes on a null that it does not read.
NO_BEST_YET = re.compile(
    r".*/gecode/search/(seq|par)/bab\.hpp:\d+:\d+: runtime error: reference binding to null .*\n"
)


@pytest.fixture(scope="module")
def sanitized(build_checked):
    return build_checked(data_dir("propagators") / "src" / "main.cpp", sanitized=True)


def run(executable, flatzinc, *flags, leaks=False):
    # Gecode's own parser and branchers do not free all that they allocate at the start.
    env = {"ASAN_OPTIONS": f"detect_leaks={int(leaks)}"}
    return run_flatzinc(executable, flatzinc, "-s", *flags, timeout=120, env=env)


def assert_runs_clean(sanitized, gecode_sb, text, *flags):
    flatzinc = flatten(Model.from_text(text), gecode_sb).text
    checked, plain = run(sanitized, flatzinc, *flags), run(gecode_sb.executable, flatzinc)
    assert (checked.returncode, NO_BEST_YET.sub("", checked.stderr)) == (0, "")
    assert re.search("^=====(=====|UNSAT)", checked.stdout, re.MULTILINE)
    counts = [re.findall(r"solutions=(\d+)", result.stdout) for result in (checked, plain)]
    assert counts[0] == counts[1] != []


@pytest.mark.parametrize(
    ("problem", "variant", "settings"),
    [
        ("molnar", "allperm", {"max_entry": 6}),
        ("lee-code", "anti-multiset", {"length": 5, "size": 6}),
        ("queens", "general", {"n": 8}),
        ("all-interval", "ldsb", {"n": 8}),
        ("all-interval", "sbdd", {"n": 8}),
        ("car-sequencing", "sbds", {"cars": 10}),
        ("car-sequencing", "sbdd", {"cars": 10}),
    ],
)
def test_problem(sanitized, gecode_sb, problem, variant, settings):
    assert_runs_clean(sanitized, gecode_sb, generate_model(problem, variant, settings))


@pytest.mark.parametrize("flags", [(), ("-p", "2"), ("-c-d", "1")])
def test_every_propagator_and_sbds_however_spaces_are_copied(sanitized, gecode_sb, flags):
    assert_runs_clean(sanitized, gecode_sb, EVERY_PROPAGATOR, *flags)
    assert_runs_clean(sanitized, gecode_sb, generate_model("queens", "sbds", {"n": 8}), *flags)


def test_search_leaks_nothing(sanitized, gecode_sb):
    model = Model.from_text(generate_model("queens", "sbds", {"n": 9}))
    flatzinc = flatten(model, gecode_sb).text
    reports = [run(sanitized, flatzinc, "-node", nodes, leaks=True) for nodes in ("20", "2000")]
    brief, long = (re.findall(r"leaked in (\d+) allocation", result.stderr) for result in reports)
    assert brief == long


@pytest.mark.parametrize("name", SMALL)
def test_complete_breaking_with_threads_and_a_dynamic_order(sanitized, gecode_sb, name):
    assert_runs_clean(sanitized, gecode_sb, SMALL[name].text("dom_w_deg"), "-p", "3")
