"""Read `all_different([rooms * time[i] + room[i] | ...])` as "no two pairs are the same".

A small one is tabulated, which shows more. A large one would stay arithmetic, in which the numbers
of the rooms seem to matter.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

from symbreak.symmetry.formula.domains import Definitions
from symbreak.symmetry.formula.draft import Bounds, Draft
from symbreak.symmetry.formula.flatzinc import Argument, Call, FlatVariable

MOST_TABULATED = 10_000
"""Rows, in all such constraints together."""


class _Code(NamedTuple):
    """A sum, with the variable that has each weight."""

    digits: dict[int, FlatVariable]
    constant: int


def split_codes(draft: Draft, definitions: Definitions) -> None:
    """Replace each such constraint by `sb_internal_distinct_rows` on the digits."""
    found, size = [], 0
    for call in draft.named("fzn_all_different_int"):
        members = call.arguments[0]
        codes = [] if definitions.keys().isdisjoint(members) else _codes(members, definitions)
        widest = max(codes, key=lambda code: len(code.digits), default=_Code({}, 0))
        spans = _spans(draft, codes, sorted(widest.digits)) if len(widest.digits) > 1 else None
        if spans is None:
            continue
        rows = [_row(code, spans, widest.constant) for code in codes]
        if all(rows):
            cells = [cell for row in rows for cell in row]
            found.append((call, Call("sb_internal_distinct_rows", [cells, len(spans)])))
            size += len(rows) * math.prod(high - low + 1 for low, high in spans.values())
    for old, new in found if size > MOST_TABULATED else ():
        draft.replace(old, [new])


def _codes(members: Sequence[Argument], definitions: Definitions) -> list[_Code]:
    codes = []
    for member in members:
        own = definitions[member][1] if member in definitions else None
        if isinstance(member, int):
            codes.append(_Code({}, member))
        elif own is None or own.operation != "sum":
            codes.append(_Code({1: member}, 0))
        elif len(set(own.weights)) == len(own.weights):
            codes.append(_Code(dict(zip(own.weights, own.inputs, strict=True)), own.constant))
        else:
            return []
    return codes


def _spans(draft: Draft, codes: list[_Code], weights: list[int]) -> dict[int, Bounds] | None:
    """Return the bounds of each digit, largest weight first, if no two rows make one number."""
    if any(code.digits.keys() - weights for code in codes):
        return None
    spans, reach = {}, 0
    for weight in weights:
        every = [draft.bounds(code.digits[weight]) for code in codes if weight in code.digits]
        known = [bounds for bounds in every if bounds]
        if len(known) < len(every) or weight <= reach:
            return None
        low, high = spans[weight] = min(x for x, _ in known), max(x for _, x in known)
        reach += weight * (high - low)
    return dict(reversed(spans.items()))


def _row(code: _Code, spans: dict[int, Bounds], base: int) -> list[Argument]:
    """Return the digits, or none if the constant cannot be made of those that are missing."""
    missing = {weight: span for weight, span in spans.items() if weight not in code.digits}
    rest = code.constant - base - sum(weight * low for weight, (low, _) in missing.items())
    digits: dict[int, Argument] = dict(code.digits)
    for weight, (low, high) in missing.items():
        step, rest = divmod(rest, weight)
        if not 0 <= step <= high - low:
            return []
        digits[weight] = low + step
    return [] if rest else [digits[weight] for weight in spans]
