"""Turn the arguments of `symbreak run` into a suite, whichever kind of target they name."""

import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from symbreak.errors import InputError, unknown
from symbreak.experiment.plan import Request
from symbreak.experiment.subjects import TEMPLATE_SUFFIXES, Expression
from symbreak.experiment.suite import Experiment, Options, Suite, bundled_suites, read_suite
from symbreak.problems import list_problems


def make_request(
    target: str,
    files: Sequence[str],
    settings: Mapping[str, Any],
    options: Mapping[str, Any],
    *,
    include_dirs: Sequence[str] = (),
    full: bool = False,
    data_dir: str | os.PathLike[str] | None = None,
) -> Request:
    """`target` is a built-in problem, a bundled suite, or the path of a suite or a model."""
    try:
        overrides = Options(**options)
    except ValidationError as error:
        fault = error.errors()[0]
        option = str(fault["loc"][0]).replace("_", " ")
        raise InputError(f"{option}: {fault['msg'].lower()}") from None
    suffix = Path(target).suffix.lower()
    path = Path(target) if suffix == ".toml" else bundled_suites().get(target)
    if path is not None:
        if files:
            raise InputError("a suite names its own files; give their folder with --data-dir")
        suite = read_suite(path)
    elif suffix in (".mzn", *TEMPLATE_SUFFIXES):
        own = Experiment(model=target, files=list(files), include_dirs=list(include_dirs))
        suite = Suite(experiment=[own])
    else:
        problems = [problem.name for problem in list_problems()]
        if target.lower() not in problems:
            if os.path.exists(target) or suffix:
                raise InputError("name a problem, a suite (.toml) or a model (.mzn) first", target)
            raise InputError(unknown("problem or suite", target, [*problems, *bundled_suites()]))
        suite = Suite(experiment=[Experiment(problem=target.lower(), files=list(files))])
    written = {
        name: Expression(value) if isinstance(value, str) else value
        for name, value in settings.items()
    }
    return Request(suite, path, overrides, written, full, Path(data_dir) if data_dir else None)
