"""Lex leaders of variables, of values and of both, on integers, sets and multisets."""

from itertools import product

from tests.mzn import leaders
from tests.mzn.cases import Array
from tests.mzn.harness import Meaning, meaning_test
from tests.mzn.leaders import (
    EVERY_KIND,
    each_row,
    general_leader,
    images,
    involution,
    joint_leader,
    lesseq,
    tables,
    value_involution,
    value_leader,
    variable_leader,
    with_tables,
)
from tests.mzn.strength import Strength, strength_test


def conditional(definition):
    return lambda condition, *arguments: not condition or definition(*arguments)


def each_condition(conditions, x, perms):
    return all(variable_leader(x, p) for c, p in zip(conditions, perms, strict=True) if c)


def value_reflection(values, x):
    mirror = dict(zip(sorted(values), sorted(values, reverse=True), strict=True))
    return lesseq(x, [mirror.get(v, v) for v in x])


def multiset_leader(m, perm):
    return m.flat <= leaders.flat(m.at(i) for i in perm)


def multiset_value_leader(m, image):
    counts = [dict(zip(leaders.mapped(m.indices[1], image), row, strict=True)) for row in m]
    return m.flat <= [row[v] for row in counts for v in m.indices[1]]


def multiset_general_leader(m, to_var, to_value):
    counts = dict(zip(zip(to_var.flat, to_value.flat, strict=True), m.flat, strict=True))
    return m.flat <= [counts[cell] for cell in product(*m.indices)]


def with_perm(make=lambda draw, x: draw.permutation(x)):
    return lambda draw: (x := draw.array(), make(draw, x))


def counts(draw):
    rows = draw.index_set(min(len(draw.array()), 3))
    cells = [draw.var(range(3), "int") for _ in product(rows, draw.span)]
    return Array.from_flat(cells, [rows, draw.span], "var int")


def layers(draw):
    x = draw.array(2)
    pairs = [tables(draw, x, draw.span) for _ in range(2)]
    shape = [draw.index_set(2), x.index_values(), draw.span]
    return (x, *(Array([pair[k] for pair in pairs], shape) for k in (0, 1)))


def flag(draw):
    return draw.var(kind="bool")


MULTISET = {"kinds": ("int", "enum"), "cases": 6}
SEVERAL = {"kinds": EVERY_KIND, "cases": 6}

MEANINGS = [
    Meaning("sb_lex_lesseq", lesseq, lambda d: (d.array(), d.array()), EVERY_KIND),
    Meaning("sb_lex_leader", variable_leader, with_perm(), EVERY_KIND),
    Meaning(
        "sb_lex_leader",
        each_row(variable_leader),
        with_perm(lambda d, x: d.permutations(x)),
        **SEVERAL,
    ),
    Meaning(
        "sb_conditional_lex_leader",
        conditional(variable_leader),
        lambda d: (flag(d), *with_perm()(d)),
        EVERY_KIND,
        cases=8,
    ),
    Meaning(
        "sb_conditional_lex_leader",
        each_condition,
        lambda d: (d.array(2, kind="bool"), x := d.array(), d.permutations(x, 2)),
        **SEVERAL,
    ),
    Meaning("sb_value_lex_leader", value_leader, lambda d: (d.array(), d.image()), EVERY_KIND),
    Meaning(
        "sb_value_lex_leader", each_row(value_leader), lambda d: (d.array(), images(d)), **SEVERAL
    ),
    Meaning("sb_value_lex_leader_element", value_leader, lambda d: (d.array(), d.image()), cases=6),
    Meaning("sb_value_reflection", value_reflection, lambda d: (d.values(), d.array()), cases=8),
    Meaning(
        "sb_joint_lex_leader",
        joint_leader,
        lambda d: (*with_perm()(d), d.image()),
        EVERY_KIND,
        cases=15,
    ),
    Meaning(
        "sb_joint_lex_leader",
        each_row(joint_leader),
        lambda d: (x := d.array(), d.permutations(x, 2), images(d)),
        **SEVERAL,
    ),
    Meaning("sb_general_lex_leader", general_leader, with_tables, EVERY_KIND, cases=15),
    Meaning("sb_general_lex_leader", each_row(general_leader), layers, **SEVERAL),
    Meaning(
        "sb_conditional_general_lex_leader",
        conditional(general_leader),
        lambda d: (flag(d), *with_tables(d)),
        **SEVERAL,
    ),
    Meaning(
        "sb_multiset_lex_leader",
        multiset_leader,
        lambda d: (m := counts(d), d.permutation(m)),
        **MULTISET,
    ),
    Meaning(
        "sb_multiset_lex_leader",
        each_row(multiset_leader),
        lambda d: (m := counts(d), d.permutations(m)),
        **MULTISET,
    ),
    Meaning(
        "sb_multiset_value_lex_leader",
        multiset_value_leader,
        lambda d: (counts(d), d.image()),
        **MULTISET,
    ),
    Meaning(
        "sb_multiset_value_lex_leader",
        each_row(multiset_value_leader),
        lambda d: (counts(d), images(d)),
        **MULTISET,
    ),
    Meaning(
        "sb_multiset_general_lex_leader",
        multiset_general_leader,
        lambda d: (m := counts(d), *tables(d, m, d.span)),
        **MULTISET,
    ),
]
test_meaning = meaning_test(MEANINGS)

