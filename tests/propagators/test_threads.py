"""A thread that is held up just after it takes work must still have that work searched."""

import re
import subprocess
import sys
from pathlib import Path

import pytest

from symbreak.engine import Model, flatten
from symbreak.engine.propagators import _compiler
from tests.propagators.classes import SMALL
from tests.propagators.running import run_flatzinc

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's dynamic linker")

DIGITS = """
    array[1..6] of var 0..2: x;
    var int: number = sum(i in 1..6)(pow(3, 6 - i) * x[i]);
    solve :: int_search(x, input_order, indomain_min) {};
"""
MATRICES = SMALL["3-valued matrices"]
RUNS = 4


@pytest.fixture(scope="module")
def late_thief(gecode_sb, tmp_path_factory):
    library = tmp_path_factory.mktemp("preload") / "late_thief.so"
    source = Path(__file__).with_name("late_thief.cpp")
    subprocess.run([*_compiler(), "-shared", "-fPIC", source, "-o", library, "-ldl"], check=True)
    return library


@pytest.fixture
def solutions(gecode_sb, late_thief):
    """The solutions of each of several runs of a model in which a second thread took part."""

    env = {"LD_PRELOAD": str(late_thief)}

    def run(text):
        flatzinc, runs = flatten(Model.from_text(text), gecode_sb).text, []
        for _ in range(10 * RUNS):
            result = run_flatzinc(gecode_sb.executable, flatzinc, "-p", "2", env=env)
            result.check_returncode()
            *found, status = result.stdout.split("----------\n")
            assert status == "==========\n"
            # The main thread and the one with the root always pause.
            if result.stderr.count("paused") > 2:
                runs.append(found)
            if len(runs) == RUNS:
                return runs
        pytest.fail("the second thread hardly ever took work")

    return run


@pytest.mark.parametrize(
    ("text", "count"),
    [(DIGITS.format("satisfy"), 3**6), (MATRICES.text("dom_w_deg"), MATRICES.classes)],
    ids=["plain", "complete"],
)
def test_every_solution_is_listed_once(solutions, text, count):
    assert {(len(found), len(set(found))) for found in solutions(text)} == {(count, count)}


def test_the_last_solution_is_the_best(solutions):
    # The first thread has x[1] = 0, so the best solution lies in work that is handed on.
    for found in solutions(DIGITS.format("maximize number")):
        assert re.search(r"\[(.*)\]", found[-1])[1] == "2, 2, 2, 2, 2, 2"
