"""The `symbreak` command: its subcommands, and how errors and warnings reach the terminal."""

import importlib
import os
import sys
import warnings
from typing import Annotated, Any

import typer

from symbreak.cli.terminal import printable
from symbreak.errors import InputWarning, SymbreakError

_COMMANDS = {
    "run": "run",
    "report": "report",
    "check": "check",
    "detect": "detect",
    "list": "list_problems",
    "model": "model",
    "path": "path",
    "minizinc": "minizinc",
    "doctor": "doctor",
    "build-propagators": "build_propagators",
}

app = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)
for _name, _module in _COMMANDS.items():
    app.command(_name)(importlib.import_module(f"symbreak.cli.{_module}").command)


def _show_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        print(f"symbreak {version('symbreak')}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Show the version and exit.")
    ] = False,
) -> None:
    """Symmetry breaking for MiniZinc: measure it, check it and find it."""


def _say(kind: str, message: object) -> None:
    print(f"{kind}: {printable(message)}", file=sys.stderr)


def _show_warning(message: Warning | str, *_: Any, **__: Any) -> None:
    _say("warning", message)


def main() -> None:
    """Run the command line. Exit with 0 when done, 1 for a finding and 2 for wrong input."""
    warnings.showwarning = _show_warning
    warnings.simplefilter("default", InputWarning)
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="backslashreplace")
    try:
        if sys.argv[1:2] == ["minizinc"]:
            # Its arguments are MiniZinc's, `--help` and `--` too, so they bypass the parser.
            importlib.import_module("symbreak.cli.minizinc").command(sys.argv[2:])
        app(prog_name="symbreak")
    except SymbreakError as error:
        _say("error", error)
        sys.exit(2)
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(141)
    except OSError as error:
        _say("error", f"{error.filename}: {error.strerror}" if error.filename else error)
        sys.exit(2)
    except KeyboardInterrupt:
        sys.exit(130)