ON_SETS = {"level": "bounds", "kinds": ("set",), "cases": 20}
GECODE = ("gecode", "gecode-sb")


def joint_involution(draw):
    return (*with_perm(involution)(draw), value_involution(draw))


STRENGTHS = [
    Strength("sb_lex_lesseq", lesseq, lambda d: (d.array(), d.array()), kinds=("int", "bool")),
    Strength("sb_lex_lesseq", lesseq, lambda d: (d.array(), d.array()), **ON_SETS),
    Strength("sb_lex_leader", variable_leader, with_perm(involution)),
    Strength("sb_lex_leader", variable_leader, with_perm(), solvers=GECODE),
    Strength("sb_lex_leader", variable_leader, with_perm(involution), **ON_SETS),
    Strength(
        "sb_conditional_lex_leader",
        conditional(variable_leader),
        lambda d: (flag(d), *with_perm(involution)(d)),
        cases=20,
    ),
    Strength(
        "sb_value_lex_leader",
        value_leader,
        lambda d: (d.array(), d.image()),
        cases=60,
        solvers=GECODE,
    ),
    Strength(
        "sb_value_lex_leader", value_leader, lambda d: (d.array(), value_involution(d)), **ON_SETS
    ),
    Strength(
        "sb_value_lex_leader_element",
        value_leader,
        lambda d: (d.array(), d.image()),
        "weaker",
        solvers=("gecode",),
    ),
    Strength("sb_value_reflection", value_reflection, lambda d: (d.values(), d.array()), cases=20),
    Strength("sb_joint_lex_leader", joint_leader, joint_involution, solvers=GECODE),
    Strength("sb_joint_lex_leader", joint_leader, joint_involution, **ON_SETS),
    Strength("sb_general_lex_leader", general_leader, with_tables, "weaker", solvers=("gecode",)),
    Strength(
        "sb_general_lex_leader",
        general_leader,
        lambda d: (x := d.array(), *tables(d, x, own_inverse=True)),
        **ON_SETS,
    ),
    Strength(
        "sb_multiset_lex_leader",
        multiset_leader,
        lambda d: (m := counts(d), involution(d, m)),
        cases=15,
    ),
    Strength(
        "sb_multiset_value_lex_leader",
        multiset_value_leader,
        lambda d: (counts(d), value_involution(d)),
        cases=15,
    ),
    Strength(
        "sb_multiset_general_lex_leader",
        multiset_general_leader,
        lambda d: (m := counts(d), *tables(d, m, d.span, own_inverse=True)),
        cases=15,
    ),
]
test_strength = strength_test(STRENGTHS)
