"""The forms that a FlatZinc value takes in the formula, and the limits on spelling one out."""

import itertools
import math
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from symbreak.symmetry.formula.flatzinc import TRUTH_VALUES, Call, is_constant
from symbreak.symmetry.formula.nodes import FALSE, TRUE, Formula, Signed, Unknown
from symbreak.symmetry.formula.tokens import Tokens

MOST_MEMBERS = 10_000
_DIGIT = 16


class Cases(dict[int, int]):
    """An integer as a reference for each value; exactly one of them is true."""


class Members(dict[int, int]):
    """A set as a reference for each possible member."""


Operand = Any
"""A FlatZinc constant, an Unknown, Signed, Cases or Members, or a list of them."""


class TooLargeError(Exception):
    """An operand has too many values to be spelt out; the constraint then stays as it is."""


@dataclass(frozen=True)
class Limits:
    """What is spelt out. All depend on sizes alone, so symmetric constraints fare alike."""

    domain: int
    """The largest domain whose values get a node each."""
    table: int
    """The most combinations of values for which arithmetic is tabulated."""
    equality: int = 1024
    """The largest domain for which `x = y` is spelt out. Beyond it, values are tokens."""
    conflicts: int = 1024
    """The same for `x != y` as a constraint of its own, which costs far less."""
    mirrored: int = 64
    """The largest domain that is tried for the reflection of its values in a sum."""
    drawn: int = 100_000
    """The most cells of a table that is drawn over tokens."""


@dataclass(slots=True)
class Scale:
    """An integer's bounds. If it `is_measured`, a sum sees only its distance from one of them."""

    operand: Operand
    low: int
    high: int
    is_bounded: bool
    is_measured: bool
    up: tuple[int, int] | None = None
    down: tuple[int, int] | None = None


def negated(number: str) -> str:
    """Return the text of a float's negation."""
    text = number.removeprefix("-")
    return text if number.startswith("-") or not text.strip("0.") else f"-{text}"


