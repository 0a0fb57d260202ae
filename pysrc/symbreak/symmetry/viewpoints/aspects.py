"""Multi-aspect assignment problems and their viewpoints (Law and Lee, sections 3.1 to 3.3)."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

from symbreak.errors import InputError, unknown
from symbreak.symmetry.viewpoints.symmetries import Action, Expression, Symmetry

BOOL = "bool"
"""The name of the 0/1 viewpoint. Each other viewpoint has the name of its values' aspect."""

MAX_ASPECTS = 6  # MiniZinc's arrays have at most six dimensions.
_NAME = re.compile(r"[a-z][a-z0-9_]*")
_KEYWORD = re.compile(
    "ann|annotation|any|array|bool|case|constraint|default|diff|div|else|elseif|endif|enum|false"
    "|float|function|if|in|include|infinity|int|intersect|let|list|maximize|minimize|mod|not|of|op"
    "|opt|output|par|predicate|record|satisfy|set|solve|string|subset|superset|symdiff|test|then"
    "|true|tuple|type|union|var|variant_record|where|xor"
)


@dataclass(frozen=True)
class Aspect:
    """The objects 1 to `size`, such as golfers. Their set is the name in capitals.

    With `single`, each choice of the other aspects has exactly one of these objects, so that the
    aspect's viewpoint has integer variables rather than sets. `variable` names that array.
    """

    name: str
    size: Expression
    single: bool = False
    variable: str | None = None


@dataclass(frozen=True)
class Viewpoint:
    """An array `variable`, indexed by `indices`, whose domains are the aspect `values` or 0/1."""

    name: str
    variable: str
    kind: Literal["int", "set", "bool"]
    indices: tuple[str, ...]
    values: str | None


@dataclass(frozen=True)
class AssignmentProblem:
    """A problem whose solution is a set of tuples, with one object of each aspect in a tuple."""

    aspects: Sequence[Aspect]
    symmetries: Mapping[str, Symmetry] = field(default_factory=dict)
    bool_variable: str = "chosen"

    def __post_init__(self) -> None:
        if not 2 <= len(self.aspects) <= MAX_ASPECTS:
            raise InputError(f"a problem has 2 to {MAX_ASPECTS} aspects, not {len(self.aspects)}")
        for aspect in self.aspects:
            if isinstance(aspect.size, int) and aspect.size < 1:
                raise InputError(f"aspect {aspect.name} needs a size of 1 or more")
        names = [*self.names, *(viewpoint.variable for viewpoint in self.viewpoints.values())]
        for name in names:
            if not _NAME.fullmatch(name) or _KEYWORD.fullmatch(name):
                raise InputError(f"{name!r} must be a lower-case MiniZinc name and no keyword")
            if names.count(name) > 1:
                raise InputError(f"the name {name!r} is used twice")
        for name, symmetry in self.symmetries.items():
            for named in symmetry.aspects:
                if named not in self.names:
                    raise InputError(f"symmetry {name}: {unknown('aspect', named, self.names)}")
            if not symmetry.aspects or len(set(symmetry.aspects)) < len(symmetry.aspects):
                raise InputError(f"symmetry {name} must name some aspects, each once")

    @property
    def names(self) -> tuple[str, ...]:
        """The names of the aspects."""
        return tuple(aspect.name for aspect in self.aspects)

    @property
    def viewpoints(self) -> dict[str, Viewpoint]:
        """The n + 1 viewpoints by name: one for each aspect, and the 0/1 viewpoint."""
        viewpoints = {
            aspect.name: Viewpoint(
                name=aspect.name,
                variable=aspect.variable or aspect.name + ("_of" if aspect.single else "_set"),
                kind="int" if aspect.single else "set",
                indices=tuple(name for name in self.names if name != aspect.name),
                values=aspect.name,
            )
            for aspect in self.aspects
        }
        return {**viewpoints, BOOL: Viewpoint(BOOL, self.bool_variable, "bool", self.names, None)}

    def viewpoint(self, name: str) -> Viewpoint:
        """Return the viewpoint of that name, or raise an `InputError` that lists the names."""
        if name not in self.viewpoints:
            raise InputError(unknown("viewpoint", name, self.viewpoints))
        return self.viewpoints[name]

    def symmetry(self, name: str) -> Symmetry:
        """Return the symmetry of that name, or raise an `InputError` that lists the names."""
        if name not in self.symmetries:
            raise InputError(unknown("symmetry", name, self.symmetries))
        return self.symmetries[name]

    def actions(self, symmetry: str) -> dict[str, Action]:
        """Say whether a symmetry moves each viewpoint's variables, its values or both.

        It always moves only variables in the 0/1 viewpoint (Theorem 1), and does so in another
        aspect's viewpoint if it treats all objects of that aspect alike (Theorem 2).
        """
        found = self.symmetry(symmetry)
        return {name: found.action(each.values) for name, each in self.viewpoints.items()}
