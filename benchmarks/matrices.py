"""The matrix and graph predicates beside the standard library, on four small classic problems.

Run `python benchmarks/matrices.py`. It prints a Markdown table in under three minutes.
"""

import argparse
from dataclasses import dataclass

from symbreak.engine import Model, Solver, find_solver, measure

TIME_LIMIT = 10
VALUES = "sb_rows_columns_values(1..3, m)"
SEARCH = "solve :: int_search(array1d(m), input_order, indomain_min)"


@dataclass(frozen=True)
class Problem:
    """A model of a matrix `m`, the standard library's way to break its symmetry, and ours."""

    name: str
    text: str
    standard: str
    ours: tuple[str, ...]


PROBLEMS = [
    Problem(
        "7 by 7, most ones with no rectangle",
        f"""array[1..7, 1..7] of var 0..1: m;
        constraint forall(a, b, p, q in 1..7 where a < b /\\ p < q)(
            m[a, p] + m[a, q] + m[b, p] + m[b, q] <= 3);
        {SEARCH} maximize sum(m);""",
        "lex2(m)",
        ("sb_rows_columns(m)", "sb_rows_columns_swaps(m)"),
    ),
    Problem(
        "all (9, 18, 8, 4, 3) block designs",
        f"""array[1..9, 1..18] of var 0..1: m;
        constraint forall(i in 1..9)(sum(m[i, ..]) = 8) /\\ forall(j in 1..18)(sum(m[.., j]) = 4);
        constraint forall(a, b in 1..9 where a < b)(sum(j in 1..18)(m[a, j] * m[b, j]) = 3);
        {SEARCH} satisfy;""",
        "lex2(m)",
        ("sb_rows_columns(m)", "sb_rows_columns_swaps(m)"),
    ),
    Problem(
        "no 7 ternary words of length 5 at distance 4",
        f"""array[1..7, 1..5] of var 1..3: m;
        constraint forall(a, b in 1..7 where a < b)(sum(j in 1..5)(m[a, j] = m[b, j]) <= 1);
        {SEARCH} satisfy;""",
        "lex2(m) /\\ seq_precede_chain(array1d(m))",
        (VALUES, f"{VALUES} /\\ sb_rows_columns_swaps(m)"),
    ),
    Problem(
        "10 vertices, most edges with no 4-cycle",
        f"""array[1..10, 1..10] of var 0..1: m;
        constraint forall(i in 1..10)(m[i, i] = 0) /\\ forall(i, j in 1..10)(m[i, j] = m[j, i]);
        constraint forall(a, b in 1..10 where a < b)(sum(k in 1..10)(m[a, k] * m[b, k]) <= 1);
        {SEARCH} maximize sum(i, j in 1..10 where i < j)(m[i, j]);""",
        """forall(a, b in 1..10 where a < b)(lex_lesseq(
            [m[a, k] | k in 1..10 diff {a, b}], [m[b, k] | k in 1..10 diff {a, b}]))""",
        ("sb_graph(m)", "sb_graph_swaps(m)"),
    ),
]
STANDARD_FILES = ("lex2.mzn", "lex_lesseq.mzn", "seq_precede_chain.mzn")


def run(problem: Problem, call: str, solver: Solver) -> tuple[str, float | None]:
    """Return the cells for the result and the fails, and the seconds if the run finished."""
    files = STANDARD_FILES if call == problem.standard else ("symbreak.mzn",)
    includes = "".join(f'include "{file}";\n' for file in files)
    model = Model.from_text(f"{includes}{problem.text}\nconstraint {call};")
    result = measure(model, solver, time_limit=TIME_LIMIT)
    if result.status == "timeout" or result.flatten_seconds is None or result.solve_seconds is None:
        return f"{result.status} | ", None
    found = f"best {result.objective}" if result.status == "optimal" else result.solutions or 0
    return f"{found} | {result.failures:,}", result.flatten_seconds + result.solve_seconds


def main() -> None:
    """Print one row for each problem, solver and way of breaking."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--solver", action="append", help="default: gecode and chuffed")
    names = parser.parse_args().solver or ["gecode", "chuffed"]
    print("| Problem | Solver | Breaking | Solutions | Fails | Seconds | Times as fast |")
    print("| --- | --- | --- | --- | --- | --- | --- |")
    for solver in map(find_solver, names):
        for problem in PROBLEMS:
            runs = {"standard library": run(problem, problem.standard, solver)}
            runs |= {f"`{call}`": run(problem, call, solver) for call in problem.ours}
            _, baseline = runs["standard library"]
            for label, (cells, seconds) in runs.items():
                time = ratio = ""
                if seconds is not None:
                    time = f"{seconds:.2f}"
                    ratio = f"{'> ' * (baseline is None)}{(baseline or TIME_LIMIT) / seconds:.2f}"
                print(f"| {problem.name} | {solver.name} | {label} | {cells} | {time} | {ratio} |")


if __name__ == "__main__":
    main()
