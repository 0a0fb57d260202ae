"""A seeded order book that can always be built."""

import random
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from symbreak.problems.problem import InstanceData

# Each option goes on at most `limit` of any `window` cars in a row.
_LIMITS = (1, 2, 1, 2, 1)
_WINDOWS = (2, 3, 3, 5, 4)

_Options = tuple[int, ...]


def _fits(line: list[_Options]) -> bool:
    return all(
        sum(car[option] for car in line[-window:]) <= limit
        for option, (limit, window) in enumerate(zip(_LIMITS, _WINDOWS, strict=True))
    )


def prepare(parameters: Mapping[str, Any], file: Path | None) -> InstanceData:
    """Return the cars, sorted by their options and then by due date."""
    draw = random.Random(parameters["seed"])
    codes = draw.sample(range(1, 2 ** len(_LIMITS)), parameters["kinds"] - 1)
    kinds = [tuple(code >> option & 1 for option in range(len(_LIMITS))) for code in codes]
    plain = (0,) * len(_LIMITS)
    line: list[_Options] = []
    for _ in range(parameters["cars"]):
        line.append(draw.choice([kind for kind in kinds if _fits([*line, kind])] or [plain]))
    cars = sorted((options, draw.randint(1, len(line))) for options in line)
    return InstanceData(
        {
            "limit": _LIMITS,
            "window": _WINDOWS,
            "needs": [options for options, _ in cars],
            "due": [due for _, due in cars],
        }
    )
