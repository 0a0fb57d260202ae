"""Plan a variant's symmetry breaking from the `[assignment]` table of a manifest."""

from collections.abc import Mapping, Sequence
from typing import Any

from symbreak.problems import templates
from symbreak.symmetry.viewpoints import (
    Aspect,
    AssignmentProblem,
    Break,
    Interchangeable,
    Permutation,
    Plan,
    plan_breaking,
)


def plan_variant(
    table: Mapping[str, Any], primary: str, breaks: Sequence[str], context: Mapping[str, Any]
) -> Plan:
    """Return the plan of the named `breaks`, for a model in the `primary` viewpoint."""
    aspects = [_aspect(name, fields, context) for name, fields in table["aspects"].items()]
    symmetries = {
        name: Permutation(**fields) if "images" in fields else Interchangeable(**fields)
        for name, fields in table["symmetries"].items()
    }
    requests = [Break(**table["breaks"][name]) for name in breaks]
    return plan_breaking(AssignmentProblem(aspects, symmetries), primary, requests)


def _aspect(name: str, fields: Mapping[str, Any], context: Mapping[str, Any]) -> Aspect:
    single = fields.get("single", False)
    if isinstance(single, str):
        single = bool(templates.evaluate(single, context))
    return Aspect(name, **{**fields, "single": single})
