"""A seeded programme in which some pieces are alike."""

import random
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from symbreak.problems.problem import InstanceData

_LONGEST = 9


def prepare(parameters: Mapping[str, Any], file: Path | None) -> InstanceData:
    """Return the pieces, like ones next to each other; each player is in a cast at even odds."""
    draw = random.Random(parameters["seed"])
    kinds = [
        (tuple(draw.randint(0, 1) for _ in range(parameters["players"])), draw.randint(1, _LONGEST))
        for _ in range(parameters["kinds"])
    ]
    pieces = sorted(draw.choice(kinds) for _ in range(parameters["pieces"]))
    used = sorted(set(pieces))
    return InstanceData(
        {
            "plays": [cast for cast, _ in pieces],
            "duration": [duration for _, duration in pieces],
            "kind": [used.index(piece) + 1 for piece in pieces],
        }
    )
