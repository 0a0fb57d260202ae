"""Small models, and a way to check them from their text."""

from symbreak.engine import Model
from symbreak.symmetry.check import check_model

BITS = "array[1..3, 1..3] of var 0..1: m;"
WORDS = "array[1..4] of var 1..3: x;"
ROWS_AND_COLUMNS = ("rows:m", "columns:m")
QUEENS = """
array[1..8] of var 1..8: q;
constraint forall(i, j in 1..8 where i < j)(q[i] != q[j] /\\ abs(q[i] - q[j]) != j - i);
"""


def marked(*constraints):
    return "".join(f"\nconstraint symmetry_breaking_constraint({c});" for c in constraints)


def ordered(relation, line, first="i", second="i + 1"):
    return f"forall(i in 1..2)({relation}({line}(m, {first}), {line}(m, {second})))"


def check(text, *symmetries, includes=(), **options):
    text += "".join(f'\ninclude "{name}.mzn";' for name in includes)
    return check_model(Model.from_text(text), symmetries=symmetries, **options)


def counts(result):
    return result.verdict, result.solutions, result.classes, result.kept, result.lost_classes


def blamed(result):
    return [constraint.line for constraint in result.witness.excluded_by]
