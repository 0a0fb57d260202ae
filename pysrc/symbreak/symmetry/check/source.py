"""Find a model's symmetry breaking in its text, and edit the text without moving a line."""

import re
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import pairwise

from symbreak.engine import Model
from symbreak.engine.mzn_source import Token, items
from symbreak.symmetry.check.result import BreakingConstraint

OBJECTIVE = "sb_internal_objective"

_MARK = "symmetry_breaking_constraint"
_OPERATIONS = ("predicate", "function", "test", "annotation")
_NOT_DECLARATIONS = (*_OPERATIONS, "constraint", "enum", "include", "output", "solve", "type")
_LONGEST_QUOTE = 160
# The objective's own text follows this. Adding 0 makes a number of an enum or a Boolean.
_SHOW_OBJECTIVE = f"; any: {OBJECTIVE} :: output = sb_internal_goal + 0; any: sb_internal_goal = "


@dataclass(frozen=True)
class Edit:
    """Put `text` in place of a stretch of one of a model's files."""

    file: str
    start: int
    end: int
    text: str


@dataclass(frozen=True)
class Switch:
    """A symmetry-breaking constraint, the names in it, and the edit that turns it off."""

    constraint: BreakingConstraint
    names: frozenset[str]
    off: Edit


def edited(model: Model, edits: Iterable[Edit]) -> Model:
    """Return the model with edits that do not overlap."""
    files = dict(model.files)
    for edit in sorted(edits, key=lambda edit: -edit.start):
        text = files[edit.file]
        lines = "\n" * text.count("\n", edit.start, edit.end)
        files[edit.file] = text[: edit.start] + edit.text + lines + text[edit.end :]
    return replace(model, files=files)


def _items(model: Model) -> Iterator[tuple[str, list[Token]]]:
    for file, text in model.files.items():
        if file.endswith(".mzn"):
            yield from ((file, item) for item in items(text))


def _names(tokens: Iterable[Token]) -> frozenset[str]:
    """The identifiers among the tokens, those in the holes of strings included."""
    names: set[str] = set()
    for token in tokens:
        if token.text.startswith('"'):
            names.update(re.findall(r"[A-Za-z_]\w*", token.text.partition("\\(")[2]))
        else:
            names.add(token.text.strip("'"))
    return frozenset(names)


def _quote(model: Model, file: str, start: int, end: int) -> BreakingConstraint:
    source = model.files[file]
    text = " ".join(re.sub(r"%.*", "", source[start:end]).split())
    if len(text) > _LONGEST_QUOTE:
        text = text[: _LONGEST_QUOTE - 3] + "..."
    return BreakingConstraint(model.origins[file], source.count("\n", 0, start) + 1, text)


def _marked_calls(item: list[Token]) -> Iterator[list[Token]]:
    """The outermost marked calls in an item, each from its name to its closing bracket."""
    end = 0
    for start, token in enumerate(item[:-1]):
        if start >= end and token.text == _MARK and item[start + 1].text == "(":
            later = range(start + 2, len(item))
            end = next((k + 1 for k in later if item[k].depth == token.depth), len(item))
            yield item[start:end]


def marked_switches(model: Model) -> list[Switch]:
    """Return a switch for each `symmetry_breaking_constraint` in the model's text."""
    return [
        Switch(
            _quote(model, file, call[1].end, call[-1].start),
            _names(call),
            Edit(file, call[0].start, call[-1].end, "true"),
        )
        for file, item in _items(model)
        for call in _marked_calls(item)
    ]


def unmarked(model: Model, files: Collection[str]) -> Model:
    """Return the model with the marked constraints of these files made ordinary."""
    marks = [
        Edit(file, token.start, token.end, "")
        for file, item in _items(model)
        for token in item
        if file in files and token.text == _MARK
    ]
    return edited(model, marks)


def item_switches(model: Model, files: Collection[str]) -> list[Switch]:
    """Return a switch for each constraint item of these files."""
    switches: list[Switch] = []
    for file, item in _items(model):
        if file not in files or item[0].text != "constraint":
            continue
        is_named = len(item) > 2 and item[1].text == "::"
        start = item[2 if is_named else 0].end
        # Numbers are no tokens, so the item may go on after its last one.
        end = item[-1].end + len(re.split("[;%]", model.files[file][item[-1].end :], maxsplit=1)[0])
        quote = replace(
            _quote(model, file, start, end),
            line=model.files[file].count("\n", 0, item[0].start) + 1,
        )
        never_called = f"predicate sb_internal_off_{len(switches)}() = "
        switches.append(Switch(quote, _names(item), Edit(file, item[0].start, start, never_called)))
    return switches


def as_enumeration(model: Model) -> Model:
    """Return the model as a satisfaction problem that shows its objective, if it has one.

    The search annotations go, since some of them skip solutions or visit them twice.
    """
    for file, item in _items(model):
        goal = _goal(item)
        if goal is not None:
            rest = "" if goal.text == "satisfy" else _SHOW_OBJECTIVE
            return edited(model, [Edit(file, item[0].start, goal.end, f"solve satisfy{rest}")])
    return model


def _goal(item: list[Token]) -> Token | None:
    goals = (token for token in item if token.text in ("satisfy", "minimize", "maximize"))
    return next(goals, None) if item[0].text == "solve" else None


def _declared(item: list[Token]) -> Token | None:
    """The name that an item declares, if it declares a variable or parameter."""
    if item[0].text in _NOT_DECLARATIONS:
        return None
    outer = [token for token in item if token.depth == 0]
    for position, token in enumerate(outer[:-1]):
        if token.text in ("=", ":"):
            is_function = [later.text for later in outer[position + 2 : position + 3]] == ["("]
            return outer[position + 1] if token.text == ":" and not is_function else None
    return None


def with_shown(model: Model, names: Collection[str]) -> Model:
    """Return the model with these variables in its output, though a definition may fix them."""
    edits = []
    for file, item in _items(model):
        name = _declared(item)
        is_variable = any(token.text in ("var", "any") for token in item)
        if name is not None and name.text.strip("'") in names and is_variable:
            edits.append(Edit(file, name.end, name.end, " :: output "))
    return edited(model, edits)


def names_outside_marks(model: Model) -> set[str]:
    """Return the names that the model uses other than in marked constraints and in search."""
    used: set[str] = set()
    for _, item in _items(model):
        marked = {token for call in _marked_calls(item) for token in call}
        skipped = marked | {_declared(item)}
        tokens = [token for token in item if token not in skipped]
        if goal := _goal(item):
            tokens = [token for token in tokens if token.start > goal.start]
        local = [b for a, b in pairwise(item) if a.text == ":" and a.depth]
        used |= _names(tokens) - (_names(local) if item[0].text in _OPERATIONS else frozenset())
    return used
