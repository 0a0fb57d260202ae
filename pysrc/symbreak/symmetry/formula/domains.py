"""Give variables the domains that their constraints imply, in whatever order those were written.

MiniZinc narrows domains as it goes, so two variables that play one part can end up with different
domains, or one with a narrow domain and the other with a constraint.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator
from typing import NamedTuple

from symbreak.symmetry.formula.draft import Bounds, Draft, as_domain
from symbreak.symmetry.formula.flatzinc import TRUTH_VALUES, Argument, Call, FlatVariable

_MOST_LISTED = 4096
_FAR = 1 << 200


class Definition(NamedTuple):
    """An integer as a total function of others: a "sum", "product", "max", "min" or "abs"."""

    operation: str
    result: Argument
    inputs: list[Argument]
    weights: list[int]
    constant: int = 0


Definitions = dict[FlatVariable, tuple[Call, Definition]]

_OPERATIONS = {
    "int_times": "product",
    "int_max": "max",
    "int_min": "min",
    "int_abs": "abs",
    "array_int_maximum": "max",
    "array_int_minimum": "min",
    "sb_internal_product": "product",
}
DEFINING = ("int_lin_eq", *_OPERATIONS)


def definition_of(call: Call) -> Definition | None:
    """Return what a constraint defines, if it does."""
    name, arguments, result = call
    if name == "int_lin_eq":
        weights, terms, bound = arguments
        if len(terms) < 2 or terms.count(result) != 1:
            return None
        place = terms.index(result)
        if abs(sign := weights[place]) != 1:
            return None
        others = [-sign * weight for weight in weights[:place] + weights[place + 1 :]]
        return Definition("sum", result, terms[:place] + terms[place + 1 :], others, sign * bound)
    if name not in _OPERATIONS:
        return None
    if name.startswith("array"):
        inputs, value = arguments[1], arguments[0]
    else:
        inputs, value = arguments[0] if name.startswith("sb") else arguments[:-1], arguments[-1]
    return Definition(_OPERATIONS[name], value, inputs, []) if inputs else None


def helper_definitions(draft: Draft) -> Definitions:
    """Return the definitions of the helpers that have just one."""
    found, repeated = {}, []
    for call in draft.named(*DEFINING):
        definition = definition_of(call) if call.defines not in draft.kept else None
        if definition is not None and draft.is_helper(definition.result):
            if definition.result in found:
                repeated.append(definition.result)
            found[definition.result] = call, definition
    for variable in repeated:
        found.pop(variable, None)
    return found


def implied_bounds(
    definition: Definition, bounds_of: Callable[[Argument], Bounds | None]
) -> Bounds | None:
    """Return the bounds that the inputs' bounds give the result."""
    operation, _, inputs, weights, constant = definition
    every = [bounds for bounds in map(bounds_of, inputs) if bounds is not None]
    if len(every) < len(inputs):
        return None
    if operation == "sum":
        low = high = constant
        for weight, (least, most) in zip(weights, every, strict=True):
            low += weight * (least if weight > 0 else most)
            high += weight * (most if weight > 0 else least)
        return low, high
    if operation == "product":
        low = high = 1
        for least, most in every:
            corners = low * least, low * most, high * least, high * most
            low, high = min(corners), max(corners)
        return low, high
    lows, highs = zip(*every, strict=True)
    if operation == "abs":
        return max(0, lows[0], -highs[0]), max(-lows[0], highs[0])
    return (max(lows), max(highs)) if operation == "max" else (min(lows), min(highs))


def absorb_unary(draft: Draft) -> None:
    """Turn comparisons of a variable with a constant into its domain."""
    holes = defaultdict(list)
    for call in draft.named("int_le", "int_lt", "int_ne", "set_in"):
        left, right = call.arguments
        if (type(left) is FlatVariable) == (type(right) is FlatVariable):
            continue
        variable, constant = (left, right) if type(left) is FlatVariable else (right, left)
        domain = draft.domain(variable)
        if variable.kind != "int" or not isinstance(domain, range | frozenset):
            continue
        gap = call.name == "int_lt"
        if call.name in ("int_le", "int_lt"):
            ends = (-_FAR, constant - gap) if variable is left else (constant + gap, _FAR)
            if draft.narrow(variable, *ends):
                draft.replace(call)
        elif len(domain) <= _MOST_LISTED and not isinstance(constant, str):
            holes[variable].append(call)
    for variable, calls in holes.items():
        domain = draft.domain(variable)
        values = set(domain) if isinstance(domain, range | frozenset) else set()
        for name, (left, right), _ in calls:
            if name == "set_in":
                values = {value for value in values if value in right}
            else:
                values.discard(right if left is variable else left)
        if values:
            draft.domains[variable] = as_domain(values)
            for call in calls:
                draft.replace(call)


def inputs_first(definitions: Definitions) -> Iterator[FlatVariable]:
    """Yield the helpers that are wider than 0..1, each after those that it is computed from."""
    started: set[FlatVariable] = set()
    # Chains of definitions can be longer than Python's stack is deep.
    pending = [(x, False) for x in reversed(definitions) if x.domain != TRUTH_VALUES]
    while pending:
        variable, is_ready = pending.pop()
        if is_ready:
            yield variable
        elif variable not in started:
            started.add(variable)
            pending.append((variable, True))
            pending += [(x, False) for x in definitions[variable][1].inputs if x in definitions]


def narrow_helpers(draft: Draft, definitions: Definitions) -> None:
    """Cut each helper's domain to the bounds that its definition implies."""
    order = list(inputs_first(definitions))
    later, has_cycle = set(order), False
    for variable in order:
        later.remove(variable)
        has_cycle = has_cycle or not later.isdisjoint(definitions[variable][1].inputs)
    # A bound that starts partway round a cycle needs a second lap to reach the rest.
    for variable in order * (1 + has_cycle):
        if bounds := implied_bounds(definitions[variable][1], draft.bounds):
            draft.narrow(variable, *bounds)
