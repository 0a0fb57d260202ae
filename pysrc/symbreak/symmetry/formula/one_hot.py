"""Read `x = sum(j)(j * b[j])` as "x names the b that is 1", where at most one of them is.

As a sum, it would make the numbers j matter.
"""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from symbreak.symmetry.formula.draft import Draft
from symbreak.symmetry.formula.flatzinc import TRUTH_VALUES, Argument, Call, FlatVariable


class _Choice(NamedTuple):
    """At most one of the bits is 1, or exactly one."""

    bits: list[FlatVariable]
    is_exact: bool


def name_choices(draft: Draft) -> None:
    """Replace each such equation by an implication for each bit."""
    equations = [found for call in draft.named("int_lin_eq") if (found := _as_code(draft, call))]
    choices = defaultdict(list)
    for choice in _choices(draft) if equations else ():
        for bit in choice.bits:
            choices[bit].append(choice)
    for call, number, steps, base in equations:
        own = [x for x in choices[next(iter(steps))] if steps.keys() <= set(x.bits)]
        if own:
            parts = [part for x in own for part in _implications(draft, x, number, steps, base)]
            draft.replace(call, parts)


def _as_code(
    draft: Draft, call: Call
) -> tuple[Call, FlatVariable, dict[FlatVariable, int], int] | None:
    """Return the number, what each bit adds to it, and its value if no bit is 1."""
    weights, terms, bound = call.arguments
    if len(terms) < 3 or len(set(weights)) < len(terms) - 1 or len(set(terms)) < len(terms):
        return None
    if type(bound) is not int or any(type(x) is not FlatVariable for x in terms):
        return None
    wide = [place for place, x in enumerate(terms) if draft.domain(x) != TRUTH_VALUES]
    if len(wide) != 1 or abs(sign := weights[wide[0]]) != 1:
        return None
    number = terms[wide[0]]
    steps = {x: -sign * weight for weight, x in zip(weights, terms, strict=True) if x is not number}
    # A sum of prices is no code.
    if max(map(abs, steps.values())) > 2 * len(terms):
        return None
    return call, number, steps, sign * bound


def _choices(draft: Draft) -> Iterator[_Choice]:
    for name, (weights, terms, bound), _ in draft.named("int_lin_eq", "int_lin_le"):
        is_exact = name == "int_lin_eq"
        has_units = (bound == 1 or (is_exact and bound == -1)) and set(weights) == {bound}
        if has_units and all(
            type(x) is FlatVariable and draft.domain(x) == TRUTH_VALUES for x in terms
        ):
            yield _Choice(terms, is_exact)


def _implications(
    draft: Draft, choice: _Choice, number: FlatVariable, steps: dict[FlatVariable, int], base: int
) -> list[Call]:
    calls = []

    def equals(variable: FlatVariable, value: int) -> Argument:
        result = FlatVariable(f"{variable.name}={value}", "bool", TRUTH_VALUES)
        draft.variables.append(result)
        calls.append(Call("int_eq_reif", [variable, value, result], result))
        return result

    chosen = [equals(bit, 1) for bit in choice.bits]
    values = [base + steps.get(bit, 0) for bit in choice.bits]
    for value, is_chosen in zip(values, chosen, strict=True):
        calls.append(Call("bool_clause", [[equals(number, value)], [is_chosen]]))
    if not choice.is_exact:
        calls.append(Call("bool_clause", [[*chosen, equals(number, base)], []]))
        values.append(base)
    draft.narrow(number, min(values), max(values))
    return calls
