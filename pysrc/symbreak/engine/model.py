"""A model with its data and included files, held as text so that it can run anywhere."""

import hashlib
import json
import os
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Self

from symbreak.engine import mzn_source
from symbreak.engine.paths import library_path
from symbreak.errors import InputError
from symbreak.text import read_text

PathArgument = str | os.PathLike[str]

IGNORE_MARKED = "mzn_ignore_symmetry_breaking_constraints"
_IGNORE_MARKED_IN_JSON = re.compile(rf'"{IGNORE_MARKED}"(\s*:\s*)\w+')


class ModelError(InputError):
    """MiniZinc or the solver refused a model. The text is their message."""


@dataclass(frozen=True)
class Model:
    """The texts of one MiniZinc command line: models, data and all that they include.

    Each text has a plain name of its own, so that neither a user's path nor a clash with a file of
    the standard library can upset MiniZinc. `origins` maps those names back for messages.
    """

    files: Mapping[str, str] = field(default_factory=dict)
    roots: tuple[str, ...] = ()
    origins: Mapping[str, str] = field(default_factory=dict)
    include_dirs: tuple[str, ...] = ()
    marked: bool = True

    @classmethod
    def from_text(cls, text: str) -> Self:
        """A model from MiniZinc text."""
        return cls().with_text(text, "model.mzn")

    @classmethod
    def load(
        cls, model: PathArgument, *data: PathArgument, include_dirs: Iterable[PathArgument] = ()
    ) -> Self:
        """Read a model, its data files (`.dzn` or `.json`) and the files that it includes."""
        loaded = cls(include_dirs=tuple(os.fspath(folder) for folder in include_dirs))
        for path in (model, *data):
            loaded = loaded.with_file(path)
        return loaded

    def with_file(self, path: PathArgument) -> Self:
        """Add a file of data or of further constraints."""
        return self.with_text(read_text(path), path)

    def with_text(self, text: str, name: PathArgument = "extra.mzn") -> Self:
        """Add text as if it were the file `name`: that decides its kind and finds its includes."""
        files, origins = dict(self.files), dict(self.origins)
        included = {os.path.realpath(origin): own for own, origin in origins.items()}

        def add(content: str, path: Path) -> str:
            own = _plain_name(len(files), path)
            files[own], origins[own] = content, str(path)
            included[os.path.realpath(path)] = own
            if own.endswith(".mzn"):
                files[own] = mzn_source.replace_includes(content, lambda n: include(n, path))
            return own

        def include(wanted: str, by: Path) -> str | None:
            # A copy of the library beside the model must not be defined twice.
            if os.path.isfile(library_path() / wanted) and os.path.basename(wanted) == wanted:
                return None
            for base in (*self.include_dirs, str(by.parent), "."):
                candidate = Path(base, wanted)
                real = os.path.realpath(candidate)
                # A model that is named after a global includes the global, not itself.
                if os.path.isfile(real) and real != os.path.realpath(by):
                    return included.get(real) or add(read_text(candidate), candidate)
            return None

        root = add(text, Path(name))
        return replace(self, files=files, origins=origins, roots=(*self.roots, root))

    def without_marked(self) -> Self:
        """The same model with its marked constraints off, whatever its texts assign."""
        return replace(self, marked=False)

    def with_marked(self) -> Self:
        """The same model with its marked constraints on, whatever its texts assign.

        This edits the texts that are there now, and keeps their line numbers.
        """
        files = {
            name: _IGNORE_MARKED_IN_JSON.sub(rf'"{IGNORE_MARKED}"\1false', text)
            if name.endswith(".json")
            else mzn_source.with_false_assigned(text, IGNORE_MARKED)
            for name, text in self.files.items()
        }
        return replace(self, files=files, marked=True)

    @property
    def sets_ignore_flag(self) -> bool:
        """Whether a text gives `mzn_ignore_symmetry_breaking_constraints` a value but `false`."""
        return self.with_marked().files != self.files

    @property
    def needs_records(self) -> bool:
        """Whether the model uses records, tuples or type aliases."""
        sources = (text for name, text in self.files.items() if name.endswith(".mzn"))
        return any(map(mzn_source.needs_records, sources))

    def without_optimisation(self, objective_name: str) -> Self:
        """The same model as a satisfaction problem, its objective shown under the given name."""
        files = dict(self.files)
        for name in filter(lambda name: name.endswith(".mzn"), self.files):
            files[name] = mzn_source.without_optimisation(files[name], objective_name)
        return replace(self, files=files)

    @cached_property
    def method(self) -> mzn_source.Method:
        """What the solve item asks for. A model without one is a satisfaction problem."""
        sources = (text for name, text in self.files.items() if name.endswith(".mzn"))
        return next(filter(None, map(mzn_source.solve_method, sources)), "satisfy")

    @property
    def uses_library(self) -> bool:
        """Whether any text names a file of symbreak's library."""
        return any('"sb_' in text or '"symbreak.mzn"' in text for text in self.files.values())

    @cached_property
    def digest(self) -> str:
        """A hash of the texts, which does not depend on where they were read from."""
        content = [list(self.files.values()), [Path(root).suffix for root in self.roots]]
        return hashlib.sha256(json.dumps([content, self.marked]).encode()).hexdigest()

    def write(self, folder: Path) -> list[str]:
        """Write the files, every decision variable shown, and return MiniZinc's arguments."""
        for name, text in self.files.items():
            if not self.marked and name.endswith(".json"):
                # MiniZinc skips a key that starts with an underscore.
                text = _IGNORE_MARKED_IN_JSON.sub(r'"_ignored"\1false', text)
            elif not self.marked:
                text = mzn_source.without_assignment(text, IGNORE_MARKED)
            shown = mzn_source.with_all_variables_shown(text) if name.endswith(".mzn") else text
            (folder / name).write_text(shown, encoding="utf-8", errors="replace")
        if self.marked:
            return list(self.roots)
        return [*self.roots, "-D", f"{IGNORE_MARKED}=true;"]

    def in_users_names(self, message: str) -> str:
        """Put the user's own paths into a message from MiniZinc."""
        return re.sub(
            r"(?:[^\s'\"`]*/)?(user\d+\.\w+)",
            lambda match: self.origins.get(match[1], match[0]),
            message,
        )


def _plain_name(number: int, path: Path) -> str:
    suffix = Path(path.name.lower().removesuffix(".gz")).suffix
    return f"user{number}{suffix if suffix in ('.dzn', '.json') else '.mzn'}"