class Operands:
    """Turns operands into references."""

    def __init__(self, formula: Formula, limits: Limits) -> None:
        self.formula = formula
        self.limits = limits
        self.was_limited = False
        self.tokens = Tokens(self)
        self.drawings: dict[Hashable, Any] = {}
        """What has been drawn once for many constraints, such as a table."""
        self.successors: set[Unknown] = set()
        """The variables of a tour, which may be read backward."""
        self._cases: dict[Unknown, Cases] = {}
        self._booleans: dict[int, Cases] = {}
        # These are keyed by `id`, and keep their operand alive so that the key stays its own.
        self._scales: dict[int, Scale] = {}
        self._terms: dict[int, tuple[Operand, int]] = {}
        self._contents: dict[int, tuple[Operand, int]] = {}
        self._numbers: dict[Hashable, int] = {}

    def too_large(self) -> TooLargeError:
        """Note that a limit was met, and return the error to raise."""
        self.was_limited = True
        return TooLargeError()

    def size(self, operand: Operand) -> int:
        """Return how many values an integer operand has, if they can be spelt out."""
        if isinstance(operand, Unknown):
            if not self.is_listed(operand):
                raise self.too_large()
            return operand.size
        if isinstance(operand, Signed):
            raise self.too_large()
        return len(operand) if isinstance(operand, Cases) else 1

    def is_listed(self, operand: Operand) -> bool:
        """Tell whether `cases` can spell an operand out."""
        if isinstance(operand, Unknown):
            return 0 < operand.size <= self.limits.domain and not operand.is_opaque
        return isinstance(operand, Cases | int)

    def listed(self, operand: Operand) -> Iterable[int]:
        """Return the values of an operand that `is_listed`, without making nodes for them."""
        return operand.values or () if isinstance(operand, Unknown) else self.cases(operand)

    def is_constant(self, array: list[Operand]) -> bool:
        """Tell whether an array holds constants alone; a long one is often asked about."""
        key = ("is constant", self.contents(array))
        if key not in self.drawings:
            self.drawings[key] = is_constant(array)
        return bool(self.drawings[key])

    def cases(self, operand: Operand) -> Cases:
        """Return an integer or Boolean operand value by value."""
        if isinstance(operand, Cases):
            return operand
        if isinstance(operand, int):
            return Cases({operand: TRUE})
        if not isinstance(operand, Unknown):
            raise TooLargeError
        if operand not in self._cases:
            self.size(operand)
            literals = self.formula.literals(operand)
            self._cases[operand] = Cases(zip(operand.values or (), literals, strict=True))
        return self._cases[operand]

    def truth(self, operand: Operand) -> int:
        """Return the reference of a Boolean operand."""
        return (operand if type(operand) is Cases else self.cases(operand)).get(1, FALSE)

    def as_boolean(self, operand: Operand) -> int:
        """Return the reference for being 1 if the operand's values are 0 and 1, or else 0."""
        if type(operand) is Unknown and operand.values == TRUTH_VALUES:
            return (operand.first_literal or self.formula.literals(operand).start) + 1
        if type(operand) is Cases and len(operand) == 2 and 0 in operand:
            return operand.get(1, 0)
        return 0

    def boolean(self, reference: int) -> Operand:
        """Return the Boolean operand of a reference."""
        if abs(reference) == TRUE:
            return int(reference == TRUE)
        cases = self._booleans.get(reference)
        if cases is None:
            cases = Cases({0: self.formula.negation(reference), 1: reference})
            self._booleans[reference] = cases
        return cases

    def members(self, operand: Operand) -> Members:
        """Return a set operand member by member."""
        if isinstance(operand, Members):
            return operand
        if isinstance(operand, range | frozenset) and len(operand) <= MOST_MEMBERS:
            return Members(dict.fromkeys(operand, TRUE))
        raise self.too_large()

    def equal(self, first: Operand, second: Operand) -> int:
        """Return a reference for the equality of two integer or Boolean operands."""
        if isinstance(first, int):
            return self.cases(second).get(first, FALSE)
        if isinstance(second, int):
            return self.cases(first).get(second, FALSE)
        if not (self.is_listed(first) and self.is_listed(second)):
            raise self.too_large()
        if min(self.size(first), self.size(second)) > self.limits.equality:
            return self.tokens.same(first, second)
        left, right = self.cases(first), self.cases(second)
        both = self.formula.both
        return self.formula.disjunction(
            [both(case, right[value]) for value, case in left.items() if value in right]
        )

    def tabulate(self, function: Callable[..., int | None], inputs: Sequence[Operand]) -> Cases:
        """Return the result of `function`, and forbid the inputs on which it gives None."""
        sizes = [self.size(operand) for operand in inputs]
        if math.prod(sizes) > max([self.limits.table, *sizes]):
            raise self.too_large()
        formula = self.formula
        tables = [self.cases(operand) for operand in inputs]
        rows = defaultdict(list)
        for values, references in zip(
            itertools.product(*tables),
            itertools.product(*(table.values() for table in tables)),
            strict=True,
        ):
            rows[function(*values)].append(references)
        for references in rows.pop(None, ()):
            formula.forbid(formula.conjunction(references))

        def any_row(value: int | None) -> int:
            if len(inputs) != 1:
                return formula.disjunction([formula.conjunction(row) for row in rows[value]])
            if len(rows[value]) > 1:
                return formula.disjunction([row[0] for row in rows[value]])
            return rows[value][0][0]

        results = sorted((v for v in rows if v is not None), key=lambda value: len(rows[value]))
        if len(results) == 2 and len(rows[results[0]]) < len(rows[results[1]]):
            rare = any_row(results[0])
            return Cases({int(results[0]): rare, int(results[1]): formula.negation(rare)})
        return Cases({int(value): any_row(value) for value in results})

    def scale(self, operand: Operand) -> Scale:
        """Return an integer operand's bounds, and whether a sum sees it value by value."""
        scale = self._scales.get(id(operand))
        if scale is None:
            if isinstance(operand, Unknown):
                values = operand.values or (0,)
                is_measured = operand.size <= self.limits.mirrored and self.is_listed(operand)
                scale = Scale(operand, values[0], values[-1], operand.size > 0, is_measured)
            elif truth := self.as_boolean(operand):
                scale = Scale(operand, 0, 1, True, True, (1, truth), (1, operand[0]))
            elif isinstance(operand, Signed):
                scale = Scale(operand, 0, 0, is_bounded=False, is_measured=False)
            else:
                listed = self.cases(operand) or (0,)
                scale = Scale(operand, min(listed), max(listed), is_bounded=True, is_measured=True)
            self._scales[id(operand)] = scale
        return scale

    def distance(self, scale: Scale, sign: int) -> tuple[int, int]:
        """Return a factor and a reference whose product is the distance from the least value.

        For a negative sign it is from the greatest, so reflected values give the same nodes.
        """
        known = scale.up if sign > 0 else scale.down
        if known is not None:
            return known
        origin = scale.low if sign > 0 else scale.high
        cases = self.cases(scale.operand).items()
        steps = [(abs(value - origin), case) for value, case in cases if value != origin]
        if len(steps) <= 1:
            known = steps[0] if steps else (0, TRUE)
        else:
            if len(steps) > 2 * _DIGIT:
                # Two digits need far fewer nodes than a node for each distance.
                digits = [(step % _DIGIT, case) for step, case in steps]
                digits += [(step - step % _DIGIT, case) for step, case in steps]
                steps = [digit for digit in digits if digit[0]]
            known = 1, self.formula.record("distance", steps)
        if sign > 0:
            scale.up = known
        else:
            scale.down = known
        return known

    def contents(self, array: list[Operand]) -> int:
        """Return a number that is the same for arrays of the same operands."""
        if id(array) not in self._contents:
            names = tuple([(id(x),) if isinstance(x, dict) else x for x in array])
            self._contents[id(array)] = array, self._numbers.setdefault(names, len(self._numbers))
        return self._contents[id(array)][1]

    def term(self, operand: Operand) -> int:
        """Return a node for the operand's exact value, for a constraint that is kept as it is."""
        if isinstance(operand, Unknown):
            operand.is_rigid = True
            return operand.node
        if isinstance(operand, Signed):
            return operand.plus
        if not isinstance(operand, dict | list | Call):
            return self.formula.node(("constant", operand))
        if id(operand) not in self._terms:
            self._terms[id(operand)] = operand, self._compound(operand)
        return self._terms[id(operand)][1]

    def _compound(self, operand: Operand) -> int:
        if isinstance(operand, Cases | Members):
            return self.formula.record(type(operand).__name__, operand.items())
        if isinstance(operand, Call):
            return self.formula.record(("call", operand.name), [(0, self.term(operand.arguments))])
        if is_constant(operand):
            return self.formula.node(("constants", self.contents(operand)))
        return self.formula.record("array", enumerate(map(self.term, operand)))
