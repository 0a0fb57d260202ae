"""Hand the right `minizinc` executable to people who drive it themselves."""

from collections.abc import Sequence

from symbreak.engine.engines import Engine, chosen_engine, get_engine, minizinc
from symbreak.engine.solvers import find_solver
from symbreak.errors import InputError, MissingToolError


def driver(solver: str | None = None, engine: str | None = None) -> minizinc.Driver:
    """A driver for the `minizinc` package that finds the library and has a working Gecode.

    It is the engine that `symbreak run` would use for `solver`; with no solver, the native one if
    there is one.
    """
    return _engine_for(solver, engine).driver


def minizinc_command(arguments: Sequence[str]) -> list[str]:
    """The command line that runs MiniZinc with these arguments, less `--engine NAME`."""
    args = [
        part
        for argument in arguments
        for part in (argument.split("=", 1) if argument.startswith("--engine=") else [argument])
    ]
    engine = _value_of("--engine", args)
    if engine is not None:
        at = args.index("--engine")
        del args[at : at + 2]
    solver = _value_of("--solver", args)
    if solver is not None and (solver.endswith(".msc") or "," in solver):
        solver = None  # A file or a list of tags: MiniZinc alone can read those.
    elif solver is not None:
        found = find_solver(solver, engine)
        args[args.index("--solver") + 1] = found.selector
    return [str(_engine_for(solver, engine).driver.executable), *args]


def _value_of(option: str, args: Sequence[str]) -> str | None:
    if option not in args:
        return None
    if args[-1] == option:
        raise InputError(f"{option} needs a value")
    return args[args.index(option) + 1]


def _engine_for(solver: str | None, engine: str | None) -> Engine:
    if solver is not None:
        return get_engine(find_solver(solver, engine).engine)
    if forced := chosen_engine(engine):
        return get_engine(forced)
    try:
        return get_engine("native")
    except MissingToolError:
        return get_engine("embedded")
