"""Write the file of constraints that `--emit` saves."""

import math
import os
import re
import textwrap
from collections.abc import Iterable, Sequence
from pathlib import Path

from symbreak.engine.includes import library_includes
from symbreak.engine.model import IGNORE_MARKED
from symbreak.errors import InputError
from symbreak.symmetry.breaking import expressions as mzn
from symbreak.symmetry.breaking.findings import Finding, format_order
from symbreak.symmetry.breaking.options import Options
from symbreak.symmetry.formula.flattening import identifier
from symbreak.symmetry.groups.order import Block

_OPENING = "Symmetry breaking by `symbreak detect`"
KEEPS_AN_OPTIMUM = "It breaks dominance too: it keeps an optimum, but not every class of solutions."
WITH_MARKED = "It adds to the model's own symmetry_breaking_constraint items: leave them on."
_STANDARD = (
    "decreasing",
    "increasing",
    "lex_less",
    "lex_lesseq",
    "strictly_decreasing",
    "strictly_increasing",
)
_WIDTH = 100
_PIECE = re.compile(r"(?:'[^']*'|[^ ])+")


def breaking_file(
    sources: Sequence[str],
    order: int,
    findings: Sequence[Finding],
    blocks: Sequence[Block],
    notes: Sequence[str],
    options: Options | None = None,
    is_partial: bool = False,
) -> str:
    """Return MiniZinc that keeps the least member of each class. `blocks` are those it reads."""
    lines = _comment(
        f"{_OPENING}, for a group of order {'at least ' * is_partial}{format_order(order)}."
    )
    lines += _comment(f"It is valid only for this model and data: {', '.join(sources)}.")
    if any(finding.kind == "dominance" and finding.constraints for finding in findings):
        lines += _comment(KEEPS_AN_OPTIMUM)
        lines += _comment("Without an objective it keeps one solution, so never count with it.")
    lines += _about_marked(options or Options())
    lines += [line for note in notes for line in _comment(note)]
    if not any(finding.constraints for finding in findings):
        return "\n".join([*lines, "% There is nothing to break.", ""])
    read = [
        f"`{mzn.sequence(b)}`" if mzn.is_as_declared(b) and mzn.is_plain(b) else _as_searched(b)
        for b in blocks
    ]
    read = [
        text + " (largest value first)" * b.largest_first
        for text, b in zip(read, blocks, strict=True)
    ]
    lines += _comment(f"The order of the variables: {', then '.join(read)}.") if read else []
    sizes = list(dict.fromkeys(_size(block) for block in blocks if block.is_array and _size(block)))
    if options and options.flag_note:
        is_right = f"{'not ' * options.keep_marked}mzn_check_{IGNORE_MARKED.removeprefix('mzn_')}()"
        lines += ["", f"constraint assert({is_right},", f'  "{options.flag_note}");']
    if sizes:
        condition = " /\\ ".join(sizes)
        lines += ["", _wrapped(f"constraint assert({condition},")]
        lines += ['  "this file was made for other data");']
    return "\n".join([*lines, "", constraint_items(findings)])


def pasteable_file(
    sources: Sequence[str],
    instances: Sequence[str],
    findings: Sequence[Finding],
    caveat: str,
    keeps_marked: bool,
) -> str:
    """Return marked constraints that held for several instances, to be pasted into the model."""
    place = "beside" if keeps_marked else "in place of"
    paragraphs = [
        f"{_OPENING}, for {', '.join(sources)}.",
        f"It held for each of these data files: {', '.join(instances)}. {caveat}",
        f"Paste it into the model, {place} its own symmetry_breaking_constraint items.",
    ]
    if any(finding.kind == "dominance" for finding in findings):
        paragraphs.append(KEEPS_AN_OPTIMUM)
    lines = [line for paragraph in paragraphs for line in _comment(paragraph)]
    items = constraint_items(findings, "symmetry_breaking_constraint({})")
    return "\n".join([*lines, "", items or "% No constraint held for all.\n"])


def constraint_items(findings: Sequence[Finding], form: str = "{}") -> str:
    """Return the findings' constraints, each under its description, and the includes they need."""
    calls = "\n".join(call for finding in findings for call in finding.constraints)
    if not calls:
        return ""
    standard = [f"{name}.mzn" for name in _STANDARD if re.search(rf"\b{name}\(", calls)]
    lines = [f'include "{file}";' for file in (*standard, *library_includes(calls))]
    lines += [""] if lines else []
    for finding in findings:
        said = f"{finding.description[0].upper()}{finding.description[1:]}."
        lines += _comment(said + " This has no constraint of its own." * (not finding.constraints))
        lines += [*(_wrapped(f"constraint {form.format(x)};") for x in finding.constraints), ""]
    return "\n".join(lines).rstrip() + "\n"


def _about_marked(options: Options) -> list[str]:
    if options.keep_marked:
        return _comment(WITH_MARKED)
    text = (
        "It replaces the model's own symmetry_breaking_constraint items, and together with them it "
        "may lose solutions. It is not marked itself, so turn them off with"
    )
    if options.own_flag is not None:
        return [*_comment(text), f"%   {IGNORE_MARKED} = true;"]
    return [*_comment(text), f'%   -D "{IGNORE_MARKED}=true"']


def check_target(path: Path, inputs: Iterable[str]) -> None:
    """Refuse a place where the file would replace anything but an earlier one of its kind."""
    if os.path.realpath(path) in map(os.path.realpath, inputs):
        raise InputError("this is one of the model's own files; choose another for --emit", path)
    try:
        if path.is_file() and path.stat().st_size:
            with path.open("rb") as file:
                if _OPENING.encode() not in file.readline(200):
                    raise InputError(
                        "it exists, and detect did not write it; remove it first", path
                    )
    except OSError as error:
        raise InputError(f"cannot read it: {error.strerror}", path) from None


def save(path: Path, text: str) -> None:
    """Write the file, and any folder that it needs."""
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8")
    except OSError as error:
        raise InputError(f"cannot write it: {error.strerror}", path) from None


def _size(block: Block) -> str:
    decision = block.first
    if not isinstance(outer := decision.path[0], int):
        return ""
    length = math.prod(block.shape[:outer]) if decision.is_field else block.grid.size
    return f"length({identifier(decision.variable)}) = {length}"


def _as_searched(block: Block) -> str:
    return mzn.title(block) + (" as it is searched" if block.is_array else "")


def _comment(text: str) -> list[str]:
    # A line break in a file's name must not end the comment.
    printable = "".join(letter if letter.isprintable() else "?" for letter in text)
    wrapped = textwrap.wrap(printable, _WIDTH - 2, break_long_words=False, break_on_hyphens=False)
    return [f"% {line}" for line in wrapped]


def _wrapped(item: str) -> str:
    """Break a long item into lines, but never inside a quoted name."""
    first, *pieces = _PIECE.findall(item)
    lines = [first]
    for piece in pieces:
        if len(lines[-1]) + len(piece) < _WIDTH:
            lines[-1] += f" {piece}"
        else:
            lines.append(f"  {piece}")
    return "\n".join(lines)
