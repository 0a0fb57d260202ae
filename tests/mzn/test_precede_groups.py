"""Partitions, wreaths and signatures: their meaning and their stated strength."""

from tests.mzn.cases import Array
from tests.mzn.harness import Meaning, meaning_test
from tests.mzn.precedence import (
    increasing_seq,
    pair_wreath,
    partial_wreath,
    partition,
    signature_order,
    wreath,
)
from tests.mzn.strength import Strength, strength_test
from tests.mzn.test_precede import EVERY_KIND, GECODES

NUMBERS = ("int", "enum")


def classes(draw):
    return draw.classes(), draw.array()


def two_classes(draw):
    values = draw.random.sample(range(-2, 4), 6)
    cut = draw.random.randint(2, 3)
    parts = [set(values[:cut]), set(values[cut : draw.random.randint(5, 6)])]
    return parts, draw.array(3 if "set" in draw.kind else 5, values)


def groups(draw):
    return draw.groups(), draw.array()


def deep_groups(draw):
    shape = draw.random.choice([(2, 2, 2), (2, 1, 3), (2, 2, 1, 2), (1, 2, 2, 2)])
    values = draw.values(6 if 3 in shape else 8)
    tree = Array.from_flat(values, [draw.index_set(length) for length in shape])
    return tree, draw.array(4, values)


def index_classes(draw, indices):
    parts = [set(), set(), set()]
    for index in indices:
        draw.random.choices(parts, (4, 1, 1))[0].add(index)
    return [frozenset(part) for part in parts[:2] if part] or [frozenset(indices[:1])]


def partial_groups(draw):
    matrix = draw.groups(*draw.random.choice([(2, 3), (3, 2)]))
    rows, columns = (index_classes(draw, matrix.index_values(d)) for d in (0, 1))
    return rows, columns, matrix, draw.array()


def pairs(draw):
    outer = draw.array()
    return draw.values(2), draw.values(), outer, draw.array(len(outer))


def runs(draw):
    values, x = draw.values(), draw.array()
    if not values or not x:
        return values, x
    steps = sorted(draw.random.randrange(len(values)) for _ in x)
    lengths = sorted((steps.count(k) for k in range(len(values))), reverse=True)
    return values, draw.around([v for v, n in zip(values, lengths, strict=True) for _ in range(n)])


def signatures(draw):
    x = draw.array()
    return index_classes(draw, x.index_values()), draw.classes(), x


MEANINGS = [
    Meaning("sb_precede_partition", partition, classes, kinds=EVERY_KIND, cases=10),
    Meaning("sb_precede_partition", partition, two_classes, kinds=("int",), cases=4),
    Meaning("sb_precede_partition_automaton", partition, classes, cases=8),
    Meaning("sb_precede_partition_by_class", partition, classes, kinds=EVERY_KIND, cases=10),
    Meaning("sb_precede_wreath", wreath, groups),
    Meaning("sb_precede_wreath", wreath, deep_groups, kinds=NUMBERS, cases=6),
    Meaning("sb_precede_wreath_automaton", wreath, groups, cases=8),
    Meaning("sb_precede_wreath_by_level", wreath, groups, cases=8),
    Meaning("sb_precede_wreath_partial", partial_wreath, partial_groups, kinds=NUMBERS),
    Meaning("sb_precede_wreath_pair", pair_wreath, pairs),
    Meaning("sb_increasing_seq", increasing_seq, runs),
    Meaning("sb_signature_order", signature_order, signatures),
]
test_meaning = meaning_test(MEANINGS)

STRENGTHS = [
    Strength("sb_precede_partition", partition, two_classes, cases=16, solvers=GECODES),
    Strength("sb_precede_partition", partition, two_classes, "bounds", kinds=("set",), cases=8),
    Strength("sb_precede_partition_automaton", partition, two_classes, cases=8, solvers=GECODES),
    Strength(
        "sb_precede_partition_by_class", partition, two_classes, "bounds", kinds=("set",), cases=8
    ),
    Strength("sb_precede_wreath", wreath, groups, cases=16, solvers=GECODES),
    Strength("sb_precede_wreath", wreath, deep_groups, cases=6, solvers=GECODES),
    Strength("sb_precede_wreath_automaton", wreath, groups, cases=8, solvers=GECODES),
    Strength(
        "sb_precede_wreath_partial", partial_wreath, partial_groups, cases=12, solvers=GECODES
    ),
    Strength("sb_precede_wreath_pair", pair_wreath, pairs, cases=16, solvers=GECODES),
    Strength("sb_increasing_seq", increasing_seq, runs, "weaker", solvers=("gecode",)),
    Strength("sb_signature_order", signature_order, signatures, "weaker", solvers=("gecode",)),
]
test_strength = strength_test(STRENGTHS)
