"""Law and Lee's viewpoints: derive them, and break symmetry consistently across them."""

from symbreak.symmetry.viewpoints.aspects import BOOL, Aspect, AssignmentProblem, Viewpoint
from symbreak.symmetry.viewpoints.consistency import InconsistentBreakingError
from symbreak.symmetry.viewpoints.plan import Plan, plan_breaking
from symbreak.symmetry.viewpoints.steps import Break, Step
from symbreak.symmetry.viewpoints.symmetries import Interchangeable, Permutation

__all__ = [
    "BOOL",
    "Aspect",
    "AssignmentProblem",
    "Break",
    "InconsistentBreakingError",
    "Interchangeable",
    "Permutation",
    "Plan",
    "Step",
    "Viewpoint",
    "plan_breaking",
]
