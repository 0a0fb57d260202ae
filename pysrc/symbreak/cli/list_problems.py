"""`symbreak list`: the built-in problems, or one of them in full."""

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Annotated

import typer

if TYPE_CHECKING:
    from symbreak.problems import Problem


def command(
    problem: Annotated[str | None, typer.Argument(help="Describe this problem in full.")] = None,
) -> None:
    """List the built-in problems, with their parameters, viewpoints and variants."""
    from symbreak.problems import get_problem, list_problems

    if problem is not None:
        _describe(get_problem(problem))
        return
    _print_table(
        ("Problem", "Parameters", "Viewpoints", "Variants"),
        (
            (each.name, *map(", ".join, (each.parameters, each.viewpoints, each.variants)))
            for each in list_problems()
        ),
    )
    typer.echo("\n`symbreak list PROBLEM` describes one.")


def _describe(problem: "Problem") -> None:
    from rich.console import Console

    lines = [f"{problem.name}: {problem.title}", problem.description, f"Source: {problem.source}"]
    if problem.file:
        lines.append(f"File: {problem.file}")
    Console(markup=False, highlight=False).print("\n".join(lines), end="\n\n")
    _print_table(
        ("Parameter", "Default", "Values", "Meaning"),
        (
            (each.name, str(each.default).lower(), each.allowed, each.description)
            for each in problem.parameters.values()
        ),
    )
    typer.echo()
    _print_table(
        ("Viewpoint", "Variables"),
        ((each.name, each.description) for each in problem.viewpoints.values()),
    )
    typer.echo()
    _print_table(
        ("Variant", "Viewpoint", "Symmetry breaking"),
        (
            (each.name, each.viewpoint, each.description + _only_on(each.solvers))
            for each in problem.variants.values()
        ),
    )


def _only_on(solvers: Sequence[str]) -> str:
    return f" (only on {', '.join(solvers)})" if solvers else ""


def _print_table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    from rich.console import Console
    from rich.table import Table

    table = Table(box=None, pad_edge=False)
    for position, heading in enumerate(headings):
        table.add_column(heading, no_wrap=position == 0, overflow="fold")
    for row in rows:
        table.add_row(*row)
    Console(markup=False, highlight=False).print(table)
