"""What FlatZinc's built-in constraints mean, as relations and as functions."""

import math
import operator
from collections import defaultdict
from collections.abc import Callable, Iterable

from symbreak.symmetry.formula import linear
from symbreak.symmetry.formula.nodes import FALSE, TRUE
from symbreak.symmetry.formula.operands import Cases, Members, Operand, Operands, TooLargeError

ELEMENTS = tuple(f"array_{x}_element" for x in ("int", "bool", "var_int", "var_bool"))
EXTREMES = ("array_int_minimum", "array_int_maximum")
_FEW_CELLS = 64

Relation = Callable[..., int]
"""Takes `Operands` and a constraint's arguments, and returns a reference."""

Function = Callable[..., Operand]
"""Takes `Operands` and all of a constraint's arguments but the last, and returns the last."""


def _sum_compares(relation: str) -> Relation:
    def encode(operands: Operands, weights: list[int], terms: list[Operand], bound: Operand) -> int:
        return linear.compare(
            operands, relation, *linear.collect([*weights, -1], [*terms, bound], 0)
        )

    return encode


def _difference_at_most(bound: int) -> Relation:
    def encode(operands: Operands, left: Operand, right: Operand) -> int:
        return linear.compare(operands, "le", *linear.collect((1, -1), (left, right), bound))

    return encode


def equal(operands: Operands, left: Operand, right: Operand) -> int:
    """Return a reference for the equality of two integers, whatever their domains."""
    try:
        return operands.equal(left, right)
    except TooLargeError:
        return linear.compare(operands, "eq", *linear.collect((1, -1), (left, right), 0))


def _negated(relation: Relation) -> Relation:
    return lambda operands, *arguments: operands.formula.negation(relation(operands, *arguments))


def _clause(operands: Operands, positive: list[Operand], negative: list[Operand]) -> int:
    formula = operands.formula
    falsified = [formula.negation(operands.truth(operand)) for operand in positive]
    return formula.negation(formula.conjunction([*falsified, *map(operands.truth, negative)]))


def _all(operands: Operands, booleans: list[Operand]) -> int:
    return operands.formula.conjunction([operands.truth(operand) for operand in booleans])


def _any(operands: Operands, booleans: list[Operand]) -> int:
    return _clause(operands, booleans, [])


def _odd(operands: Operands, booleans: list[Operand]) -> int:
    return operands.formula.record("odd", [(0, operands.truth(operand)) for operand in booleans])


def _contains(operands: Operands, element: Operand, container: Operand) -> int:
    formula = operands.formula
    cases = operands.cases(element)
    if isinstance(container, range | frozenset):
        return formula.disjunction([cases[value] for value in cases if value in container])
    members = operands.members(container)
    return formula.disjunction(
        [formula.both(cases[value], members[value]) for value in cases if value in members]
    )


def _side_by_side(operands: Operands, left: Operand, right: Operand) -> dict[int, tuple[int, int]]:
    first, second = operands.members(left), operands.members(right)
    return {value: (first.get(value, FALSE), second.get(value, FALSE)) for value in first | second}


def equal_sets(operands: Operands, left: Operand, right: Operand) -> int:
    """Return a reference for the equality of two sets."""
    pairs = _side_by_side(operands, left, right).values()
    return operands.formula.conjunction([operands.formula.equivalence(*pair) for pair in pairs])


def _subset(operands: Operands, left: Operand, right: Operand) -> int:
    formula = operands.formula
    extra = _SET_OPERATIONS["set_diff"](operands, left, right)
    return formula.negation(formula.disjunction(extra.values()))


def _cardinality(operands: Operands, container: Operand, size: Operand) -> int:
    members = [operands.boolean(member) for member in operands.members(container).values()]
    return _sum_compares("eq")(operands, [1] * len(members), members, size)


RELATIONS: dict[str, Relation] = {
    "int_eq": equal,
    "int_ne": _negated(equal),
    "int_le": _difference_at_most(0),
    "int_lt": _difference_at_most(-1),
    "int_lin_eq": _sum_compares("eq"),
    "int_lin_ne": _negated(_sum_compares("eq")),
    "int_lin_le": _sum_compares("le"),
    "bool_lin_eq": _sum_compares("eq"),
    "bool_lin_le": _sum_compares("le"),
    "bool_eq": equal,
    "bool_ne": _negated(equal),
    "bool_le": lambda operands, left, right: _clause(operands, [right], [left]),
    "bool_lt": _negated(lambda operands, left, right: _clause(operands, [left], [right])),
    "bool_clause": _clause,
    "array_bool_xor": _odd,
    "set_in": _contains,
    "set_eq": equal_sets,
    "set_ne": _negated(equal_sets),
    "set_subset": _subset,
    "set_superset": lambda operands, left, right: _subset(operands, right, left),
    "set_card": _cardinality,
}


def reified(relation: Relation) -> Function:
    """Return the function whose result tells whether `relation` holds."""
    return lambda operands, *arguments: operands.boolean(relation(operands, *arguments))


def _tabulated(function: Callable[..., int | None]) -> Function:
    return lambda operands, *inputs: operands.tabulate(function, inputs)


def _divide(dividend: int, divisor: int) -> int | None:
    if divisor == 0:
        return None
    quotient = abs(dividend) // abs(divisor)
    return quotient if (dividend < 0) == (divisor < 0) else -quotient


