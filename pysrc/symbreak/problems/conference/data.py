"""Seeded clashes between talks. One more talk leaves the earlier clashes as they were."""

import random
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from symbreak.problems.problem import InstanceData

_OTHER_DAY = 0.15
_OTHER_SESSION = 0.45


def prepare(parameters: Mapping[str, Any], file: Path | None) -> InstanceData:
    """Return, for each talk, the earlier talks whose day or session it must avoid."""
    draw = random.Random(parameters["seed"])
    other_day, other_session = [], []
    for talk in range(1, parameters["talks"] + 1):
        odds = {earlier: draw.random() for earlier in range(1, talk)}
        other_day.append({earlier for earlier in odds if odds[earlier] < _OTHER_DAY})
        other_session.append({earlier for earlier in odds if odds[earlier] > 1 - _OTHER_SESSION})
    return InstanceData({"other_day": other_day, "other_session": other_session})
