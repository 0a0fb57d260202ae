"""Rewrite a flat model so that it depends less on the way in which it was written."""

from collections.abc import Collection

from symbreak.symmetry.formula import arithmetic, domains
from symbreak.symmetry.formula.digits import split_codes
from symbreak.symmetry.formula.draft import Draft
from symbreak.symmetry.formula.equal_sums import centre_equal_sums
from symbreak.symmetry.formula.flatzinc import Call, FlatModel, FlatVariable
from symbreak.symmetry.formula.one_hot import name_choices
from symbreak.symmetry.formula.partial_lookups import pad_partial_lookups
from symbreak.symmetry.formula.repeats import merge_repeats
from symbreak.symmetry.formula.routes import open_giant_tours
from symbreak.symmetry.formula.substitution import mark_sums
from symbreak.symmetry.formula.unused import drop_unused


def rewritten(model: FlatModel, kept: Collection[FlatVariable]) -> Draft:
    """Return a model that allows the `kept` variables and the objective the same values."""
    draft = Draft(model, kept)
    _define_negations(draft)
    _use_one_name(draft)
    domains.absorb_unary(draft)
    pad_partial_lookups(draft)
    centre_equal_sums(draft)
    mark_sums(draft)
    definitions = domains.helper_definitions(draft)
    domains.narrow_helpers(draft, definitions)
    if merge_repeats(draft, definitions):
        definitions = domains.helper_definitions(draft)
    open_giant_tours(draft, definitions)
    arithmetic.name_indices(draft, definitions)
    arithmetic.join_chains(draft, definitions)
    split_codes(draft, definitions)
    drop_unused(draft)
    name_choices(draft)
    arithmetic.join_sums(draft, definitions)
    arithmetic.spell_out_limits(draft, definitions)
    return draft


def _define_negations(draft: Draft) -> None:
    """MiniZinc cuts a cycle of definitions anywhere, which sets some negated decisions apart."""
    loose = [call for call in draft.named("bool_not") if call.defines is None]
    if not loose:
        return
    defined = {call.defines for call in draft}
    for call in loose:
        decision, helper = sorted(call.arguments, key=draft.is_helper)
        if decision in draft.kept and draft.is_helper(helper) and helper not in defined:
            draft.replace(call, [Call("bool_not", [decision, helper], helper)])


def _use_one_name(draft: Draft) -> None:
    for call in draft.named("bool_xor", "bool_not", "int_plus", "int_pow", "int_pow_fixed"):
        name, arguments, defined = call
        if name.startswith("bool") and len(arguments) == 2:
            # Unless it defines a helper, neither of the two is special.
            if name != (wanted := "bool_not" if draft.is_helper(defined) else "bool_ne"):
                draft.replace(call, [Call(wanted, arguments, defined)])
        elif name == "int_plus":
            draft.replace(call, [Call("int_lin_eq", [[1, 1, -1], arguments, 0], defined)])
        elif name.startswith("int_pow") and arguments[1] == 2:
            draft.replace(call, [Call("int_times", [arguments[0], *arguments[::2]], defined)])
