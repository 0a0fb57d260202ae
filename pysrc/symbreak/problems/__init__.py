"""The built-in problems: one folder each, with a manifest and Jinja templates."""

from symbreak.problems.catalogue import generate_model, get_problem, list_problems
from symbreak.problems.parameters import Parameter
from symbreak.problems.problem import Instance, InstanceData, Problem, Variant, Viewpoint
from symbreak.problems.templates import render_template

__all__ = [
    "Instance",
    "InstanceData",
    "Parameter",
    "Problem",
    "Variant",
    "Viewpoint",
    "generate_model",
    "get_problem",
    "list_problems",
    "render_template",
]
