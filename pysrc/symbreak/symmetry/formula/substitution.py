"""Choose the helpers that are replaced by their definitions, treating like helpers alike.

MiniZinc cuts a cycle of definitions anywhere, by leaving one of them unmarked. So the mark is put
back, and then every helper on the cycle stays a variable.
"""

from collections import Counter
from collections.abc import Mapping
from itertools import chain

from symbreak.symmetry.formula.draft import Draft
from symbreak.symmetry.formula.flatzinc import Call, FlatVariable, variables_in
from symbreak.symmetry.formula.primitives import EXTREMES, FUNCTIONS

_Graph = dict[object, list[object]]


def mark_sums(draft: Draft) -> None:
    """Let an unmarked equation define the one helper in it that nothing else defines."""
    equations = [x for x in draft.named("int_lin_eq") if x.defines is None]
    if not equations:
        return
    defined = {call.defines for call in draft} | draft.kept
    defined.update(call.arguments[0] for call in draft.named(*EXTREMES))
    defined.update(call.arguments[-1] for call in draft.named(*FUNCTIONS))
    for call in equations:
        loose = [x for x in variables_in(call.arguments[1]) if x not in defined]
        if len(loose) == 1:
            draft.replace(call, [call._replace(defines=loose[0])])


def sole_definitions(draft: Draft) -> dict[FlatVariable, Call]:
    """Return the definitions to use. Of two for one helper neither is, since neither is special."""
    definitions, repeated = {}, set()
    for constraint in draft:
        name, arguments, defined = constraint
        if name == "int_lin_eq":
            result = defined if defined in arguments[1] else None
        else:
            result = arguments[-1] if name in FUNCTIONS else None
        if type(result) is FlatVariable and (defined is None or defined is result):
            if result in definitions:
                repeated.add(result)
            definitions[result] = constraint
    equations = [x for x in draft.named("int_lin_eq") if x.defines is None]
    again = Counter(x for call in equations for x in call.arguments[1] if x in definitions)
    repeated.update(x for x in again if definitions[x].name == "int_lin_eq")
    for variable in definitions.keys() & (repeated | draft.kept):
        del definitions[variable]
    for variable in _on_cycles(definitions):
        del definitions[variable]
    return definitions


def _on_cycles(definitions: Mapping[FlatVariable, Call]) -> set[FlatVariable]:
    """Return the helpers that lie on a cycle, or on a way from one cycle to another."""
    inputs: _Graph = {}
    for variable, call in definitions.items():
        if call.name.endswith(("_element", "_lookup")):
            # Many look-ups share one long array, which is a step of its own.
            *indices, array, _ = call.arguments
            if id(array) not in inputs:
                inputs[id(array)] = [x for x in variables_in([array]) if x in definitions]
            inputs[variable] = [id(array), *(x for x in variables_in(indices) if x in definitions)]
        else:
            inputs[variable] = [x for x in variables_in(call.arguments) if x in definitions]
            inputs[variable].remove(variable)
    inputs = _reached_from_cycles(inputs)
    users: _Graph = {step: [] for step in inputs}
    for step, sources in inputs.items():
        for source in sources:
            users[source].append(step)
    return definitions.keys() & _reached_from_cycles(users)


def _reached_from_cycles(graph: _Graph) -> _Graph:
    """Take away the steps that nothing leads to, as long as there are any."""
    ways = Counter(chain.from_iterable(graph.values()))
    loose = [step for step in graph if step not in ways]
    for step in loose:
        for target in graph[step]:
            ways[target] -= 1
            if not ways[target]:
                loose.append(target)
    return {step: graph[step] for step, count in ways.items() if count}
