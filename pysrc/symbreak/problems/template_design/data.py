"""Seeded demands, of which several are equal."""

import random
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from symbreak.problems.problem import InstanceData

_DEMANDS = range(20, 101)


def prepare(parameters: Mapping[str, Any], file: Path | None) -> InstanceData:
    """Return the demand for each design, in increasing order."""
    draw = random.Random(parameters["seed"])
    levels = draw.sample(_DEMANDS, parameters["kinds"])
    return InstanceData({"demand": sorted(draw.choices(levels, k=parameters["designs"]))})
