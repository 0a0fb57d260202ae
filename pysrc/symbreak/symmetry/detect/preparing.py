"""From what the caller gives to FlatZinc."""

import os
from collections.abc import Sequence

from symbreak.engine import FlatteningTimeout, Model, ModelError, Solver, find_solver, with_fallback
from symbreak.engine.model import IGNORE_MARKED
from symbreak.engine.mzn_source import without_assignment
from symbreak.engine.process import Limits
from symbreak.symmetry.detect.declared import declaration_probes
from symbreak.symmetry.formula.flattening import Flattened, flatten_for_detection

Source = Model | str | os.PathLike[str]


def loaded(model: Source, data: Sequence[str | os.PathLike[str]]) -> Model:
    """Return the model with its data files."""
    result = model if isinstance(model, Model) else Model.load(model)
    for path in data:
        result = result.with_file(path)
    return result


def source_names(model: Model) -> list[str]:
    """Return the names of the model's files, as the emitted file cites them."""
    names = [os.path.basename(model.origins.get(root, root)) for root in model.roots]
    return [name.removesuffix(".dzn") if name.startswith("-D ") else name for name in names]


def own_flag(model: Model) -> bool | None:
    """Return the value that the model or its data gives to MiniZinc's flag, if it gives one."""
    is_assigned = any(
        name.endswith(".json") or without_assignment(text, IGNORE_MARKED) != text
        for name, text in model.files.items()
        if IGNORE_MARKED in text
    )
    return model.sets_ignore_flag if is_assigned else None


def flattened(model: Model, engine: str | None, limits: Limits, keep_marked: bool) -> Flattened:
    """Flatten for detection, on an engine that can read the model."""

    def flatten(source: Model, solver: Solver) -> Flattened:
        return flatten_for_detection(
            source, solver, limits, keep_marked=keep_marked, every_kind=True
        )

    def work(solver: Solver) -> Flattened:
        if probes := declaration_probes(model):
            try:
                return flatten(model.with_text(probes), solver)
            except FlatteningTimeout:
                raise
            except ModelError:
                # The names are a nicety, and a mistake should be reported in the user's own text.
                pass
        return flatten(model, solver)

    return with_fallback(work, model, find_solver("gecode", engine), engine)
