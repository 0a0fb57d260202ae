import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from symbreak.errors import InputError
from symbreak.experiment.suite import Options, bundled_suites, read_suite
from tests.experiment.planning import plan

SUITE = """\
title = "Café"
solvers = ["gecode"]
time_limit = 5
full_time_limit = 50

[[experiment]]
problem = "queens"
variants = ["std"]
grid = { n = [4, 5] }

[[experiment]]
problem = "schur"
variants = ["std", "no-break"]
solvers = ["chuffed"]

[[experiment.instance]]
set = { n = 5, parts = 2 }
published.std = { failures = 3 }

[[experiment.instance]]
set = { n = 6, parts = 2 }
full = true
"""


@pytest.fixture
def path(tmp_path):
    (tmp_path / "s.toml").write_text(SUITE)
    return tmp_path / "s.toml"


def test_the_quick_form_leaves_out_what_is_full(path):
    quick, full = plan(path), plan(path, full=True)
    assert [(r.problem, r.solver, r.time_limit) for r in quick] == (
        [("queens", "gecode", 5)] * 2 + [("schur", "chuffed", 5)] * 2
    )
    assert [r.published for r in quick[2:]] == [{"failures": 3}, None]
    assert (len(full), {r.time_limit for r in full}) == (6, {50})


def test_options_choose_among_the_parts_of_a_suite(path):
    records = plan(path, overrides=Options(variants=["no-break"], time_limit=1))
    assert [(r.problem, r.variant, r.time_limit) for r in records] == [("schur", "no-break", 1)]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_suite_is_the_same_however_it_was_saved(path, encoding):
    expected = read_suite(path)
    path.write_text(SUITE.replace(" = ", "\t=\t"), encoding, newline="\r\n")
    assert read_suite(path) == expected


@pytest.mark.parametrize(
    ("right", "wrong", "message"),
    [
        ("time_limit = 5\n", "time_limt = 5\n", "s.toml:3: unknown key 'time_limt' (did you mean"),
        ('solvers = ["chuffed"]', 'solver = "chuffed"', "s.toml:14: unknown key 'solver'"),
        ("full = true", "ful = true", "s.toml:22: unknown key 'ful'"),
        ("failures", "fails", "s.toml:18: unknown key 'fails'"),
        ("time_limit = 5\n", "time_limit = -5\n", "s.toml:3: time_limit: input should be greater"),
        ("[4, 5] }", "[4, 5 }", "s.toml:9: not valid TOML"),
        ('"schur"', '"shur"', "s.toml:12: unknown problem 'shur'"),
        ('"no-break"', '"nobreak"', "s.toml:13: schur: unknown variant"),
        ("n = 5, parts", "n = 5, prts", "s.toml:17: schur: unknown parameter"),
        ('problem = "schur"', "", "s.toml:11: experiment: give either"),
        ("title", "format = 2\ntitle", "s.toml:1: this suite has format 2"),
        ("[4, 5] }", f"{[*range(999)]}, a = {[*range(999)]} }}", "998,003 runs; the limit is"),
    ],
    ids=range(12),
)
def test_a_mistake_gets_its_line_and_cause(path, right, wrong, message):
    path.write_text(SUITE.replace(right, wrong, 1))
    with pytest.raises(InputError, match=re.escape(message)):
        plan(path)


SCRAPS = ["", "[", "]", "=", '"', "0", "-1", "nan", "true", "{}", "[[]]", "\n", "1979-05-27", "é"]


@settings(derandomize=True, max_examples=300, deadline=None)
@given(st.lists(st.tuples(st.integers(0, 10**6), st.sampled_from(SCRAPS)), min_size=1, max_size=3))
def test_a_damaged_suite_is_planned_or_refused_clearly(tmp_path_factory, changes):
    tokens = re.findall(r'"[^"]*"|\w+|\W', SUITE)
    for place, scrap in changes:
        tokens[place % len(tokens)] = scrap
    path = tmp_path_factory.getbasetemp() / "fuzzed.toml"
    path.write_text("".join(tokens))
    try:
        assert plan(path)
    except InputError as error:
        assert str(error).startswith(str(path))
        assert "\n" not in str(error)


@pytest.mark.parametrize("name", bundled_suites())
def test_a_bundled_suite_can_be_planned(name):
    assert plan(bundled_suites()[name])
