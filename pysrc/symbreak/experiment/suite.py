"""The suite format: which models to run, on which instances, variants and solvers."""

import os
import re
import tomllib
from pathlib import Path
from typing import Annotated, Any, Self

from pydantic import BaseModel, ConfigDict, Field, ValidationError, model_validator

from symbreak.engine.paths import data_dir
from symbreak.errors import InputError, unknown
from symbreak.text import read_text

FORMAT = 1
MAX_SUITE_BYTES = 16 * 2**20
MAX_RUNS = 100_000

Positive = Annotated[float, Field(gt=0)]
Names = Annotated[list[str], Field(min_length=1)]
Location = tuple[str | int, ...]


class _Table(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, strict=True)


class Published(_Table):
    """The figures that a paper prints for one run."""

    failures: int | float | None = None
    nodes: int | float | None = None
    solutions: int | None = None
    objective: int | float | None = None
    seconds: float | None = None
    timeout: bool | None = None


class Options(_Table):
    """How to run. An experiment's options override its suite's, and the command's override both."""

    solvers: Names | None = None
    variants: Names | None = None
    first: bool | None = None
    time_limit: Positive | None = None
    full_time_limit: Positive | None = None
    memory_limit: Positive | None = None
    repeats: Annotated[int, Field(ge=1, le=MAX_RUNS)] | None = None
    seeds: Annotated[list[Annotated[int, Field(ge=0, lt=2**31)]], Field(min_length=1)] | None = None
    flags: dict[str, list[str]] | None = None


class InstanceEntry(_Table):
    """One instance that a suite spells out."""

    name: str | None = None
    set: dict[str, Any] = {}
    file: str | None = None
    full: bool = False
    published: dict[str, Published] = {}


class Experiment(Options):
    """One problem or model, and its instances."""

    problem: str | None = None
    model: str | None = None
    include_dirs: list[str] = []
    files: list[str] = []
    set: dict[str, Any] = {}
    grid: dict[str, Annotated[list[Any], Field(min_length=1)]] = {}
    full: bool = False
    instance: list[InstanceEntry] = []

    @model_validator(mode="after")
    def _has_one_subject(self) -> Self:
        if (self.problem is None) == (self.model is None):
            raise ValueError("give either `problem` or `model`")
        return self


class Suite(Options):
    """A list of experiments, and the options that they share."""

    format: int = FORMAT
    title: str | None = None
    source: str | None = None
    note: str | None = None
    experiment: Annotated[list[Experiment], Field(min_length=1)]


def bundled_suites() -> dict[str, Path]:
    """The suites that come with symbreak, by name."""
    return {path.stem: path for path in sorted(data_dir("instances").glob("*.toml"))}


def read_suite(path: str | os.PathLike[str]) -> Suite:
    """Read and check a suite file. Errors give the line and the cause."""
    text = read_text(path, MAX_SUITE_BYTES)
    try:
        fields = tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        cause, _, place = str(error).rpartition(" (at ")
        line = re.match(r"line (\d+)", place)
        number = int(line[1]) if line else len(text.splitlines())
        raise InputError(f"not valid TOML: {cause}", path, number) from None
    except (RecursionError, ValueError):
        raise InputError("a value is nested too deeply or has too many digits", path) from None
    version = fields.get("format", FORMAT)
    if isinstance(version, int) and version != FORMAT:
        message = f"this suite has format {version}, and this symbreak reads format {FORMAT}"
        raise InputError(message, path, line_of(text, ("format",)))
    try:
        return Suite.model_validate(fields)
    except ValidationError as error:
        # A misspelt key also leaves its right spelling missing, and is the better clue.
        fault = min(error.errors(), key=lambda fault: fault["type"] != "extra_forbidden")
        location = fault["loc"]
        key = next((part for part in reversed(location) if isinstance(part, str)), "suite")
        if fault["type"] == "extra_forbidden":
            message = unknown("key", key, _table_at(location).model_fields)
        elif fault["type"] == "missing":
            message = f"the suite has no [[{key}]]"
        else:
            message = f"{key}: {fault['msg'].removeprefix('Value error, ').lower()}"
        raise InputError(message, path, line_of(text, location)) from None


def _table_at(location: Location) -> type[_Table]:
    tables: dict[int, type[_Table]] = {1: Suite, 3: Experiment, 5: InstanceEntry}
    return tables.get(len(location), Published)


def line_of(text: str, location: Location) -> int | None:
    """Find the line of a value, such as `("experiment", 1, "grid")`, or of its nearest table."""
    lines = text.split("\n")
    found, start = None, 0
    for key, following in zip(location, (*location[1:], None), strict=True):
        if isinstance(key, int):
            continue
        name = rf"""["']?{re.escape(key)}["']?"""
        header = re.compile(rf"\s*\[\[(?:[^\]#]*\.)?\s*{name}\s*\]\]")
        mention = re.compile(rf"(?:[^#]*[\s{{,.\[])?{name}\s*[=.\]]")
        headers = [n for n in range(start, len(lines)) if header.match(lines[n])]
        if isinstance(following, int) and following < len(headers):
            found = start = headers[following]
        elif mentions := [n for n in range(start, len(lines)) if mention.match(lines[n])]:
            found = start = mentions[0]
    return None if found is None else found + 1
