import math
import random

import pytest

from symbreak.report.results import Stop, compare
from tests.report.stores import experiment, run, unfinished


def result_of(*records):
    (comparison,) = compare(records)
    return comparison.rows["i"]["std"]


def test_repeats_and_seeds_give_medians_of_flattening_plus_solving():
    result = result_of(
        run(seconds=1, failures=5), run(seconds=90, failures=7, seed=2), run(seconds=2, repeat=2)
    )
    assert (result.seconds, result.failures) == (2, 7)


def test_a_minority_of_time_outs_ranks_above_the_finished_runs():
    assert result_of(run(seconds=1), run(seconds=3), unfinished()).seconds == 3


def test_half_the_runs_timing_out_is_a_time_out():
    result = result_of(run(), unfinished())
    assert (result.stop, result.seconds, result.time_limit) == (Stop.TIME, None, 10)


def test_a_run_in_error_is_not_part_of_a_median():
    assert result_of(run(seconds=4), unfinished(status="error")).seconds == 4
    assert result_of(unfinished(status="error")).stop is Stop.ERROR


@pytest.mark.parametrize("status", ["error", "timeout"])
def test_a_memory_out_is_neither_an_error_nor_a_time_out(status):
    assert result_of(unfinished(status=status, limit="memory")).stop is Stop.MEMORY


def test_partial_figures_of_a_time_out_are_not_used():
    result = result_of(run(status="timeout", failures=12, solutions=3))
    assert (result.failures, result.solutions, result.seconds) == (None, None, None)


@pytest.mark.parametrize("figure", [None, -1, math.nan, math.inf])
def test_a_missing_or_impossible_time_is_absent(figure):
    assert result_of(run(), run(solve_seconds=figure, repeat=2)).seconds is None


def test_order_does_not_depend_on_which_run_finished_first():
    records = experiment(12, ["recommended", "v10", "std", "v9", "no-break"])
    random.Random(1).shuffle(records)
    (comparison,) = compare(records)
    assert comparison.variants == ["no-break", "v9", "v10", "std", "recommended"]
    assert list(comparison.rows) == [f"n={size}" for size in range(5, 17)]


def test_the_one_parameter_that_varies_stands_in_for_size():
    grid = [run(instance=f"n={n}", parameters={"n": n, "k": 3}) for n in (8, 4)]
    assert compare(grid)[0].sizes == {"n=4": 4, "n=8": 8}
    assert compare([*grid, run(parameters={"n": 4, "k": 5})])[0].sizes == {}
