"""gecode-sb beside Gecode: the allperm propagator, its time per call, and breaking during search.

Run `python benchmarks/propagators.py`. It prints Markdown tables in under three minutes.
"""

import argparse
import itertools
import random
import re
import subprocess
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from symbreak.engine import Model, Solver, find_solver, measure
from symbreak.engine.propagators import build_propagators
from symbreak.problems import generate_model, get_problem

TIME_LIMIT = 60
PROPAGATOR = "allperm, propagator"


@dataclass(frozen=True)
class Figures:
    """What one model took. `result` is its optimum or its number of solutions."""

    result: float
    failures: int
    seconds: float

    def cells(self) -> list[str]:
        """The figures as text."""
        return [f"{self.result:,}", f"{self.failures:,}", f"{self.seconds:.3f}"]


def race(entrants: Mapping[str, tuple[Model, Solver]], rounds: int) -> dict[str, Figures]:
    """Run the models in turn and keep each one's least time, so that a busy moment spoils none."""
    best: dict[str, Figures] = {}
    for _, (name, (model, solver)) in itertools.product(range(rounds), entrants.items()):
        run = measure(model, solver, time_limit=TIME_LIMIT)
        result = run.solutions if run.objective is None else run.objective
        if result is None or run.failures is None or run.solve_seconds is None:
            raise SystemExit(f"{name}: {run.message or run.status}")
        if name not in best or run.solve_seconds < best[name].seconds:
            best[name] = Figures(result, run.failures, run.solve_seconds)
    return best


