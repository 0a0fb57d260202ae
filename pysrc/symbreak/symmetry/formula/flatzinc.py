"""The flat model. Its reader lives in `engine`, which needs it too."""

from symbreak.engine.flatzinc import (
    Argument,
    Call,
    FlatModel,
    FlatVariable,
    IntegerSet,
    is_constant,
    read_flatzinc,
    variables_in,
)

__all__ = [
    "TRUTH_VALUES",
    "Argument",
    "Call",
    "FlatModel",
    "FlatVariable",
    "IntegerSet",
    "is_constant",
    "read_flatzinc",
    "variables_in",
]

TRUTH_VALUES = range(2)
