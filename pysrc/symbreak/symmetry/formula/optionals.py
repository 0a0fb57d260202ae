"""MiniZinc makes a Boolean and a value of an optional variable. This makes one integer of them."""

from functools import cached_property

from symbreak.symmetry.formula.decisions import Decision
from symbreak.symmetry.formula.flatzinc import TRUTH_VALUES, Argument, Call, FlatModel, FlatVariable

_MOST_LISTED = 100_000


class Optionals:
    """Adds the integers to a flat model, with constraints that tie them to MiniZinc's pairs."""

    def __init__(self, model: FlatModel) -> None:
        self._model = model
        self._cells: dict[tuple[Argument, Argument, int], Argument] = {}

    def join(self, decision: Decision, occurs: list[Argument], absent_is_zero: bool) -> None:
        """Replace the decision's cells, which are the values. `occurs` holds the Booleans."""
        pairs = list(zip(occurs, decision.cells, strict=True))
        domains = [self._real_values(*pair) for pair in pairs]
        if None in domains:
            decision.cells = []  # Without a bound no number is free to stand for `<>`.
            return
        least = min((domain[0] for domain in domains if domain), default=1)
        absent = decision.absent = -1 if decision.is_boolean else min(least, 1) - 1
        is_tied = absent_is_zero and not decision.is_boolean
        before = decision.cells
        decision.cells = [self._cell(*pair, absent, is_tied) for pair in pairs]
        replacements = zip(before, decision.cells, strict=True)
        self._model.search = _replaced(
            self._model.search, {x: new for x, new in replacements if isinstance(x, FlatVariable)}
        )

    @cached_property
    def _non_zero(self) -> set[tuple[Argument, Argument]]:
        """The pairs whose Boolean is true just when their value is not 0."""
        return {
            (arguments[2] if name == "int_ne_reif" else 1, value)
            for name, arguments, _ in self._model.constraints
            if name in ("int_ne", "int_ne_reif") and 0 in arguments[:2]
            for value in arguments[:2]
        }

    def _real_values(self, present: Argument, value: Argument) -> range | list[int] | None:
        """Return, in order, the values that the variable may have when it is not absent."""
        if not isinstance(value, FlatVariable):
            return [value] if present != 0 else []
        domain = value.domain
        if not isinstance(domain, range | frozenset):
            return None
        if 0 not in domain or (present, value) not in self._non_zero:
            return domain if isinstance(domain, range) else sorted(domain)
        if isinstance(domain, range) and (domain.start == 0 or len(domain) > _MOST_LISTED):
            return domain[1:] if domain.start == 0 else domain
        return sorted(set(domain) - {0})

    def _cell(self, present: Argument, value: Argument, absent: int, is_tied: bool) -> Argument:
        if not isinstance(present, FlatVariable):
            return value if present else absent
        key = (present, value, absent)
        if key not in self._cells:
            present.is_output = False
            is_whole = absent == 0 and (present, value) in self._non_zero
            cell = value if is_whole else self._new_cell(present, value, absent, is_tied)
            self._cells[key] = cell
            self._model.absent[cell] = absent
        return self._cells[key]

    def _new_cell(
        self, present: FlatVariable, value: Argument, absent: int, is_tied: bool
    ) -> FlatVariable:
        constraints, values = self._model.constraints, self._real_values(present, value) or ()
        cell = FlatVariable(f"{present.name}?", "int", None, is_output=True)
        self._model.variables.append(cell)
        if isinstance(values, range) and (values.start == absent + 1 or len(values) > _MOST_LISTED):
            # The value's own domain forbids any numbers in between.
            cell.domain = range(absent, values.stop)
        else:
            cell.domain = frozenset([absent, *values])
        constraints.append(Call("int_ne_reif", [cell, absent, present], present))
        if not isinstance(value, FlatVariable):
            return cell
        value.is_output = False
        if is_tied:
            constraints.append(Call("sb_internal_deopt", [cell, absent, value], value))
        else:
            same = FlatVariable(f"{present.name}=", "bool", TRUTH_VALUES)
            self._model.variables.append(same)
            constraints.append(Call("int_eq_reif", [cell, value, same], same))
            constraints.append(Call("bool_clause", [[same], [present]]))
        return cell


def _replaced(annotation: Argument, replacements: dict[FlatVariable, Argument]) -> Argument:
    if isinstance(annotation, Call):
        return Call(annotation.name, _replaced(annotation.arguments, replacements))
    if isinstance(annotation, list):
        return [_replaced(part, replacements) for part in annotation]
    return replacements.get(annotation, annotation)
