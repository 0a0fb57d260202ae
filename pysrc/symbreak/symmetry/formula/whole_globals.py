"""Which encoding each global constraint gets, and the one for a constraint that has none."""

from collections.abc import Callable
from functools import partial

from symbreak.symmetry.formula import automata, counting, lookups, packing, routing
from symbreak.symmetry.formula.library import LIBRARY
from symbreak.symmetry.formula.nodes import Signed
from symbreak.symmetry.formula.operands import Operand, Operands, TooLargeError, negated
from symbreak.symmetry.formula.primitives import ELEMENTS, choices

__all__ = ["GLOBALS", "LARGE_FUNCTIONS", "LIBRARY", "as_it_is"]

GLOBALS: dict[str, Callable[..., None]] = {
    "fzn_all_different_int": counting.all_different,
    "sb_internal_distinct_rows": counting.distinct_rows,
    "fzn_nvalue": counting.distinct_values,
    "fzn_cumulative": packing.cumulative,
    **{
        f"fzn_{name}": partial(packing.apart, name)
        for name in ("disjunctive", "disjunctive_strict", "diffn", "diffn_nonstrict")
    },
    "sb_internal_whole_loads": counting.loads,
    "sb_internal_whole_bounded_loads": counting.bounded_loads,
    "sb_internal_whole_table_int": lookups.table,
    "sb_internal_whole_table_bool": lookups.table,
    "sb_internal_whole_inverse": routing.inverse,
    "sb_internal_whole_circuit": partial(routing.tour, "circuit"),
    "sb_internal_whole_subcircuit": partial(routing.tour, "subcircuit"),
    "sb_internal_paths": routing.paths,
    "sb_internal_whole_regular": automata.regular,
}

LARGE_FUNCTIONS: dict[str, Callable[..., None]] = {
    **dict.fromkeys(ELEMENTS, lookups.element),
    "sb_internal_lookup": lookups.lookup,
}
"""Encodings for functions that are too large to be spelt out."""

_PARALLEL_ARRAYS = {
    "fzn_all_different_int": (0,),
    "sb_internal_product": (0,),
    **{f"array_{kind}_{end}imum": (1,) for kind in ("int", "float") for end in ("min", "max")},
}
"""For each constraint, the arrays that may be reordered together."""

_COMMUTATIVE = {
    f"{kind}_{operation}"
    for kind in ("int", "float")
    for operation in ("plus", "times", "min", "max", "eq", "ne")
}


def as_it_is(operands: Operands, name: str, arguments: list[Operand]) -> int:
    """Return a node for a constraint whose values are not renamed.

    Unless it is listed here, its arguments keep their places too: it has no symmetry of its own.
    """
    formula, term = operands.formula, operands.term
    plain_name = name.removesuffix("_reif")
    is_square = name in ("int_times", "float_times") and arguments[0] is arguments[1]
    if (is_square or name in ("int_abs", "float_abs")) and isinstance(arguments[0], Signed):
        fields = [(0, arguments[0].either), (1, term(arguments[-1]))]
        return formula.record(("of either sign", name), fields)
    if plain_name in _COMMUTATIVE:
        return formula.record(name, [(max(i, 1), term(x)) for i, x in enumerate(arguments)])
    if plain_name.startswith("float_lin_"):
        return _float_sum(operands, name, arguments)
    if name.startswith("array_") and name.endswith(("float_element", "set_element")):
        try:
            options = [
                ("option", formula.record("option", [("if", case), ("then", term(x))]))
                for case, x in choices(operands, arguments[0], arguments[1])
            ]
            return formula.record("element", [*options, ("result", term(arguments[2]))])
        except TooLargeError:
            pass
    parallel = _PARALLEL_ARRAYS.get(plain_name, ())
    fields = [(i, term(x)) for i, x in enumerate(arguments) if i not in parallel]
    fields += [(-1, term(x)) for i in parallel for x in arguments[i]]
    return formula.record(("constraint", name), fields)


def _float_sum(operands: Operands, name: str, arguments: list[Operand]) -> int:
    """An equation is read in both directions, since neither is special."""
    weights, terms, bound, *reified = arguments
    sides = [(weights, bound)]
    if name.startswith(("float_lin_eq", "float_lin_ne")) and isinstance(bound, str):
        sides.append(([negated(weight) for weight in weights], negated(bound)))
    readings = []
    for own, limit in sides:
        fields = [("bound", operands.term(negated(negated(limit)) if sides[1:] else limit))]
        fields += [("holds", operands.term(x)) for x in reified]
        for weight, x in zip(own, terms, strict=True):
            if isinstance(x, Signed) and weight.startswith("-"):
                fields.append((negated(weight), x.minus))
            else:
                fields.append((weight, operands.term(x)))
        readings.append(operands.formula.record(("constraint", name), fields))
    return operands.formula.conjunction(readings)
