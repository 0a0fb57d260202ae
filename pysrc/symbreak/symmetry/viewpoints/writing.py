"""Write viewpoints, channels and a plan's steps as MiniZinc."""

from collections.abc import Iterable, Mapping, Sequence
from textwrap import indent

from symbreak.symmetry.viewpoints.aspects import AssignmentProblem, Viewpoint
from symbreak.symmetry.viewpoints.steps import Step
from symbreak.symmetry.viewpoints.symmetries import Expression, Interchangeable

_WIDTH = 90
_Ranges = Mapping[str, str]
"""The aspects that do not run over their whole set, and the ranges that they do run over."""


def declarations(problem: AssignmentProblem, primary: Viewpoint) -> str:
    """Declare each aspect's set and the primary array, and say which aspects are single."""
    lines = [f"set of int: {each.name.upper()} = 1..{each.size};" for each in problem.aspects]
    lines.append(_declare(primary, {}))
    for aspect in problem.aspects:
        if aspect.single and aspect.name != primary.values:
            others = [name for name in problem.names if name != aspect.name]
            count = f"sum ({_loops([aspect.name], {})}) ({_holds(primary)})"
            lines.append(f"constraint {_forall(_loops(others, {}), count + ' = 1')};")
    return "\n".join(lines) + "\n"


def constraints(problem: AssignmentProblem, primary: Viewpoint, steps: Sequence[Step]) -> str:
    """Declare and channel each other viewpoint that the steps use, then post the steps."""
    lines = []
    for viewpoint in dict.fromkeys(step.viewpoint for step in steps if step.viewpoint != primary):
        ranges = _part_in_use(primary, [step for step in steps if step.viewpoint == viewpoint])
        lines += [_declare(viewpoint, ranges), _channel(problem, primary, viewpoint, ranges)]
    for step in steps:
        lines.append(
            f"constraint symmetry_breaking_constraint(\n{indent(_breaking(step), '  ')}\n);"
        )
    return "".join(line + "\n" for line in lines)


def _part_in_use(primary: Viewpoint, steps: Sequence[Step]) -> _Ranges:
    """Only a prefix needs variables and channels, if all the steps stay inside the same one."""
    ranges = _prefix(steps[0])
    stay_inside = all(
        isinstance(step.symmetry, Interchangeable) and _prefix(step) == ranges for step in steps
    )
    return ranges if stay_inside and primary.values not in ranges else {}


def _prefix(step: Step) -> _Ranges:
    if step.request.prefix is None:
        return {}
    aspect, count = step.request.prefix
    return {aspect: "1..1" if count == 1 else f"1..min({count}, card({aspect.upper()}))"}


def _declare(viewpoint: Viewpoint, ranges: _Ranges) -> str:
    index_sets = ", ".join(ranges.get(name, name.upper()) for name in viewpoint.indices)
    objects = viewpoint.name.upper()
    domain = {"int": objects, "set": f"set of {objects}", "bool": "bool"}[viewpoint.kind]
    return f"array[{index_sets}] of var {domain}: {viewpoint.variable};"


def _channel(
    problem: AssignmentProblem, primary: Viewpoint, other: Viewpoint, ranges: _Ranges
) -> str:
    def numbered(viewpoint: Viewpoint) -> list[int]:
        aspects = (*viewpoint.indices, viewpoint.values)
        return [problem.names.index(name) + 1 for name in aspects if name is not None]

    source = primary.variable
    if ranges:
        source += f"[{', '.join(ranges.get(name, '..') for name in primary.indices)}]"
    sides = [f"{source}, {numbered(primary)}", f"{other.variable}, {numbered(other)}"]
    if primary.kind == "bool":  # sb_channel takes the 0/1 array second.
        sides.reverse()
    return f"constraint sb_channel({', '.join(sides)});"


def _breaking(step: Step) -> str:
    symmetry = step.symmetry
    if not isinstance(symmetry, Interchangeable):
        return _comparison(step, symmetry.images)
    aspect, *per = symmetry.aspects
    if step.viewpoint.values == aspect:
        return _forall(_loops(per, {}), _precedence(step, symmetry))
    first, last = symmetry.among or (1, f"max({aspect.upper()})")
    all_but_last = {aspect: f"{_bracketed(first)}..{_bracketed(last)} - 1"}
    body = _comparison(step, {aspect: f"{aspect} + 1"})
    return _forall(_loops([*per, aspect], all_but_last), body)


def _precedence(step: Step, symmetry: Interchangeable) -> str:
    aspect, among = symmetry.aspect, symmetry.among
    ranges = {aspect: "..".join(map(_bracketed, among))} if among else {}
    values = f"[{aspect} | {_loops([aspect], ranges)}]"
    if step.direction == ">=":
        values = f"reverse({values})"
    sequence = _sequence(step, {}) if step.scan else f"[{_element(step.viewpoint, {})}]"
    return _call(step.request.predicate or "sb_precede_chain", values, sequence)


def _comparison(step: Step, images: Mapping[str, str]) -> str:
    low, high = _sequence(step, {}), _sequence(step, images)
    if step.direction == ">=":
        low, high = high, low
    if step.request.predicate or step.scan:
        return _call(step.request.predicate or "sb_lex_lesseq", low, high)
    return _call("sb_set_lesseq", low, high) if step.viewpoint.kind == "set" else f"{low} <= {high}"


def _sequence(step: Step, images: Mapping[str, str]) -> str:
    element = _element(step.viewpoint, images)
    return f"[{element} | {_loops(step.scan, _prefix(step))}]" if step.scan else element


def _element(viewpoint: Viewpoint, images: Mapping[str, str]) -> str:
    return (
        f"{viewpoint.variable}[{', '.join(images.get(name, name) for name in viewpoint.indices)}]"
    )


def _holds(viewpoint: Viewpoint) -> str:
    element, value = _element(viewpoint, {}), viewpoint.values
    forms = {"int": f"{element} = {value}", "set": f"{value} in {element}", "bool": element}
    return forms[viewpoint.kind]


def _bracketed(bound: Expression) -> str:
    return f"({bound})" if " " in str(bound) else str(bound)


def _loops(aspects: Iterable[str], ranges: _Ranges) -> str:
    return ", ".join(f"{name} in {ranges.get(name, name.upper())}" for name in aspects)


def _forall(loops: str, body: str) -> str:
    return f"forall ({loops}) (\n{indent(body, '  ')}\n)" if loops else body


def _call(predicate: str, first: str, second: str) -> str:
    line = f"{predicate}({first}, {second})"
    return line if len(line) <= _WIDTH else f"{predicate}(\n  {first},\n  {second}\n)"
