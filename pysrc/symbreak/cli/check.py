"""`symbreak check`: tell whether a model's symmetry breaking loses anything."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from symbreak.cli.model_options import AsJson, Assignments, IncludeDirs, load_model

if TYPE_CHECKING:
    from symbreak.symmetry.check import Assignment, CheckResult

# The headings of a witness's `solution` and `other`.
_HEADINGS = {
    "duplicates": ("Kept", "Kept too, in the same class"),
    "lost-class": ("Lost, with all of its class", ""),
    "lost-best": ("Lost, the best of its class", "The best that is kept of that class"),
    "lost-optimum": ("Lost, and optimal", "The best that is kept"),
    "added-solution": ("A solution only with the symmetry breaking", ""),
    "not-a-symmetry": ("A solution", "Its image, which is none"),
}
_MOST_SYMMETRIES = 10


def command(
    model: Annotated[Path, typer.Argument(metavar="MODEL.mzn", help="The model.")],
    data: Annotated[
        list[Path] | None, typer.Argument(metavar="[DATA]...", help="A small instance.")
    ] = None,
    symmetry: Annotated[
        list[str] | None,
        typer.Option(
            metavar="SPEC",
            help="A symmetry; repeatable. One of values, variables, rows, columns, reverse, "
            "rotate or square, a colon, and a variable, as in rows:m. Default: detect them.",
        ),
    ] = None,
    breaking: Annotated[
        list[Path] | None,
        typer.Option(
            metavar="FILE.mzn", help="Check this file in place of the marked constraints."
        ),
    ] = None,
    helper: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME", help="A variable whose values do not matter; repeatable."),
    ] = None,
    optimum_only: Annotated[
        bool, typer.Option("--optimum-only", help="Only test that the optimum is kept.")
    ] = False,
    as_json: AsJson = False,
    assignments: Assignments = None,
    include_dirs: IncludeDirs = None,
    max_solutions: Annotated[
        int, typer.Option(metavar="N", help="Give up past this many solutions.")
    ] = 200_000,
    time_limit: Annotated[
        float, typer.Option(metavar="SECONDS", help="Give up after this long.")
    ] = 60,
    solver: Annotated[str, typer.Option(help="The solver that enumerates.")] = "gecode",
    engine: Annotated[str | None, typer.Option(help="native or embedded.")] = None,
) -> None:
    """Tell whether a model's symmetry breaking loses anything, and what it leaves."""
    import json
    import sys

    from symbreak.cli.terminal import printable
    from symbreak.symmetry.check import check_model

    loaded = load_model(model, data, assignments, include_dirs)
    result = check_model(
        loaded,
        symmetries=symmetry or (),
        breaking=breaking or (),
        helpers=helper or (),
        optimum_only=optimum_only,
        solver=solver,
        engine=engine,
        max_solutions=max_solutions,
        time_limit=time_limit,
    )
    text = json.dumps(result.as_json(), indent=2) if as_json else "\n".join(_summary(result))
    text = printable(text)
    encoding = sys.stdout.encoding or "utf-8"
    typer.echo(text.encode(encoding, "backslashreplace").decode(encoding))
    if not result.passed:
        raise typer.Exit(1)


def _summary(result: "CheckResult") -> list[str]:
    lines = [f"{result.verdict}: {result.reason}"]
    if result.classes is not None:
        lines.append(
            f"Solutions: {result.solutions:,}. Classes: {result.classes:,}. Kept: {result.kept:,}."
        )
    if result.symmetries:
        lines += ["Symmetries:", *(f"  {text}" for text in result.symmetries[:_MOST_SYMMETRIES])]
    if len(result.symmetries) > _MOST_SYMMETRIES:
        lines.append(f"  and {len(result.symmetries) - _MOST_SYMMETRIES} more: see --json")
    if witness := result.witness:
        first, second = _HEADINGS[witness.kind]
        lines += _shown(first, witness.solution) + _shown(second, witness.other)
        if witness.excluded_by:
            lines.append(
                "Excluded by:" if len(witness.excluded_by) == 1 else "Excluded by these together:"
            )
        lines += [f"  {c.file}:{c.line}: {c.text}" for c in witness.excluded_by]
    return [*lines, *result.notes]


def _shown(heading: str, assignment: "Assignment | None") -> list[str]:
    if assignment is None:
        return []
    objective = "" if assignment.objective is None else f" (objective {assignment.objective})"
    return [f"{heading}{objective}:", *(f"  {line}" for line in assignment.dzn)]
