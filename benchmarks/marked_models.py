"""Compare what `detect` emits with the constraints that the models' authors marked.

Run `python benchmarks/marked_models.py FOLDER --store FILE`, where FOLDER holds years of the
MiniZinc Challenge, as in MiniZinc/mzn-challenge. Runs are kept in FILE, so it can be resumed.

The rule reads no result:
- Each problem that uses `symmetry_breaking_constraint` counts once, with the model of its last such
  year, and the smallest data file on which the marked constraints change the flat model. With
  `--at-least`, the author's model must also need that long on Gecode, or else the largest is used.
- Each side has 8 s, flattening included, with the model's own search, to prove the optimum or to
  find a first solution. Detection has a budget of 10 s, and its time is shown beside.
- A problem with a true symmetry on which, with some solver, neither side finds a solution is run
  again with `--seconds 60`.
- A run that finishes beats one that does not. Of two that finish, one wins if the other takes more
  than 1.25 times as long and 0.2 s more. Otherwise the better objective wins, and any beats none.
- A symmetry is found if an emitted constraint is about an array that the labels list.
"""

import argparse
import csv
import dataclasses
import hashlib
import json
import time
import tomllib
from collections import Counter
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any

from symbreak.engine import Model, Solver, find_solver, flatten, measure
from symbreak.errors import SymbreakError
from symbreak.symmetry.breaking.findings import format_order
from symbreak.symmetry.detect import detect_symmetries
from symbreak.text import read_text

FLATTENING_SECONDS = 24
BUDGET = 10
SOLVERS = ("gecode", "chuffed")
FINISHED = ("optimal", "satisfied", "unsatisfiable")
HERE = Path(__file__).parent

Record = dict[str, Any]


@dataclasses.dataclass(frozen=True)
class Rule:
    """The time limit of a run, and the least time that an instance should take."""

    seconds: float
    at_least: float


class OutOfTime(Exception):
    """This call has used its time; the next goes on from the store."""


class Store:
    """Results by name, in a file of JSON lines."""

    def __init__(self, path: Path, seconds: float) -> None:
        self.path, self.deadline = path, time.monotonic() + seconds
        lines = path.read_text(encoding="utf-8").splitlines() if path.exists() else []
        self.known: dict[str, Record] = dict(map(json.loads, lines))

    def get(self, key: str, compute: Callable[[], Record]) -> Record:
        """Return a stored result, or compute and store it."""
        if key not in self.known:
            if time.monotonic() > self.deadline:
                raise OutOfTime
            self.known[key] = compute()
            with self.path.open("a", encoding="utf-8") as file:
                file.write(json.dumps([key, self.known[key]]) + "\n")
        return self.known[key]


def marked_models(folder: Path) -> dict[str, Path]:
    """Return the last model with marked constraints of each problem."""
    models = sorted(folder.glob("*/*/*.mzn"))
    return {m.parent.name: m for m in models if "symmetry_breaking_constraint" in read_text(m)}


def flat_items(model: Model, solver: Solver) -> list[str]:
    """Return the lines of the flat model, without the comments that quote the command line."""
    lines = flatten(model, solver, time_limit=FLATTENING_SECONDS).text.splitlines()
    return [line for line in lines if not line.startswith("%")]


def choose_data(store: Store, model: Path, solver: Solver, rule: Rule) -> Record:
    """Return the data file that the rule picks, and how long the model takes to flatten."""
    files = [*model.parent.glob("*.dzn"), *model.parent.glob("*.json")]
    by_size: list[Path | None] = [*sorted(files, key=lambda x: (x.stat().st_size, x.name))]
    choice: Record = {"skipped": "it does not compile, or the marked constraints change nothing"}
    for data in by_size or [None]:
        loaded = Model.load(model, *filter(None, [data]))
        try:
            started = time.perf_counter()
            plain = flat_items(loaded.without_marked(), solver)
            seconds = time.perf_counter() - started
            if plain == flat_items(loaded, solver):
                continue
        except SymbreakError:
            continue
        choice = {"data": data.name if data else "", "flatten": round(seconds, 2)}
        if not rule.at_least or run(store, loaded, solver, rule)["seconds"] >= rule.at_least:
            break
    return choice


def detect(model: Model, engine: str) -> Record:
    """Return what detection gives, and its time."""
    started = time.perf_counter()
    found = detect_symmetries(model, engine=engine, budget=BUDGET)
    return {
        "seconds": round(time.perf_counter() - started, 2),
        "order": format_order(found.group_order) + "+" * found.is_partial,
        "broken": sorted({n for x in found.symmetries if x.constraints for n in x.variables}),
        "constraints": found.constraints,
    }


def run(store: Store, model: Model, solver: Solver, rule: Rule) -> Record:
    """Solve once for each text."""

    def compute() -> Record:
        started = time.perf_counter()
        result = measure(model, solver, first=model.method == "satisfy", time_limit=rule.seconds)
        return dataclasses.asdict(result) | {"seconds": round(time.perf_counter() - started, 2)}

    return store.get(f"{solver.name} {rule.seconds:g} {model.digest}", compute)


def objective(result: Record) -> float | None:
    """The best objective of a run."""
    best: float | None = result["objective" if result["status"] == "optimal" else "best_objective"]
    return best


