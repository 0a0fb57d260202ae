"""`symbreak model`: print a generated model."""

from pathlib import Path
from typing import Annotated

import typer


def command(
    problem: Annotated[str, typer.Argument(help="A built-in problem: see `symbreak list`.")],
    file: Annotated[
        Path | None, typer.Argument(help="A data file, such as a DIMACS graph.")
    ] = None,
    variant: Annotated[str, typer.Option(help="How to break the symmetry.")] = "recommended",
    settings: Annotated[
        list[str] | None,
        typer.Option("--set", metavar="NAME=VALUE", help="Set a parameter; repeatable."),
    ] = None,
    solver: Annotated[
        str | None, typer.Option(help="Encode the problem as `run` does for this solver.")
    ] = None,
) -> None:
    """Print a built-in problem as one MiniZinc model, with its data inside."""
    from symbreak.problems import generate_model
    from symbreak.problems.parameters import parse_settings

    model = generate_model(problem, variant, parse_settings(settings or ()), file, solver=solver)
    # MiniZinc reads UTF-8, whatever the terminal's encoding is.
    typer.echo(model.encode(), nl=False)
