"""The options with which `check` and `detect` read a user's model."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

if TYPE_CHECKING:
    from symbreak.engine import Model

AsJson = Annotated[bool, typer.Option("--json", help="Print the result as JSON.")]
Assignments = Annotated[
    list[str] | None,
    typer.Option("-D", metavar="NAME=VALUE", help="Data, as in a .dzn file; repeatable."),
]
IncludeDirs = Annotated[
    list[Path] | None,
    typer.Option("-I", metavar="DIR", help="Look here for included files; repeatable."),
]


def load_model(
    model: Path, data: list[Path] | None, assignments: Assignments, include_dirs: IncludeDirs
) -> "Model":
    """Read a model with its data files and the data given by `-D`."""
    from symbreak.engine import Model

    loaded = Model.load(model, *data or (), include_dirs=include_dirs or ())
    for assignment in assignments or ():
        loaded = loaded.with_text(assignment, f"-D {assignment.replace('/', ' ')}.dzn")
    return loaded
