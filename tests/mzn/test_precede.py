"""Pairs and chains of values: every encoding has the same meaning, and its stated strength."""

from tests.mzn.harness import Meaning, meaning_test
from tests.mzn.precedence import chain, precedes, set_less, set_lesseq
from tests.mzn.strength import Strength, strength_test

SETS = ("set", "enum set")
EVERY_KIND = ("int", "enum", "bool", *SETS)
PAIRS = ("sb_precede", "sb_precede_if_then", "sb_precede_ternary")
PAIRWISE = [f"sb_precede_chain_{name}" for name in ("if_then", "adjacent", "all_pairs", "columns")]


def pair(draw):
    return *draw.values(2), draw.array()


def values(draw):
    return draw.values(), draw.array()


def values_and_matrix(draw):
    return draw.values(), draw.matrix()


def long_chain(draw):
    """Enough values and variables for the encodings to differ."""
    count = 3 if "set" in draw.kind else 4
    listed = draw.random.sample(range(1, 6), count)
    listed = sorted(listed) if draw.random.random() < 0.5 else listed
    free = [0] * (draw.random.random() < 0.5)
    return listed, draw.array(draw.random.randint(4, 6), [*free, *listed])


def ranks(draw):
    return [1, 2, 3, 4], draw.array(6, range(draw.random.randint(0, 1), 5))


def scattered(draw):
    """Domains too wide to list in a table."""
    listed = draw.values(3)
    return listed, [*draw.array(3, listed), draw.var(range(-115, 115))]


def two_sets(draw):
    return tuple(draw.array(2))


MEANINGS = [
    *[Meaning(name, precedes, pair, kinds=EVERY_KIND, cases=10) for name in PAIRS],
    Meaning("sb_precede_chain", chain, values, kinds=EVERY_KIND, cases=20),
    Meaning("sb_precede_chain", chain, values_and_matrix, kinds=EVERY_KIND, cases=7),
    Meaning("sb_precede_chain", chain, ranks, kinds=("int",), cases=6),
    Meaning("sb_precede_chain", chain, scattered, kinds=("int",), cases=2, limit=900),
    *[Meaning(name, chain, values, kinds=EVERY_KIND, cases=10) for name in PAIRWISE],
    Meaning("sb_precede_chain_ternary", chain, values, cases=8),
    Meaning("sb_precede_chain_first_index", chain, values, cases=8),
    Meaning("sb_precede_chain_blocks", chain, values, kinds=SETS, cases=8),
    Meaning("sb_set_lesseq", set_lesseq, two_sets, kinds=SETS, cases=8),
    Meaning("sb_set_less", set_less, two_sets, kinds=SETS, cases=8),
]
test_meaning = meaning_test(MEANINGS)

# But for the chain, Chuffed leaves some unsupported integers, so GAC is claimed on Gecode alone.
GECODES = ("gecode", "gecode-sb")
STRENGTHS = [
    *[Strength(name, precedes, pair, "GAC", cases=12, solvers=GECODES) for name in PAIRS],
    *[Strength(name, precedes, pair, "bounds", kinds=("set",), cases=12) for name in PAIRS],
    Strength("sb_precede_chain", chain, long_chain, "GAC"),
    Strength("sb_precede_chain", chain, ranks, "GAC"),
    Strength("sb_precede_chain", chain, long_chain, "bounds", kinds=("set",), cases=12),
    Strength("sb_precede_chain_ternary", chain, long_chain, "GAC"),
    Strength("sb_precede_chain_blocks", chain, long_chain, "bounds", kinds=("set",), cases=12),
    Strength("sb_set_lesseq", set_lesseq, two_sets, "bounds", kinds=("set",), cases=12),
    Strength("sb_set_less", set_less, two_sets, "bounds", kinds=("set",), cases=12),
]
test_strength = strength_test(STRENGTHS)
