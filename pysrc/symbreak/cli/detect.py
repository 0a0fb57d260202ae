"""`symbreak detect`: find a model's symmetries, and write constraints that break them."""

import shlex
import textwrap
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from symbreak.cli.model_options import AsJson, Assignments, IncludeDirs, load_model
from symbreak.cli.terminal import printable

if TYPE_CHECKING:
    from symbreak.symmetry.detect import Agreement, Detection, Finding

_MOST_FINDINGS = 40
_APART = ("dominance", "free")


def command(
    model: Annotated[Path, typer.Argument(metavar="MODEL.mzn", help="The model.")],
    data: Annotated[
        list[Path] | None, typer.Argument(metavar="[DATA]...", help="Its data files.")
    ] = None,
    emit: Annotated[
        Path | None,
        typer.Option(metavar="FILE.mzn", help="Write constraints that break the symmetries."),
    ] = None,
    as_json: AsJson = False,
    assignments: Assignments = None,
    include_dirs: IncludeDirs = None,
    time_limit: Annotated[
        float | None, typer.Option(metavar="SECONDS", help="Give up after this long.")
    ] = None,
    engine: Annotated[str | None, typer.Option(help="native or embedded.")] = None,
    keep_marked: Annotated[
        bool,
        typer.Option(
            "--keep-marked", help="Break only what the model's marked constraints leave unbroken."
        ),
    ] = False,
    dominance: Annotated[
        bool,
        typer.Option("--dominance", help="Also find exchanges that can improve the objective."),
    ] = False,
    solver: Annotated[
        str | None, typer.Option(help="The solver that the constraints are for.")
    ] = None,
    budget: Annotated[
        float | None,
        typer.Option(metavar="SECONDS", help="After this long, report what is found so far."),
    ] = None,
    each_data: Annotated[
        bool,
        typer.Option(
            "--each-data", help="Take each data file as an instance, and keep what holds for all."
        ),
    ] = False,
) -> None:
    """Find a model's symmetries, and write constraints that break them."""
    import json
    import sys

    from symbreak.engine.model import IGNORE_MARKED
    from symbreak.symmetry.breaking.emit import check_target, save
    from symbreak.symmetry.detect import detect_for_each, detect_symmetries
    from symbreak.symmetry.detect.preparing import own_flag

    loaded = load_model(model, None if each_data else data, assignments, include_dirs)
    if emit is not None:
        check_target(emit, [*loaded.origins.values(), *map(str, data or ())])
    options: dict[str, Any] = {"keep_marked": keep_marked, "dominance": dominance, "solver": solver}
    options |= {"budget": budget, "engine": engine, "time_limit": time_limit}
    found: Agreement | Detection
    if each_data:
        found = detect_for_each(loaded, data or (), **options)
        lines = _comparison(found, emit)
    else:
        found = detect_symmetries(loaded, **options)
        # MiniZinc refuses a second assignment.
        needs_flag = not keep_marked and own_flag(loaded) is None
        inputs = ["-D", f"{IGNORE_MARKED}=true"] * needs_flag
        inputs += [word for folder in include_dirs or () for word in ("-I", str(folder))]
        inputs += [word for assignment in assignments or () for word in ("-D", assignment)]
        inputs += ["--solver", solver] if solver else []
        lines = _summary(found, emit, [*inputs, *map(str, [model, *(data or ())])])
    if emit is not None:
        save(emit, found.breaking)
    if as_json:
        # The order of a group can have more digits than Python prints by default.
        sys.set_int_max_str_digits(0)
        typer.echo(json.dumps(found.as_json(), indent=2))
    else:
        for line in lines:
            print(printable(line))


def _summary(detection: "Detection", emit: Path | None, inputs: list[str]) -> Iterator[str]:
    from symbreak.symmetry.breaking.findings import format_order

    kinds = {kind: [x for x in detection.symmetries if x.kind == kind] for kind in _APART}
    symmetries = [finding for finding in detection.symmetries if finding.kind not in _APART]
    order = "at least " * detection.is_partial + format_order(detection.group_order)
    if symmetries:
        yield f"Symmetry group of order {order}:"
        yield from _listed(symmetries)
    else:
        yield f"No symmetry found{' that costs search' * bool(kinds['free'])}."
    if kinds["dominance"]:
        yield "Dominance, whose constraints keep an optimum but not every class of solutions:"
        yield from _listed(kinds["dominance"])
    yield from detection.notes
    yield from (f"Merely free: {finding.description}." for finding in kinds["free"])
    if emit is not None:
        place = " and the" if detection.keeps_marked else ", in place of any"
        yield f"Wrote {emit}. To solve with it{place} marked constraints:"
        yield f"  symbreak minizinc {shlex.join([*inputs, str(emit)])}"
    elif symmetries or kinds["dominance"]:
        yield "To break it, add --emit FILE.mzn."


def _comparison(agreement: "Agreement", emit: Path | None) -> Iterator[str]:
    from symbreak.symmetry.detect.instances import CAVEAT

    count = len(agreement.instances)
    if agreement.common:
        yield f"These held for all {count} data files, and are described as in the first:"
    else:
        yield f"No constraint held for all {count} data files."
    for finding in agreement.common[:_MOST_FINDINGS]:
        yield f"  - {finding.description}"
        yield from (f"      {textwrap.shorten(call, 200)}" for call in finding.constraints[:3])
    for name, detection in agreement.instances.items():
        if own := agreement.own(name):
            yield f"Not for all, but for {name}:"
            yield from _listed(own)
        if detection.is_partial:
            yield f"The budget ended before the search did, for {name}."
    if agreement.common:
        yield CAVEAT
    if emit is not None:
        yield f"Wrote {emit}, to paste into the model."
    elif agreement.common:
        yield "To get them in a form to paste into the model, add --emit FILE.mzn."


def _listed(findings: Sequence["Finding"]) -> Iterator[str]:
    from symbreak.symmetry.breaking.findings import format_order

    for finding in findings[:_MOST_FINDINGS]:
        size = f" ({format_order(finding.order)})" if finding.order else ""
        yield f"  - {finding.description}{size}"
    if len(findings) > _MOST_FINDINGS:
        yield f"  - and {len(findings) - _MOST_FINDINGS} more: see --json"