def _remainder(dividend: int, divisor: int) -> int | None:
    quotient = _divide(dividend, divisor)
    return None if quotient is None else dividend - quotient * divisor


def _times(operands: Operands, left: Operand, right: Operand) -> Operand:
    first, second = operands.as_boolean(left), operands.as_boolean(right)
    if first and second:
        return operands.boolean(operands.formula.both(first, second))
    return _product(operands, [left, right])


def _product(operands: Operands, factors: list[Operand]) -> Operand:
    constant = math.prod(x for x in factors if isinstance(x, int))
    variables = [x for x in factors if not isinstance(x, int)]
    distinct = list({id(x): x for x in variables}.values())
    if constant and all(truths := [operands.as_boolean(x) for x in distinct]):
        every = operands.formula.conjunction(truths)
        if constant == 1:
            return operands.boolean(every)
        return Cases({0: operands.formula.negation(every), constant: every})
    powers = [sum(x is y for y in variables) for x in distinct]
    return operands.tabulate(lambda *x: constant * math.prod(map(pow, x, powers)), distinct)


def choices(operands: Operands, index: Operand, array: list[Operand]) -> list[tuple[int, Operand]]:
    """Return each element that `index` can pick, with the reference for picking it."""
    picked = []
    for position, case in operands.cases(index).items():
        if 1 <= position <= len(array):
            picked.append((case, array[position - 1]))
        else:
            operands.formula.forbid(case)
    return picked


def _select(operands: Operands, options: Iterable[tuple[int, dict[int, int]]]) -> dict[int, int]:
    formula = operands.formula
    ways = defaultdict(list)
    for chosen, table in options:
        for value, case in table.items():
            ways[value].append(chosen if case == TRUE else formula.both(chosen, case))
    return {value: formula.disjunction(references) for value, references in ways.items()}


def _element(operands: Operands, index: Operand, array: list[Operand]) -> Cases:
    is_table = operands.is_constant(array)
    if not is_table:
        if operands.size(index) > operands.limits.table:
            raise TooLargeError
        positions = [x for x in operands.listed(index) if 1 <= x <= len(array)]
        if sum(operands.size(array[x - 1]) for x in positions) > operands.limits.table:
            raise TooLargeError
    picked = choices(operands, index, array)
    if is_table:
        ways = defaultdict(list)
        for case, value in picked:
            ways[value].append(case)
        either = operands.formula.disjunction
        return Cases(
            {x: cases[0] if len(cases) == 1 else either(cases) for x, cases in ways.items()}
        )
    return Cases(_select(operands, [(case, operands.cases(x)) for case, x in picked]))


def _lookup(operands: Operands, indices: list[Operand], *arguments: Operand) -> Cases:
    weights, offset, _, array = arguments
    sizes = math.prod(map(operands.size, indices))
    if sizes > operands.limits.table or (sizes > _FEW_CELLS and not operands.is_constant(array)):
        raise TooLargeError
    position = operands.tabulate(lambda *x: offset + sum(map(operator.mul, weights, x)), indices)
    return _element(operands, position, array)


def _set_element(operands: Operands, index: Operand, array: list[Operand]) -> Members:
    picked = choices(operands, index, array)
    return Members(_select(operands, [(case, operands.members(x)) for case, x in picked]))


def _memberwise(combine: Callable[[Operands, int, int], int]) -> Function:
    def encode(operands: Operands, left: Operand, right: Operand) -> Members:
        pairs = _side_by_side(operands, left, right)
        return Members({value: combine(operands, *pair) for value, pair in pairs.items()})

    return encode


# MiniZinc writes the union of an array as a chain of unions, which `merge` puts together again.
_SET_OPERATIONS = {
    "set_union": _memberwise(lambda x, a, b: x.formula.disjunction((a, b), merge=True)),
    "set_intersect": _memberwise(lambda x, a, b: x.formula.conjunction((a, b), merge=True)),
    "set_diff": _memberwise(lambda x, a, b: x.formula.conjunction((a, x.formula.negation(b)))),
    "set_symdiff": _memberwise(lambda x, a, b: x.formula.negation(x.formula.equivalence(a, b))),
}

ARITHMETIC: dict[str, Function] = {
    "int_abs": _tabulated(abs),
    "int_plus": _tabulated(operator.add),
    "int_times": _times,
    "sb_internal_product": _product,
    "int_div": _tabulated(_divide),
    "int_mod": _tabulated(_remainder),
    "int_max": _tabulated(max),
    "int_min": _tabulated(min),
}

FUNCTIONS: dict[str, Function] = {
    **{f"{name}_reif": reified(relation) for name, relation in RELATIONS.items()},
    **ARITHMETIC,
    **_SET_OPERATIONS,
    "sb_internal_deopt": _tabulated(lambda value, absent: 0 if value == absent else value),
    "bool2int": lambda operands, boolean: operands.cases(boolean),
    "bool_not": reified(lambda operands, boolean: _clause(operands, [], [boolean])),
    "bool_and": reified(lambda operands, *pair: _all(operands, list(pair))),
    "bool_or": reified(lambda operands, *pair: _any(operands, list(pair))),
    "bool_xor": reified(_negated(equal)),
    "array_bool_and": reified(_all),
    "array_bool_or": reified(_any),
    **dict.fromkeys(ELEMENTS, _element),
    "sb_internal_lookup": _lookup,
    "array_set_element": _set_element,
    "array_var_set_element": _set_element,
}
