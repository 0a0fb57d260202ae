"""Turn a flat model into a formula, replacing each helper variable by its definition."""

from collections.abc import Hashable, Mapping
from dataclasses import replace

from symbreak.symmetry.formula import linear, routing
from symbreak.symmetry.formula.flatzinc import (
    TRUTH_VALUES,
    Argument,
    Call,
    FlatModel,
    FlatVariable,
    IntegerSet,
    is_constant,
    variables_in,
)
from symbreak.symmetry.formula.limits import choose_limits
from symbreak.symmetry.formula.nodes import FALSE, Formula, Signed, Unknown
from symbreak.symmetry.formula.operands import (
    MOST_MEMBERS,
    Cases,
    Members,
    Operand,
    Operands,
    TooLargeError,
    negated,
)
from symbreak.symmetry.formula.primitives import (
    ARITHMETIC,
    EXTREMES,
    FUNCTIONS,
    RELATIONS,
    equal,
    equal_sets,
)
from symbreak.symmetry.formula.rewriting import rewritten
from symbreak.symmetry.formula.substitution import sole_definitions
from symbreak.symmetry.formula.whole_globals import GLOBALS, LARGE_FUNCTIONS, as_it_is

_DEEPEST = 100
"""Chains of definitions can be longer than Python's stack is deep, so they are taken in parts."""
_LONG_ARRAY = 8
_FEW_VALUES = 8
_MIRRORED_HELPER = 64


class _TooDeepError(Exception):
    """This variable must be evaluated before the one that was asked for."""


