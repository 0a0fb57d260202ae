"""Find a model's symmetries, and write constraints that break them."""

import math
import os
import pickle
import subprocess
import sys
import time

from symbreak.engine import FlatteningTimeout, Model, find_solver
from symbreak.errors import InputError, SymbreakError
from symbreak.symmetry.detect.analysis import analyse
from symbreak.symmetry.detect.findings import Detection, Finding
from symbreak.symmetry.detect.flattening import Flattened, flatten_for_detection
from symbreak.symmetry.detect.graph import load_igraph

__all__ = ["Detection", "DetectionTimeout", "Finding", "breaking_text", "detect_symmetries"]

_SHORT_FLATZINC = 100_000
"""Characters. A shorter model is analysed sooner than a process to watch over it could start."""
_WORKER = """
import pickle, sys
from symbreak.symmetry.detect.analysis import analyse
pickle.dump(analyse(*pickle.load(sys.stdin.buffer)), sys.stdout.buffer)
"""


class DetectionTimeout(FlatteningTimeout):
    """The time limit came before the symmetries were found."""


def detect_symmetries(
    model: Model | str | os.PathLike[str],
    *data: str | os.PathLike[str],
    engine: str | None = None,
    time_limit: float | None = None,
) -> Detection:
    """Find the symmetries of a model, given as a path or a `Model`, with its data files.

    The model's `symmetry_breaking_constraint`s are turned off. Every symmetry that is reported maps
    solutions to solutions and keeps the objective; some may be missed.

    Raises `MissingToolError` without igraph, `ModelError` if MiniZinc refuses the model, and
    `DetectionTimeout` after `time_limit` seconds.
    """
    if time_limit is not None and not 0 < time_limit < math.inf:
        raise InputError("the time limit must be positive and finite")
    load_igraph()
    loaded = model if isinstance(model, Model) else Model.load(model)
    for path in data:
        loaded = loaded.with_file(path)
    sources = [os.path.basename(loaded.origins.get(root, root)) for root in loaded.roots]
    sources = [name.removesuffix(".dzn") if name.startswith("-D ") else name for name in sources]
    solver = find_solver("gecode", engine)
    deadline = None if time_limit is None else time.monotonic() + time_limit
    try:
        flattened = flatten_for_detection(loaded, solver, deadline)
        if deadline is None or len(flattened.text) < _SHORT_FLATZINC:
            return analyse(flattened, sources)
        return _analyse_apart(flattened, sources, deadline - time.monotonic())
    except (FlatteningTimeout, subprocess.TimeoutExpired):
        raise DetectionTimeout(f"detection passed the time limit of {time_limit:g} s") from None


def breaking_text(
    model: Model, *, engine: str | None = None, time_limit: float | None = None
) -> str:
    """Return the MiniZinc that `--emit` writes, to be added to `model.without_marked()`."""
    return detect_symmetries(model, engine=engine, time_limit=time_limit).breaking


def _analyse_apart(flattened: Flattened, sources: list[str], seconds: float) -> Detection:
    # Nothing can interrupt bliss from another thread, but a process can be killed.
    ended = subprocess.run(
        [sys.executable, "-P", "-c", _WORKER],
        input=pickle.dumps((flattened, sources)),
        capture_output=True,
        timeout=max(0, seconds),
    )
    if ended.returncode:
        said = ended.stderr.decode(errors="replace").strip().rpartition("\n")[2]
        raise SymbreakError(f"detection failed: {said or 'it may have run out of memory'}")
    detection: Detection = pickle.loads(ended.stdout)
    return detection