def print_table(title: str, header: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    """Print a titled Markdown table, each row as soon as it is measured."""
    print(f"\n### {title}\n\n| {' | '.join(header)} |\n|{' --- |' * len(header)}")
    for row in rows:
        print(f"| {' | '.join(row)} |", flush=True)


def label(problem: str, settings: Mapping[str, int]) -> str:
    """Name an instance by its problem and its parameters' values."""
    return f"{problem} ({', '.join(map(str, settings.values()))})"


def allperm_entrants(
    problem: str, settings: Mapping[str, int], gecode: Solver, gecode_sb: Solver
) -> dict[str, tuple[Model, Solver]]:
    """Model C with the propagator and with each decomposition, and model A."""

    def variant(name: str) -> Model:
        return Model.from_text(generate_model(problem, name, settings))

    matrix, width = ("code", "length") if problem == "lee-code" else ("entry", "order")
    others = [("row", f"index_set_1of2({matrix}) diff {{1}}")]
    others += [("col", f"index_set_2of2({matrix})")] * (problem == "molnar")

    def decomposed(order: str) -> Model:
        text = f"""
            include "sb_matrix.mzn"; include "sb_lex_leader.mzn"; include "sort_fn.mzn";
            predicate order(array[int] of var int: x, array[int] of var int: y) = {order};
            constraint sb_lex2({matrix});"""
        for line, indices in others:
            text += f"constraint forall(i in {indices})("
            text += f"order(row({matrix}, 1), {line}({matrix}, i)));"
        return variant("no-break").with_text(text)

    entrants = {
        PROPAGATOR: (variant("allperm"), gecode_sb),
        "anti-multiset, propagator": (variant("anti-multiset"), gecode_sb),
        "allperm, library's decomposition": (variant("allperm"), gecode),
        "anti-multiset, library's decomposition": (variant("anti-multiset"), gecode),
        "allperm, sort and lex": (decomposed("sb_lex_lesseq(x, sort(y))"), gecode),
        "lex2": (variant("lex2"), gecode),
    }
    if settings[width] <= 4:  # The 720 permutations of a Lee word are far behind.
        each = itertools.permutations(range(1, settings[width] + 1))
        every = " /\\ ".join(f"sb_lex_lesseq(x, [y[k] | k in {list(p)}])" for p in each)
        entrants["allperm, one lex a permutation"] = (decomposed(every), gecode)
    return entrants


def allperm_rows(gecode: Solver, gecode_sb: Solver, rounds: int) -> Iterable[list[str]]:
    """Each encoding's figures, with its time as a multiple of the propagator's."""
    for problem, settings in [
        ("lee-code", {"length": 6, "size": 5}),
        ("molnar", {"order": 3, "max_entry": 10}),
        ("molnar", {"order": 4, "max_entry": 4}),
    ]:
        figures = race(allperm_entrants(problem, settings, gecode, gecode_sb), rounds)
        for name, run in figures.items():
            ratio = run.seconds / figures[PROPAGATOR].seconds
            yield [label(problem, settings), name, *run.cells(), f"{ratio:.2f}"]


def microseconds_a_call(gecode_sb: Solver, order: str, n: int) -> float:
    """The solve time for each propagation, on two vectors of length n with about n values.

    Search halves one upper bound of x at each node and never backtracks or copies. The first
    variables of both sides overlap throughout, so every call sorts and scans both vectors.
    """
    draw = random.Random(n)
    x, y = ([f"{side}{i}" for i in range(n)] for side in "xy")
    lines = [f"var 0..{n}: x0;", f"var 0..{n}: y0;"]
    lines += [f"var {draw.randint(1, n)}..{2**30}: {name};" for name in x[1:]]
    lines += [f"var 0..{n + draw.randint(1, n)}: {name};" for name in y[1:]]
    lines += [
        f"constraint sb_internal_native_{order}([{','.join(x)}], [{','.join(y)}]);",
        f"solve :: int_search([{','.join(x[1:])}], input_order, indomain_split, complete) satisfy;",
    ]
    nodes = str(25 * (n - 1))
    command = [str(gecode_sb.executable), "-s", "-node", nodes, "-c-d", nodes, "-"]
    printed = subprocess.run(
        command, input="\n".join(lines), capture_output=True, text=True, check=True
    ).stdout
    statistics = dict(re.findall(r"mzn-stat: (\w+)=(\S+)", printed))
    return 1e6 * float(statistics["solveTime"]) / int(statistics["propagations"])


def per_call_rows(gecode_sb: Solver, rounds: int) -> Iterable[list[str]]:
    """The time a call, and the same divided by the length, which is level if growth is linear."""
    for n in (125, 250, 500, 1000):
        row = [f"{n:,}"]
        for order in ("allperm", "anti_multiset"):
            time = min(microseconds_a_call(gecode_sb, order, n) for _ in range(rounds))
            row += [f"{time:.2f}", f"{1000 * time / n:.1f}"]
        yield row


def search_rows(gecode_sb: Solver, rounds: int) -> Iterable[list[str]]:
    """Breaking during search beside static breaking, with the speed-up over no breaking."""
    for problem, settings in [
        ("queens", {"n": 12}),
        ("all-interval", {"n": 12}),
        ("car-sequencing", {"cars": 14}),
    ]:
        entrants = {
            name: (Model.from_text(generate_model(problem, name, settings)), gecode_sb)
            for name in ("no-break", "std", "recommended", "ldsb", "sbds", "sbdd")
            if name in get_problem(problem).variants
        }
        figures = race(entrants, rounds)
        for name, run in figures.items():
            speed_up = figures["no-break"].seconds / run.seconds
            yield [label(problem, settings), name, *run.cells(), f"{speed_up:.2f}"]


def main() -> None:
    """Build gecode-sb if need be, and print the tables."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=3, help="runs of each model")
    parser.add_argument("--only", choices=["allperm", "per-call", "search"], help="one table")
    arguments = parser.parse_args()
    build_propagators()
    gecode, gecode_sb = find_solver("gecode", "native"), find_solver("gecode-sb")
    rounds, shared = max(1, arguments.rounds), ["Optimum or solutions", "Fails", "Seconds"]
    if arguments.only in (None, "allperm"):
        header = ["Instance", "Encoding", *shared, "Time / propagator's"]
        print_table("The allperm order", header, allperm_rows(gecode, gecode_sb, rounds))
    if arguments.only in (None, "per-call"):
        header = ["Length", "allperm, µs", "ns an element", "anti-multiset, µs", "ns an element"]
        print_table("Time per call", header, per_call_rows(gecode_sb, rounds))
    if arguments.only in (None, "search"):
        header = ["Instance", "Variant", *shared, "Speed-up"]
        print_table("Breaking during search", header, search_rows(gecode_sb, rounds))


if __name__ == "__main__":
    main()
