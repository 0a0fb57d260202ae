"""`symbreak build-propagators`: compile the solver `gecode-sb`."""

from typing import Annotated

import typer


def command(
    force: Annotated[bool, typer.Option("--force", help="Compile even if it is built.")] = False,
) -> None:
    """Compile gecode-sb: Gecode with this library's propagators, SBDS and SBDD.

    It needs a C++17 compiler and Gecode's headers. CXX names the compiler, and
    SYMBREAK_CXXFLAGS adds options.
    """
    import shlex

    from symbreak.engine.propagators import build_propagators

    folder = shlex.quote(str(build_propagators(force).parent))
    typer.echo("gecode-sb is built. Choose it with `--solver gecode-sb`.")
    typer.echo(f"For MiniZinc outside symbreak, set MZN_SOLVER_PATH={folder}")
