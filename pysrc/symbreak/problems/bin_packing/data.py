"""Seeded items, of which two to five fill a bin."""

import random
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from symbreak.problems.problem import InstanceData

_CAPACITY = 100
_WEIGHTS = range(20, 51)


def _first_fit_bins(weights: list[int]) -> int:
    loads: list[int] = []
    for weight in weights:
        for position, load in enumerate(loads):
            if load + weight <= _CAPACITY:
                loads[position] += weight
                break
        else:
            loads.append(weight)
    return len(loads)


def prepare(parameters: Mapping[str, Any], file: Path | None) -> InstanceData:
    """Return the weights, heaviest first, and a number of bins that is enough."""
    draw = random.Random(parameters["seed"])
    kinds = draw.sample(_WEIGHTS, parameters["kinds"])
    weights = sorted(draw.choices(kinds, k=parameters["items"]), reverse=True)
    return InstanceData(
        {"capacity": _CAPACITY, "weight": weights, "bins": _first_fit_bins(weights)}
    )
