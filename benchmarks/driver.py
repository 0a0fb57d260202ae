"""What the driver costs: counting, overhead for each run, memory, and growth with the store.

Run `python benchmarks/driver.py`. It prints a Markdown table in about five minutes.
"""

import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

import psutil

import symbreak
from symbreak.engine import find_solver
from symbreak.experiment.execute import describe_solver
from symbreak.experiment.plan import plan_runs
from symbreak.experiment.request import make_request

Row = tuple[str, str, str, str]
SYMBREAK = [sys.executable, "-m", "symbreak"]
SMALL_RUNS = 20
LEAN_SCHUR = """
include "sb_precede_chain.mzn";
array[1..13] of var 1..5: x;
constraint forall(a in 1..13, b in a..13 - a)(x[a] != x[b] \\/ x[a] != x[a + b]);
constraint sb_precede_chain(1..5, x);
solve :: int_search(x, input_order, indomain_min) satisfy;
"""


def seconds(action: Callable[[], object], rounds: int = 1) -> float:
    """The median wall time of an action."""

    def once() -> float:
        started = time.perf_counter()
        action()
        return time.perf_counter() - started

    return statistics.median(once() for _ in range(rounds))


def call(command: Sequence[object]) -> None:
    """Run a command, and throw its output away."""
    quiet = subprocess.DEVNULL
    subprocess.run(list(map(str, command)), stdout=quiet, stderr=quiet, check=True)


def minizinc(engine: str, solver: str) -> list[object]:
    """Plain MiniZinc, with the same solver configuration as the driver has."""
    return [symbreak.driver(solver, engine).executable, "--solver", find_solver(solver, engine).id]


def counting(folder: Path) -> Iterator[Row]:
    """Schur (13, 5) in two models, since the driver saves the printing but not the search."""
    built_in = symbreak.generate_model("schur", "adjacent", {"n": 13, "parts": 5})
    for name, text in (("built-in model", built_in), ("one clause a sum", LEAN_SCHUR)):
        yield from _count(folder, name, text)


def _count(folder: Path, name: str, text: str) -> Iterator[Row]:
    model = folder / "schur.mzn"
    model.write_text(text)
    plain = seconds(lambda: call([*minizinc("native", "gecode"), "-a", "-s", model]))
    ours = [*SYMBREAK, "run", model, "--variant", "as-written", "--solver", "gecode", "--out"]
    whole = seconds(lambda: call([*ours, tempfile.mkdtemp(dir=folder)]), 3)
    alone = seconds(lambda: _run(model, folder, "native", "gecode"), 3)
    for what, taken in (("the run", alone), ("the whole command, with its report", whole)):
        yield (
            f"Counting Schur (13, 5), {name}: {what}",
            f"{taken:.2f} s",
            f"{plain:.2f} s, `minizinc -a -s`",
            f"{plain / taken:.1f} times as fast",
        )


def _run(model: Path, folder: Path, engine: str, solver: str, repeats: int = 1) -> None:
    results = symbreak.run(
        model,
        variants=["as-written"],
        solvers=[solver],
        engine=engine,
        repeats=repeats,
        out=tempfile.mkdtemp(dir=folder),
        report=False,
    )
    assert all(record.status == "complete" for record in results.records)


def overhead(folder: Path) -> Iterator[Row]:
    """A model that takes no time to solve, so that all the time is overhead."""
    model = folder / "small.mzn"
    model.write_text(symbreak.generate_model("queens", "no-break", {"n": 4}))
    for engine, solver in (("native", "gecode"), ("embedded", "gecode"), ("embedded", "chuffed")):
        command = [*minizinc(engine, solver), "-a", "-s", model]
        plain = seconds(partial(call, command), 5)
        suite = seconds(partial(_run, model, folder, engine, solver, SMALL_RUNS))
        each = suite / SMALL_RUNS
        yield (
            f"One of {SMALL_RUNS} small runs, {engine} {solver}",
            f"{each:.2f} s",
            f"{plain:.2f} s, `minizinc -a -s`",
            f"{each - plain:+.2f} s",
        )


def memory(folder: Path) -> Iterator[Row]:
    """The driver's peak resident memory, report included."""
    peaks = []
    for digits in (3, 7):
        model = folder / f"digits{digits}.mzn"
        model.write_text(f"array[1..{digits}] of var 0..9: x;")
        out = tempfile.mkdtemp(dir=folder)
        args = ["run", str(model), "--variant", "as-written", "--solver", "gecode", "--out", out]
        quiet = subprocess.DEVNULL
        peak = 0
        with psutil.Popen([*SYMBREAK, *args], stdout=quiet, stderr=quiet) as driver:
            while driver.poll() is None:
                peak = max(peak, driver.memory_info().rss)
                time.sleep(0.01)
        assert symbreak.read_records(out)[0].solutions == 10**digits
        peaks.append(peak / 2**20)
    few, many = peaks
    yield (
        "The driver's memory for ten million solutions",
        f"{many:.0f} MB",
        f"{few:.0f} MB for a thousand",
        f"{many / few:.2f} times as much",
    )


def resuming(folder: Path) -> Iterator[Row]:
    """A finished suite, run again. Its store is filled by copying one real run's figures."""
    (folder / "range.mzn").write_text("int: n; var 1..n: x;")
    real = symbreak.run(
        folder / "range.mzn", settings={"n": 2}, solvers=["gecode"], out=folder, report=False
    ).records[0]
    taken = []
    for count in (1_000, 10_000):
        suite, out = folder / f"{count}.toml", folder / str(count)
        grid = f"grid = {{ n = {list(range(1, count // 2 + 1))} }}"
        suite.write_text(f'solvers = ["gecode"]\n[[experiment]]\nmodel = "range.mzn"\n{grid}\n')
        runs = plan_runs(
            make_request(str(suite), (), {}, {}), partial(describe_solver, engine=None)
        )
        figures = ("status", "solutions", "failures", "flatten_seconds", "solve_seconds")
        records = [replace(r.record, **{f: getattr(real, f) for f in figures}) for r in runs]
        out.mkdir()
        (out / "runs.jsonl").write_text("".join(f"{record.to_json()}\n" for record in records))
        taken.append(seconds(partial(call, [*SYMBREAK, "run", suite, "--out", out])))
        assert len(symbreak.read_records(out)) == count
    yield (
        "Resuming and reporting on 10,000 records",
        f"{taken[1]:.1f} s",
        f"{taken[0]:.1f} s for 1,000",
        f"{taken[1] / taken[0]:.1f} times as long",
    )


def main() -> None:
    """Print the table."""
    print("| Measure | symbreak | Beside | Result |\n| --- | --- | --- | --- |")
    with tempfile.TemporaryDirectory() as folder:
        for part in (counting, overhead, memory, resuming):
            for row in part(Path(folder)):
                print(f"| {' | '.join(row)} |", flush=True)


if __name__ == "__main__":
    main()
