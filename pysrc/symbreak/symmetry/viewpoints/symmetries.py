"""The symmetries of a multi-aspect assignment problem, and how each looks from a viewpoint."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

Action = Literal["variable", "value", "joint"]
Expression = int | str
"""A number, or MiniZinc text that gives one."""


@dataclass(frozen=True)
class Interchangeable:
    """The objects of `aspect` can be permuted in any way.

    `per` names the aspects for each of whose objects the permutation is chosen afresh, as groups
    are within a week. `among` limits it to the objects from a first to a last.
    """

    aspect: str
    per: Sequence[str] = ()
    among: tuple[Expression, Expression] | None = None

    @property
    def aspects(self) -> tuple[str, ...]:
        """The aspects that the symmetry names."""
        return (self.aspect, *((self.per,) if isinstance(self.per, str) else self.per))

    def action(self, values: str | None) -> Action:
        """Say what the symmetry permutes where aspect `values` forms the domains."""
        if values == self.aspect:
            return "value"
        return "joint" if values in self.aspects else "variable"

    def compared(self, aspects: Sequence[str]) -> tuple[str, ...]:
        """Return those of `aspects` whose priority changes the symmetry's constraint.

        A swap compares two slices, and the aspects that are fixed in a slice have no order in it.
        """
        return tuple(aspect for aspect in aspects if aspect not in self.aspects)


@dataclass(frozen=True)
class Permutation:
    """One symmetry. `images` gives each moved aspect's new object, as MiniZinc over aspect names.

    A half turn of a square is `{"row": "n + 1 - row", "column": "n + 1 - column"}`.
    """

    images: Mapping[str, str]

    @property
    def aspects(self) -> tuple[str, ...]:
        """The aspects that the symmetry moves."""
        return tuple(self.images)

    def action(self, values: str | None) -> Action:
        """Say what the symmetry permutes where aspect `values` forms the domains."""
        if self.aspects == (values,):
            return "value"
        mentioned = re.findall(r"\w+", " ".join(self.images.values()))
        return "joint" if values in (*self.aspects, *mentioned) else "variable"

    def compared(self, aspects: Sequence[str]) -> tuple[str, ...]:
        """Return those of `aspects` whose priority changes the symmetry's constraint: all."""
        return tuple(aspects)


Symmetry = Interchangeable | Permutation