def compare(method: str, author: Record, ours: Record, rule: Rule, extra: float = 0) -> str:
    """Say how our run did, with `extra` seconds added to its time."""
    if "error" in (author["status"], ours["status"]):
        return "refused" if author["status"] == "error" else "worse"
    theirs_done = author["status"] in FINISHED
    ours_done = ours["status"] in FINISHED and ours["seconds"] + extra <= max(
        rule.seconds, ours["seconds"]
    )
    if theirs_done and ours_done:
        if (author["status"], objective(author)) != (ours["status"], objective(ours)):
            return "ANOTHER ANSWER"
        theirs, own = author["seconds"], ours["seconds"] + extra
        if max(theirs, own) > max(1.25 * min(theirs, own), min(theirs, own) + 0.2):
            return "better" if own < theirs else "worse"
        return "same"
    if theirs_done or ours_done:
        return "better" if ours_done else "worse"
    first, second = objective(author), objective(ours)
    if first == second:
        return "same" if first is not None else "neither"
    if first is None or second is None:
        return "better" if first is None else "worse"
    return "better" if (second < first) == (method == "minimize") else "worse"


def rows(
    folder: Path,
    labels: Record,
    store: Store,
    revision: str | None,
    only: list[str],
    rule: Rule,
) -> Iterator[Record]:
    """Yield a row for each problem and solver. Without a `revision`, only run the authors' side."""
    solvers = [find_solver(name) for name in SOLVERS]
    for name, path in sorted(marked_models(folder).items()):
        if only and name not in only:
            continue
        choose = partial(choose_data, store, path, solvers[0], rule)
        choice = store.get(f"data {name} {rule.at_least:g}", choose)
        if "skipped" in choice:
            print(f"{name}: left out: {choice['skipped']}")
            continue
        model = Model.load(path, *([path.parent / choice["data"]] if choice["data"] else []))
        if revision is None:
            for solver in solvers:
                run(store, model, solver, rule)
            continue
        found = store.get(f"detect {name} {revision}", partial(detect, model, solvers[0].engine))
        moves = labels.get(name, {}).get("moves")
        for solver in solvers:
            author = run(store, model, solver, rule)
            ours = run(store, model.without_marked().with_text(found["constraints"]), solver, rule)
            row = {
                "problem": name,
                "data": choice["data"],
                "solver": solver.name,
                "true symmetry": "unlabelled" if moves is None else "yes" if moves else "no",
                "found": "yes" if set(found["broken"]) & set(moves or found["broken"]) else "no",
                "group order": found["order"],
                "flatten seconds": choice["flatten"],
                "detect seconds": found["seconds"],
            }
            for side, result in (("author", author), ("our", ours)):
                row |= {f"{side} {key}": result[key] for key in ("status", "seconds", "failures")}
                row[f"{side} objective"] = objective(result)
            row["ours is"] = compare(model.method, author, ours, rule)
            row["with detection"] = compare(model.method, author, ours, rule, found["seconds"])
            yield row


def summarise(table: list[Record]) -> None:
    """Print the counts for the problems whose marked constraints break a true symmetry."""
    for solver in SOLVERS:
        own = [row for row in table if row["solver"] == solver]
        true = [row for row in own if row["true symmetry"] != "no"]
        found = sum(row["found"] == "yes" for row in true)
        print(f"{solver}: {len(own)} problems, {len(true)} with a true symmetry, {found} found")
        for column in ("ours is", "with detection"):
            print(f"  {column}: {dict(Counter(row[column] for row in true))}")
    ratios = {row["problem"]: row["detect seconds"] / row["flatten seconds"] for row in table}
    print("Detection over flattening:", *(f"{ratio:.1f}" for ratio in sorted(ratios.values())))


def source_digest() -> str:
    """A name for this version of detection, under which its results are stored."""
    sources = sorted((HERE.parent / "pysrc/symbreak/symmetry").rglob("*.py"))
    return hashlib.sha256(b"".join(path.read_bytes() for path in sources)).hexdigest()[:12]


def main() -> int:
    """Run what the store lacks, then write the table. Return 3 if runs are left."""
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("folder", type=Path)
    parser.add_argument("--store", type=Path, required=True)
    parser.add_argument("--labels", type=Path, default=HERE / "marked_models.toml")
    parser.add_argument("--seconds", type=float, default=8, help="the time limit of a run")
    parser.add_argument("--at-least", type=float, default=0, metavar="SECONDS")
    parser.add_argument("--csv", type=Path, help="write the table here")
    parser.add_argument("--only", nargs="+", default=[], metavar="PROBLEM")
    parser.add_argument("--stop-after", type=float, default=float("inf"), metavar="SECONDS")
    parser.add_argument("--authors-only", action="store_true", help="fill their half of the store")
    options = parser.parse_args()
    if not marked_models(options.folder):
        parser.error(f"{options.folder} has no YEAR/PROBLEM/*.mzn with marked constraints")
    store, table = Store(options.store, options.stop_after), []
    revision = None if options.authors_only else source_digest()
    labels = tomllib.loads(options.labels.read_text(encoding="utf-8"))
    rule = Rule(options.seconds, options.at_least)
    try:
        for row in rows(options.folder, labels, store, revision, options.only, rule):
            print(*row.values(), sep=" | ", flush=True)
            table.append(row)
    except OutOfTime:
        return 3
    summarise(table)
    if options.csv and table:
        with options.csv.open("w", newline="", encoding="utf-8") as file:
            writer = csv.DictWriter(file, list(table[0]), lineterminator="\n")
            writer.writeheader()
            writer.writerows(table)
    return 0


if __name__ == "__main__":
    raise SystemExit(main())
