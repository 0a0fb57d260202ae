"""Find a MiniZinc, native or embedded, run one model on it, and read its statistics."""

from symbreak.engine.measuring import Measurement, measure
from symbreak.engine.model import Model, ModelError
from symbreak.engine.paths import library_path
from symbreak.engine.solvers import Solver, find_solver
from symbreak.engine.solving import (
    Completed,
    FlatteningTimeout,
    FlatZinc,
    Solutions,
    flatten,
    run_minizinc,
    solve,
)

__all__ = [
    "Completed",
    "FlatZinc",
    "FlatteningTimeout",
    "Measurement",
    "Model",
    "ModelError",
    "Solutions",
    "Solver",
    "find_solver",
    "flatten",
    "library_path",
    "measure",
    "run_minizinc",
    "solve",
]
