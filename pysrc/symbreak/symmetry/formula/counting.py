"""Constraints on how often values are taken: all different, cardinalities and loads of bins."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import cycle

from symbreak.symmetry.formula import linear
from symbreak.symmetry.formula.flatzinc import TRUTH_VALUES, Argument, Call, FlatModel, FlatVariable
from symbreak.symmetry.formula.operands import Operand, Operands


def all_different(operands: Operands, variables: list[Operand]) -> None:
    """Require that no value is taken twice."""
    formula = operands.formula
    takers = defaultdict(list)
    for cases in [operands.cases(variable) for variable in variables]:
        for value, case in cases.items():
            takers[value].append(case)
    for references in takers.values():
        if len(references) < 2:
            continue
        if len(references) == 2:
            formula.forbid(formula.conjunction(references))
        elif len(clique := frozenset(references)) == len(references) and formula.are_literals(
            clique
        ):
            formula.cliques.add(clique)
        else:
            booleans = [operands.boolean(reference) for reference in references]
            terms, bound = linear.collect([1] * len(booleans), booleans, 1)
            if bound == 0:
                formula.forbid(formula.disjunction([operands.truth(term[1]) for term in terms]))
            else:
                formula.require(linear.compare(operands, "le", terms, bound))


def distinct_rows(operands: Operands, cells: list[Operand], width: int) -> None:
    """Require that no two of the rows that `cells` lists are the same."""
    formula, carrier = operands.formula, operands.tokens.carrier
    columns = [formula.fresh("place of a digit") for _ in range(width)]
    digits = [
        formula.node("digit", (column, carrier(cell, ("digits", column))))
        for cell, column in zip(cells, cycle(columns))
    ]
    rows = [formula.node("digits", digits[i : i + width]) for i in range(0, len(digits), width)]
    formula.require(formula.multiset("distinct", rows))


def loads(operands: Operands, items: list[Operand], *arguments: list[Operand]) -> None:
    """Require the weights of the items that take each value of a cover to add up to its load."""
    weights, cover, totals = arguments
    _require_loads(operands, items, weights, zip(cover, map(operands.term, totals), strict=True))


def bounded_loads(operands: Operands, items: list[Operand], *arguments: list[int]) -> None:
    """Require those sums, of weights that are not negative, to lie between bounds."""
    weights, *columns = arguments
    most = sum(weights)
    limits = [
        (value, operands.formula.node(("between", max(low, 0), min(high, most))))
        for value, low, high in zip(*columns, strict=True)
        if low > 0 or high < most
    ]
    if limits:
        _require_loads(operands, items, weights, limits)


def _require_loads(
    operands: Operands, items: list[Operand], weights: list[int], totals: Iterable[tuple[int, int]]
) -> None:
    formula, carrier, family = operands.formula, operands.tokens.carrier, object()
    fields = [(w, carrier(item, family)) for w, item in zip(weights, items, strict=True) if w]
    bins = {formula.record("bin", [(0, carrier(value, family)), (1, x)]) for value, x in totals}
    parts = formula.record("items", fields), formula.node("bins", bins)
    formula.require(formula.node("loads", parts))


def distinct_values(operands: Operands, count: Operand, variables: list[Operand]) -> None:
    """Require the variables to take `count` values."""
    formula, family = operands.formula, object()
    values = formula.node("values", {operands.tokens.carrier(x, family) for x in variables})
    formula.require(formula.record("nvalue", [(0, values), (1, operands.term(count))]))


def with_counts_as_sums(model: FlatModel) -> FlatModel:
    """Return the model with loads and `nvalue` as FlatZinc's own linear and Boolean constraints."""
    sums = _Sums(list(model.variables))
    constraints = [part for call in model.constraints for part in sums.parts(call)]
    return replace(model, variables=sums.variables, constraints=constraints + sums.definitions)


class _Sums:
    def __init__(self, variables: list[FlatVariable]) -> None:
        self.variables = variables
        self.definitions: list[Call] = []
        self._results: dict[tuple[Argument, ...], FlatVariable] = {}

    def parts(self, call: Call) -> Iterator[Call]:
        name, arguments, _ = call
        if name == "sb_internal_whole_loads":
            items, weights, cover, totals = arguments
            for value, total in zip(cover, totals, strict=True):
                yield self._compared("eq", [*self._load(items, weights, value), (-1, total)], 0)
        elif name == "sb_internal_whole_bounded_loads":
            items, weights, *columns = arguments
            for value, low, high in zip(*columns, strict=True):
                terms = self._load(items, weights, value)
                if high < sum(weight for weight, _ in terms):
                    yield self._compared("le", terms, high)
                if low > 0:
                    yield self._compared("le", [(-weight, x) for weight, x in terms], -low)
        elif name == "fzn_nvalue" and (values := _all_values(arguments[1])) is not None:
            used = [(1, self._is_used(arguments[1], value)) for value in values]
            yield self._compared("eq", [*used, (-1, arguments[0])], 0)
        else:
            yield call

    def _compared(self, relation: str, terms: list[tuple[int, Argument]], bound: int) -> Call:
        bound -= sum(weight * x for weight, x in terms if isinstance(x, int))
        terms = [term for term in terms if not isinstance(term[1], int)]
        return Call(f"int_lin_{relation}", [[w for w, _ in terms], [x for _, x in terms], bound])

    def _load(self, items: list[Argument], weights: list[int], value: int) -> list[Argument]:
        return [
            (weight, 1 if item == value else self._number(self._takes(item, value)))
            for weight, item in zip(weights, items, strict=True)
            if weight and _may_take(item, value)
        ]

    def _is_used(self, items: list[Argument], value: int) -> Argument:
        if value in items:
            return 1
        takers = [self._takes(item, value) for item in items if _may_take(item, value)]
        return self._number(self._result("bool", "array_bool_or", takers))

    def _takes(self, item: FlatVariable, value: int) -> FlatVariable:
        return self._result("bool", "int_eq_reif", item, value)

    def _number(self, boolean: FlatVariable) -> FlatVariable:
        return self._result("int", "bool2int", boolean)

    def _result(self, kind: str, name: str, *inputs: Argument) -> FlatVariable:
        key = (name, *(tuple(x) if isinstance(x, list) else x for x in inputs))
        if key not in self._results:
            result = FlatVariable(f"X_INTRODUCED_count_{len(self._results)}_", kind, TRUTH_VALUES)
            self._results[key] = result
            self.variables.append(result)
            self.definitions.append(Call(name, [*inputs, result], result))
        return self._results[key]


def _may_take(item: Argument, value: int) -> bool:
    if isinstance(item, int):
        return item == value
    return not isinstance(item.domain, range | frozenset) or value in item.domain


def _all_values(items: list[Argument]) -> list[int] | None:
    domains = [[x] if isinstance(x, int) else x.domain for x in items]
    if any(x is None or isinstance(x, str) or len(x) > 10_000 for x in domains):
        return None
    return sorted(set().union(*domains))
