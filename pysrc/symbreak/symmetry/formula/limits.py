"""Choose how much of a model is spelt out value by value, so that the graph stays in proportion.

Each budget is in nodes, and grows with the model so that encoding costs about what flattening did.
"""

import math
from collections import defaultdict

from symbreak.symmetry.formula.flatzinc import (
    Argument,
    Call,
    FlatModel,
    FlatVariable,
    IntegerSet,
    variables_in,
)
from symbreak.symmetry.formula.operands import Limits
from symbreak.symmetry.formula.primitives import ARITHMETIC, ELEMENTS

_MOST_VALUES = 1024
_MOST_ROWS = 10_000
_ALWAYS_SPELT = 8
_USUALLY_MIRRORED = 64
_SCHEDULING = ("fzn_cumulative", "fzn_disjunctive", "fzn_diffn")
_TABLES = {
    *ELEMENTS,
    *(f"array_{x}_element" for x in ("set", "var_set", "float", "var_float")),
    *(f"sb_internal_whole_{x}" for x in ("regular", "table_int", "table_bool")),
    "sb_internal_lookup",
}
_TOURS = ("sb_internal_whole_circuit", "sb_internal_whole_subcircuit", "sb_internal_whole_inverse")


def choose_limits(model: FlatModel) -> Limits:
    """Return the largest limits whose estimated costs are within the budgets."""
    costs = _Costs(model)
    for constraint in model.constraints if costs.sizes else ():
        costs.add(constraint)
    count = len(model.constraints)
    mirrored: dict[int, float] = defaultdict(float)
    for size in map(costs.sizes.__getitem__, costs.in_sums):
        # Few models have a reflection of wide values, so those get a smaller share.
        mirrored[size] += size if size <= _USUALLY_MIRRORED else 5 * size
    table = min(_MOST_ROWS, _largest_within(costs.table, 10_000 + count))
    conflicts = max(2, _largest_within(costs.conflicts, 1_000_000))
    return Limits(
        domain=max(2, min(_MOST_VALUES, _largest_within(costs.domain, 300_000 + 2 * count))),
        table=max(_ALWAYS_SPELT, table),
        equality=min(conflicts, max(2, _largest_within(costs.equality, 5000 + count // 2))),
        conflicts=conflicts,
        mirrored=max(_ALWAYS_SPELT, _largest_within(mirrored, 25_000 + count)),
        drawn=_largest_within(costs.drawn, 100_000 + 2 * count),
    )


class _Costs:
    """For each limit, what each size adds if the limit admits it."""

    def __init__(self, model: FlatModel) -> None:
        self.sizes = {
            variable: size
            for variable in model.variables
            if variable.kind == "int" and (size := _size(variable)) > 2
        }
        self.domain: dict[int, float] = defaultdict(float)
        self.table: dict[int, float] = defaultdict(float)
        self.equality: dict[int, float] = defaultdict(float)
        self.conflicts: dict[int, float] = defaultdict(float)
        self.drawn: dict[int, float] = defaultdict(float)
        self.in_sums: set[FlatVariable] = set()
        self._tables: set[int] = set()
        self._row_counts: dict[tuple[int, IntegerSet], int] = {}
        for variable, size in self.sizes.items():
            self.domain[size] += size / 2 if variable.is_output else 0

    def add(self, constraint: Call) -> None:
        name, arguments, defined = constraint
        if name.startswith(("bool", "array_bool_a", "array_bool_o", "float")):
            return
        if name in _TABLES:
            self._add_table(name, arguments)
            return
        sizes = self.sizes
        variables = [x for x in variables_in(arguments) if x in sizes]
        if not variables:
            return
        widest = max(map(sizes.__getitem__, variables))
        is_linear = name.startswith("int_lin_")
        is_pair = len(variables) == 2 and (not is_linear or len(arguments[1]) == 2)
        if name in ("int_ne", "int_lin_ne") and is_pair:
            self.conflicts[widest] += widest
        elif name in ("int_eq_reif", "int_ne_reif") and len(variables) == 1:
            self.domain[widest] += 1
        elif name in ARITHMETIC or (name == "int_lin_eq" and defined and len(arguments[1]) <= 4):
            inputs = [sizes[variable] for variable in variables if variable is not defined]
            booleans = len(variables_in(arguments)) - len(variables)
            rows = math.prod(inputs) << booleans
            (self.table if len(inputs) + booleans > 1 else self.domain)[rows] += rows
            self.in_sums.update(variables if is_linear else ())
        elif is_pair and name.startswith(("int_eq", "int_ne", "int_lin_eq", "int_lin_ne")):
            self.equality[widest] += widest
            self.in_sums.update(variables if is_linear and arguments[2] else ())
        elif name.startswith(("int_l", *_SCHEDULING)) and (is_linear or len(variables) > 1):
            self.in_sums.update(variables)
        elif name in _TOURS:
            self.table[len(arguments[0]) ** 2] += len(arguments[0]) ** 2
        elif name.startswith("int_"):
            self.domain[widest] += widest / 4
        elif not name.startswith(("array_int_m", *_SCHEDULING)):
            self.domain[widest] += sum(map(sizes.__getitem__, variables)) / 2

    def _add_table(self, name: str, arguments: list[Argument]) -> None:
        is_lookup, is_regular = name.endswith("lookup"), name.endswith("regular")
        array = arguments[4 if is_lookup else 2 if is_regular else 1]
        cells = len(array)
        if is_lookup:
            rows = math.prod(map(_size, arguments[0]))
            self.table[rows] += 2 * rows
            cells = math.prod(map(len, arguments[3])) * (len(arguments[3]) + 1)
        elif name.endswith("element"):
            choices = _size(arguments[0])
            if "_var_" in name:
                rows = self._rows(arguments[0], array) if choices <= _MOST_ROWS else choices
                self.table[rows] += rows
            else:
                self.domain[choices] += choices
            cells = 2 * min(cells, choices)
        elif not is_regular:
            self.table[cells // max(1, len(arguments[0]))] += cells / 2
        if id(array) not in self._tables:
            self._tables.add(id(array))
            self.drawn[cells] += cells

    def _rows(self, index: Argument, array: list[Argument]) -> int:
        """Return how many pairs of a position and a value a look-up has."""
        domain = index.domain if isinstance(index, FlatVariable) else None
        positions = domain if isinstance(domain, range | frozenset) else range(0)
        key = (id(array), positions)
        if key not in self._row_counts:
            self._row_counts[key] = sum(
                _size(array[x - 1]) for x in positions if 0 < x <= len(array)
            )
        return self._row_counts[key]


def _size(argument: object) -> int:
    if not isinstance(argument, FlatVariable):
        return 1
    return len(argument.domain) if isinstance(argument.domain, range | frozenset) else 0


def _largest_within(costs: dict[int, float], budget: float) -> int:
    for size in sorted(costs):
        budget -= costs[size]
        if budget < 0:
            return size - 1
    return max(int(budget), *costs, _MOST_VALUES)
