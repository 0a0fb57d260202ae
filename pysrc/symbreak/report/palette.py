"""Each variant's colour and marker, the same in every plot and table of a report."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from symbreak.report.results import Comparison, in_variant_order


class Look(NamedTuple):
    """A colour, and a matplotlib marker so that colour is never the only cue."""

    colour: str
    marker: str


# From Okabe and Ito's and Paul Tol's palettes for colour-blind readers.
FIXED_LOOKS = {
    "no-break": Look("#000000", "X"),
    "as-written": Look("#882255", "p"),
    "std": Look("#0072B2", "s"),
    "recommended": Look("#D55E00", "o"),
}
OTHER_LOOKS = (
    Look("#009E73", "^"),
    Look("#E69F00", "D"),
    Look("#56B4E9", "v"),
    Look("#332288", "*"),
    Look("#CC79A7", "P"),
    Look("#225522", "<"),
    Look("#DDCC77", ">"),
    Look("#BBBBBB", "d"),
    Look("#777777", "h"),
)


def assign_looks(comparisons: Sequence[Comparison]) -> dict[str, Look]:
    """Give each variant a look. Looks are reused last, and in another problem where possible."""
    problems = defaultdict(set)
    for comparison in comparisons:
        for variant in comparison.variants:
            problems[variant].add(comparison.problem)
    looks = dict(FIXED_LOOKS)
    users: dict[Look, set[str]] = {look: set() for look in OTHER_LOOKS}
    others = in_variant_order(problems.keys() - looks.keys())
    # Variants of many problems choose first, since they have the most rivals.
    for variant in sorted(others, key=lambda name: -len(problems[name])):
        own = problems[variant]
        look = min(users, key=lambda look: (len(own & users[look]), len(users[look])))
        looks[variant] = look
        users[look] |= own
    return looks
