"""Write the lex leader of any one symmetry, with the simplest predicate that can express it."""

import numpy as np

from symbreak.symmetry.breaking import expressions as mzn
from symbreak.symmetry.breaking.comparisons import comparisons, in_order
from symbreak.symmetry.breaking.facts import Facts
from symbreak.symmetry.groups.order import Block, Numbers
from symbreak.symmetry.groups.points import WHOLE, Permutation, Points

_LARGEST_TABLE = 2000
_MOST_TERMS = 600
_ALL_TERMS = 8000
_FEWEST_TERMS = 24
_FEW_VALUES = 10
_FEW_SLOTS = 8
"""A comparison of fewer variables often ties, so it goes on into the next blocks."""


def terms_for_each(count: int) -> int:
    """Return how long each of so many leaders may be. Their first terms do most of the work."""
    return max(_FEWEST_TERMS, min(_MOST_TERMS, _ALL_TERMS // max(1, count)))


def lex_leader(
    points: Points, permutation: Permutation, facts: Facts | None = None, most: int = _MOST_TERMS
) -> str | None:
    """Return a constraint of about `most` terms that the symmetry's lex leader implies."""
    compared = comparisons(points, permutation, most, facts)
    if len(compared) <= 1:
        return in_order(compared)
    slots = np.unique(points.slot[_first_closed_blocks(points, permutation)])
    block = points.slots[slots[0]].block
    is_long = len(compared) > len(slots) < _FEW_SLOTS
    if is_long or len(slots) > most or points.slots[slots[-1]].block is not block:
        return in_order(compared)
    return _by_name(points, block, slots, permutation) or in_order(compared)


def _by_name(points: Points, block: Block, slots: Numbers, permutation: Permutation) -> str | None:
    """Use the library's leaders where the symmetry has their form, since they are shorter."""
    own = np.flatnonzero(np.isin(points.slot, slots))
    images = points.slot_images(permutation, own)
    values = points.value_images(permutation, own)
    if images is None or values is None:
        return None
    if not values:
        return _of_variables(points, block, slots, images)
    sign = -1 if block.largest_first else 1
    image = _image({sign * old: sign * new for old, new in values.items()})
    if image is None or WHOLE in points.value[own]:
        return None
    cells = _cells(points, block, slots, "-" if block.largest_first else "")
    if np.array_equal(images[slots], slots):
        return f"sb_value_lex_leader({cells}, {image})"
    sources = np.argsort(np.searchsorted(slots, images[slots])) + 1
    return f"sb_joint_lex_leader({cells}, {mzn.array(sources.tolist())}, {image})"


def _first_closed_blocks(points: Points, permutation: Permutation) -> Numbers:
    """Return the moved points of the fewest leading blocks that the symmetry maps to themselves."""
    moved = np.flatnonzero(permutation != np.arange(len(points)))
    block_ids = np.array([id(slot.block) for slot in points.slots])[points.slot[moved]]
    ends_block = np.append(block_ids[1:] != block_ids[:-1], True)
    is_closed = np.maximum.accumulate(permutation[moved]) <= moved
    return moved[: int(np.argmax(ends_block & is_closed)) + 1]


def _names(points: Points, slots: Numbers) -> list[str]:
    chosen = (points.slots[slot] for slot in slots.tolist())
    return [slot.block.cell_name(slot.position) for slot in chosen]


def _cells(points: Points, block: Block, slots: Numbers, prefix: str = "") -> str:
    """Return the slots as an array that is indexed from 1."""
    if not np.array_equal(points.grid(block).ravel(), slots):
        return mzn.array(prefix + name for name in _names(points, slots))
    cells = mzn.sequence(block, prefix=prefix)
    starts_at_one = block.first.index_sets.get(1, range(1, 1)).start == 1
    is_ready = cells.startswith(("[", "array1d(")) or (starts_at_one and 1 not in block.first.enums)
    return cells if is_ready else f"array1d({cells})"


def _of_variables(points: Points, block: Block, slots: Numbers, images: Numbers) -> str:
    # By the time the second half of a swapped pair is compared, it is known to be equal.
    left = slots[(images[images[slots]] != slots) | (slots < images[slots])]
    if len(slots) == block.grid.size > 8 and not block.largest_first:
        targets = np.searchsorted(slots, images[slots]) + 1
        return f"sb_lex_leader({_cells(points, block, slots)}, {mzn.array(targets.tolist())})"
    sides = [mzn.array(_names(points, side)) for side in (left, images[left])]
    return f"sb_lex_lesseq({', '.join(sides[::-1] if block.largest_first else sides)})"


def _image(images: dict[int, int]) -> str | None:
    """Complete a map on values to a permutation of an interval."""
    span = range(min(*images, *images.values()), max(*images, *images.values()) + 1)
    if len(span) > _LARGEST_TABLE or set(images) != set(images.values()):
        return None
    listed, interval = [images.get(v, v) for v in span], f"{span[0]}..{span[-1]}"
    if len(span) > _FEW_VALUES and listed == list(span[::-1]):
        return f"array1d({interval}, reverse(set2array({interval})))"
    return f"array1d({interval}, {mzn.array(listed)})"
