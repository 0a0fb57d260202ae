"""Random applications for a concert hall, drawn as Law and Lee describe."""

import random
from collections.abc import Mapping
from itertools import pairwise
from pathlib import Path
from typing import Any, NamedTuple

from symbreak.problems.problem import InstanceData

_DAILY_PRICES = (10, 100)


class Application(NamedTuple):
    """An offer of `price` for one room from day `start` to day `end`, both included."""

    start: int
    end: int
    price: int


def draw_applications(count: int, days: int, seed: int) -> list[Application]:
    """Draw periods uniformly, and for each a price of 10 to 100 a day."""
    generator = random.Random(seed)

    def uniform(low: int, high: int) -> int:
        # Only `random()` is promised to give the same numbers in every version of Python.
        return low + int(generator.random() * (high - low + 1))

    applications: list[Application] = []
    while len(applications) < count:
        start, end = uniform(1, days), uniform(1, days)
        if start <= end:
            low, high = (price * (end - start + 1) for price in _DAILY_PRICES)
            applications.append(Application(start, end, uniform(low, high)))
    return applications


def prepare(parameters: Mapping[str, Any], file: Path | None) -> InstanceData:
    """Return the applications in order of their start, and which of them compete or are alike."""
    count, copies = parameters["applications"], parameters["copies"]
    drawn = draw_applications(-(-count // copies), parameters["days"], parameters["seed"])
    applications = sorted([each for each in drawn for _ in range(copies)][:count])
    start, end, price = zip(*applications, strict=True)
    repeats = [i for i, (a, b) in enumerate(pairwise(applications), 2) if a == b]
    return InstanceData(
        {
            "start": start,
            "end": end,
            "price": price,
            "repeats": set(repeats),
            "busiest_days": _busiest_days(applications),
        }
    )


def _busiest_days(applications: list[Application]) -> set[int]:
    """The days whose applications are not all active on some other day too."""
    starts = sorted({each.start for each in applications})
    return {starts[-1]} | {
        day
        for day, following in pairwise(starts)
        if any(day <= each.end < following for each in applications)
    }
