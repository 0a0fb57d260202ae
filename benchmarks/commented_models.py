"""Mark the symmetry breaking that public models name only in a comment.

Run `python benchmarks/commented_models.py BENCHMARKS FOLDER`, where BENCHMARKS is a copy of
MiniZinc/minizinc-benchmarks. Then give FOLDER to marked_models.py, with `--at-least 2` and
`--labels benchmarks/commented_models.toml`. That file has the rule that chose the models.
"""

import argparse
import shutil
import tomllib
from pathlib import Path

from symbreak.engine.mzn_source import items
from symbreak.text import read_text

LABELS = Path(__file__).with_suffix(".toml")


def with_marks(source: str, lines: list[int]) -> str:
    """Mark the constraint items that start on these lines."""
    starts = {source.count("\n", 0, item[0].start) + 1: item for item in items(source)}
    for line in sorted(lines, reverse=True):
        if line not in starts or starts[line][0].text != "constraint":
            raise ValueError(f"no constraint item starts on line {line}")
        start, end = starts[line][0].end, source.index(";", starts[line][-1].end)
        source = f"{source[:start]} symmetry_breaking_constraint({source[start:end]}){source[end:]}"
    return source


def main() -> None:
    """Write each model, marked, with its data files beside it."""
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("benchmarks", type=Path)
    parser.add_argument("folder", type=Path)
    options = parser.parse_args()
    for name, label in tomllib.loads(LABELS.read_text(encoding="utf-8")).items():
        source, target = options.benchmarks / name, options.folder / "commented" / name
        target.mkdir(parents=True, exist_ok=True)
        marked = with_marks(read_text(source / label["model"]), label["lines"])
        (target / label["model"]).write_text(marked, encoding="utf-8")
        for data in source.rglob("*.dzn"):
            shutil.copy(data, target)


if __name__ == "__main__":
    main()