class Encoder:
    """Holds the formula of a model.

    `decisions` labels the decision variables. Any other variable that the model shows, such as a
    float, is held in place. Without `objective`, the formula is that of the constraints alone.
    """

    def __init__(
        self,
        model: FlatModel,
        decisions: Mapping[FlatVariable, Hashable],
        *,
        objective: bool = True,
    ) -> None:
        held = [x for x in model.variables if x.is_output and x not in decisions]
        self._draft = draft = rewritten(
            model if objective else replace(model, objective=None),
            [*decisions, *held, *model.absent],
        )
        flat = draft.as_model()
        self.formula = Formula()
        self.operands = Operands(self.formula, choose_limits(flat))
        self.values: dict[FlatVariable, Operand] = {}
        self._arrays: dict[int, list[Operand]] = {}
        self._definitions = sole_definitions(draft)
        self._substituted: set[int] = set()
        self._signless = {
            call.arguments[0]
            for call in draft.named("int_abs", "float_abs", "int_times", "float_times")
            if call.name.endswith("abs") or call.arguments[0] is call.arguments[1]
        } - draft.kept
        extremes = draft.named(*EXTREMES)
        self._extremes = {call.arguments[0] for call in extremes}

        for variable, label in decisions.items():
            self._declare(variable, ("decision", label))
        for variable in held:
            operand = self._declare(variable, ("held", variable.name))
            self._hold(("held", variable.name), operand)
        for variable, absent in model.absent.items():
            self._hold_absence(variable, absent)
        self._note_tours()
        for variable in self._definitions:
            self._evaluate_chain(variable)
        for constraint in flat.constraints:
            if id(constraint) not in self._substituted:
                self._post(constraint.name, self._resolve(constraint.arguments))
        if flat.objective is not None:
            self._hold("objective", self._resolve([flat.objective])[0])
        self.operands.tokens.finish()

    def _declare(self, variable: FlatVariable, label: Hashable = "helper") -> Operand:
        domain, formula = self._draft.domain(variable), self.formula
        label = (label, variable.kind)
        listed = None
        if isinstance(domain, range | frozenset):
            listed = domain if isinstance(domain, range) else sorted(domain)
        operand: Operand
        if variable.kind == "set" and listed is not None and len(listed) <= MOST_MEMBERS:
            operand = Members({value: formula.fresh(("member", label)) for value in listed})
            formula.require(formula.fresh(("set", label), tuple(operand.values())))
        elif variable in self._signless:
            either = formula.fresh(("either sign", label))
            plus, minus = (formula.fresh(("sign", x), (either,)) for x in _signs(domain))
            formula.require(formula.node("signs", (plus, minus)))
            operand = Signed(domain, either, plus, minus)
        else:
            operand = formula.unknown(label, domain, None if variable.kind == "set" else listed)
            operand.is_opaque = label[0] == "helper" and self._is_opaque(variable, operand.size)
        self.values[variable] = operand
        return operand

    def _is_opaque(self, variable: FlatVariable, size: int) -> bool:
        if size <= _FEW_VALUES:
            return False
        definition = self._definitions.get(variable)
        if definition is None:
            return variable in self._extremes
        if definition.name == "int_lin_eq":
            return size > min(_MIRRORED_HELPER, self.operands.limits.mirrored)
        return definition.name in ARITHMETIC

    def _hold(self, role: Hashable, operand: Operand) -> None:
        self.formula.require(self.formula.port(role, self.operands.term(operand)))

    def _hold_absence(self, variable: FlatVariable, absent: int) -> None:
        """Keep `<>` from changing places with a value."""
        (optional,) = self._resolve([variable])
        if not self.operands.is_listed(optional):
            self._hold(("absent", absent), optional)
        elif literal := self.operands.cases(optional).get(absent):
            self.formula.require(self.formula.port("absent", literal))

    def _note_tours(self) -> None:
        for call in self._draft.named("sb_internal_whole_circuit", "sb_internal_whole_subcircuit"):
            successors = [self.values.get(x, x) for x in call.arguments[0]]
            if routing.is_spelt_out(self.operands, successors):
                self.operands.successors.update(x for x in successors if isinstance(x, Unknown))

    def _resolve(self, arguments: list[Argument], depth: int = 0) -> list[Operand]:
        values = self.values
        resolved = []
        for argument in arguments:
            kind = type(argument)
            if kind is FlatVariable:
                value = values.get(argument)
                resolved.append(self._value(argument, depth) if value is None else value)
            elif kind is list:
                resolved.append(self._array(argument, depth))
            elif kind is Call:
                resolved.append(Call(argument.name, self._resolve(argument.arguments, depth)))
            else:
                resolved.append(argument)
        return resolved

    def _array(self, array: list[Argument], depth: int) -> list[Operand]:
        if len(array) < _LONG_ARRAY:
            return self._resolve(array, depth)
        # A named array is one list, however many constraints use it.
        if id(array) not in self._arrays:
            self._arrays[id(array)] = array if is_constant(array) else self._resolve(array, depth)
        return self._arrays[id(array)]

    def _evaluate_chain(self, variable: FlatVariable) -> None:
        pending = [variable]
        while pending:
            try:
                if pending[-1] not in self.values:
                    self._value(pending[-1], 0)
                pending.pop()
            except _TooDeepError as error:
                pending.append(error.args[0])

    def _value(self, variable: FlatVariable, depth: int) -> Operand:
        """Give a helper the value of its definition, or else declare it."""
        definition = self._definitions.get(variable)
        if definition is None:
            return self._declare(variable)
        if depth > _DEEPEST:
            raise _TooDeepError(variable)
        try:
            result = self._evaluate(variable, definition, depth + 1)
            self.values[variable] = self._confine(result, variable)
            self._substituted.add(id(definition))
        except TooLargeError:
            self._declare(variable)
        return self.values[variable]

    def _evaluate(self, variable: FlatVariable, definition: Call, depth: int) -> Operand:
        if definition.name != "int_lin_eq":
            inputs = self._resolve(definition.arguments[:-1], depth)
            return FUNCTIONS[definition.name](self.operands, *inputs)
        weights, variables, bound = definition.arguments
        position = variables.index(variable)
        if not weights[position] or len(variables_in(variables)) > 4:
            raise TooLargeError
        others = self._resolve(variables[:position] + variables[position + 1 :], depth)
        terms, bound = linear.collect(weights[:position] + weights[position + 1 :], others, bound)
        return linear.solve_for(self.operands, weights[position], terms, bound)

    def _confine(self, result: Operand, variable: FlatVariable) -> Operand:
        """Apply the variable's domain to its definition."""
        domain = self._draft.domain(variable)
        if domain == TRUTH_VALUES and variable.kind != "set":
            if type(result) is int and result in domain:
                return result
            if type(result) is Cases and len(result) == 2 and 0 in result and 1 in result:
                return result
        if isinstance(domain, str):
            raise TooLargeError
        table = result if isinstance(result, Cases | Members) else self.operands.cases(result)
        kept = type(table)()
        for value, reference in table.items():
            if domain is not None and value not in domain:
                self.formula.forbid(reference)
            elif reference != FALSE:
                kept[value] = reference
        if isinstance(kept, Cases) and len(kept) <= 1:
            self.formula.require(self.formula.disjunction(kept.values()))
            return next(iter(kept), 0)
        return kept

    def _post(self, name: str, arguments: list[Operand]) -> None:
        operands, formula = self.operands, self.formula
        try:
            if name == "int_lin_ne":
                linear.require_different(operands, *linear.collect(*arguments))
            elif name == "int_ne":
                linear.require_different(operands, *linear.collect((1, -1), arguments, 0))
            elif name in RELATIONS:
                formula.require(RELATIONS[name](operands, *arguments))
            elif name in GLOBALS:
                GLOBALS[name](operands, *arguments)
            elif name in FUNCTIONS:
                self._post_function(name, arguments)
            else:
                formula.require(as_it_is(operands, name, arguments))
        except TooLargeError:
            formula.require(as_it_is(operands, name, arguments))

    def _post_function(self, name: str, arguments: list[Operand]) -> None:
        operands, expected = self.operands, arguments[-1]
        try:
            result = FUNCTIONS[name](operands, *arguments[:-1])
        except TooLargeError:
            if name not in LARGE_FUNCTIONS:
                raise
            LARGE_FUNCTIONS[name](operands, *arguments)
            return
        if isinstance(result, Members):
            self.formula.require(equal_sets(operands, result, expected))
        elif isinstance(result, Cases) and not result:
            self.formula.require(FALSE)
        else:
            self.formula.require(equal(operands, result, expected))


def _signs(domain: IntegerSet | str | None) -> tuple[Hashable, Hashable]:
    """Return a domain, and that of the negation."""
    if isinstance(domain, range):
        return domain, range(1 - domain.stop, 1 - domain.start)
    if isinstance(domain, frozenset):
        return domain, frozenset(-value for value in domain)
    if domain is None or domain == "float":
        return domain, domain
    low, dots, high = domain.partition("..")
    if not dots or ".." in high:
        return domain, ("negated", domain)
    return (negated(negated(low)), negated(negated(high))), (negated(high), negated(low))
