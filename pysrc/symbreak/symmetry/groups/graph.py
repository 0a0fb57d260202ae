"""The coloured graph of a formula, and its automorphisms."""

import itertools
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from symbreak.symmetry.formula.nodes import Formula, Unknown
from symbreak.symmetry.groups import bliss
from symbreak.symmetry.groups.bliss import load_igraph
from symbreak.symmetry.groups.matching import automorphism_taking, swaps
from symbreak.symmetry.groups.refinement import Coloured, Numbers, hashed

__all__ = ["Gadget", "Graph", "load_igraph"]

_RANK_SHIFT = 32
"""A value's rank goes into its colour above the numbers that the formula gives colours."""
_MOST_CLIQUE_EDGES = 50_000
_MOST_FREE_LITERALS = 1000
"""bliss gives a generator for each literal that no constraint mentions, so many are held still."""


@dataclass(frozen=True)
class Gadget:
    """Further vertices, numbered from `Graph.size`, which an automorphism must respect too.

    Its edges join them to each other and to points.
    """

    colours: Numbers
    edges: Numbers


class Graph:
    """Its first vertices are the points, in their order."""

    def __init__(self, formula: Formula, point_nodes: Numbers) -> None:
        self.points = len(point_nodes)
        self.holds_free_literals = False
        colours = np.array(formula.colours, dtype=np.intp)
        conflicts = _conflict_edges(formula)
        cliques = [sorted(clique) for clique in formula.cliques]
        used = _reachable(formula)
        used[conflicts.ravel()] = True
        used[list(itertools.chain.from_iterable(cliques))] = True
        self._hold_free_literals(formula, used, colours)
        parents = np.flatnonzero(used).tolist()
        edges = [conflicts, _stars(parents, [formula.children[parent] for parent in parents])]

        # A variable is only one more set of literals of which at most one is true. Drawing the two
        # alike is what lets a symmetry exchange variables with values.
        anchored: list[Unknown] = []
        loose: list[Unknown] = []
        for unknown in formula.unknowns:
            if unknown.is_rigid or unknown.first_literal:
                _colour_variable(formula, unknown, colours)
                (anchored if unknown.is_rigid or unknown.size <= 2 else loose).append(unknown)
        variables = [_telling_literals(unknown, used) for unknown in anchored]
        cliques += [_literals(unknown) for unknown in loose]
        edges.append(_stars([unknown.node for unknown in anchored], variables))
        used[[unknown.node for unknown in anchored]] = True
        used[list(itertools.chain.from_iterable(variables + cliques))] = True
        used[point_nodes] = True
        pairs = sum(len(clique) * (len(clique) - 1) // 2 for clique in cliques)
        if len(conflicts) and pairs <= max(_MOST_CLIQUE_EDGES, len(conflicts)):
            edges += _complete(cliques)
        else:
            edges.append(_stars(list(range(len(used), len(used) + len(cliques))), cliques))
            colours = np.append(colours, np.full(len(cliques), formula.colour("at most one")))
            used = np.append(used, np.ones(len(cliques), dtype=bool))

        colours *= 4
        for reference in formula.required:
            colours[abs(reference)] += 1 if reference > 0 else 2
        used[point_nodes] = False
        nodes = np.concatenate([point_nodes, np.flatnonzero(used)])
        vertex = np.full(len(used), -1)
        vertex[nodes] = np.arange(len(nodes))
        ends = np.sort(vertex[np.concatenate(edges)], axis=1)
        keys = np.sort(ends[:, 0] * len(nodes) + ends[:, 1])
        keys = keys[np.diff(keys, prepend=-1) > 0]
        self.size = len(nodes)
        self.colours = colours[nodes]
        self.edges = np.column_stack(np.divmod(keys, max(1, len(nodes))))

    def _hold_free_literals(self, formula: Formula, used: Any, colours: Numbers) -> None:
        free = [
            np.flatnonzero(~used[x.first_literal : x.first_literal + x.size]) + x.first_literal
            for x in formula.unknowns
            if x.first_literal and x.size > 2 and not x.is_rigid
        ]
        if sum(len(literals) for literals in free if len(literals) > 1) > _MOST_FREE_LITERALS:
            self.holds_free_literals = True
            for literals in free:
                for rank, literal in enumerate(literals.tolist()):
                    colours[literal] = formula.colour(("free", int(colours[literal]), rank))

    @cached_property
    def _core(self) -> Coloured:
        """The points, and the other vertices that refinement cannot show to be fixed."""
        return Coloured(hashed(self.colours), self.edges).core(self.points)

    @cached_property
    def cells(self) -> Numbers:
        """A number for each point. No symmetry takes a point to one with another number."""
        return np.unique(self._core.colours[: self.points], return_inverse=True)[1]

    def generators(self, marks: Numbers, gadget: Gadget | None = None) -> list[Numbers]:
        """Return generators of the automorphisms that keep each point's mark, and the gadget."""
        return list(self.each_generator(marks, gadget))

    def each_generator(self, marks: Numbers, gadget: Gadget | None = None) -> Iterator[Numbers]:
        """Yield `generators`, those of the smaller independent parts of the graph first."""
        return bliss.generators(self._marked(marks, gadget), self.points)

    def quick_generators(self, deadline: float = math.inf) -> Iterator[Numbers]:
        """Yield symmetries that exchange two points, one at a time and with no search.

        Each takes a few passes over the graph. They need not generate the whole group.
        """
        return swaps(self._core, self.points, deadline)

    def extend(
        self, sources: Sequence[int] | Numbers, targets: Sequence[int] | Numbers
    ) -> Numbers | None:
        """Return a symmetry that takes each source point to its target, if the graph has one.

        Other points stay where they are, as far as that is easily seen to be possible.
        """
        pairs = np.asarray(sources, dtype=np.intp), np.asarray(targets, dtype=np.intp)
        images = automorphism_taking(self._core, self.points, *pairs)
        return None if images is None else images[: self.points]

    def order(self) -> int:
        """Return the order of the group as it acts on the points."""
        return bliss.order(self._core, self.points)

    def _marked(self, marks: Numbers, gadget: Gadget | None) -> Coloured:
        core = self._core
        if gadget is None and not np.any(marks):
            return core
        colours, edges = core.marked(np.arange(self.points), marks).colours, core.edges
        if gadget is not None:
            shift = np.where(gadget.edges >= self.size, core.size - self.size, 0)
            edges = np.concatenate([edges, np.unique(np.sort(gadget.edges + shift), axis=0)])
            colours = np.concatenate([colours, hashed(-1 - gadget.colours)])
        return Coloured(colours, edges).core(self.points)


def _literals(unknown: Unknown) -> list[int]:
    first = unknown.first_literal
    return list(range(first, first + unknown.size)) if first else []


def _telling_literals(unknown: Unknown, used: Any) -> list[int]:
    """Where values cannot be renamed, a literal that nothing mentions says nothing."""
    first = unknown.first_literal
    if not (unknown.is_rigid and first):
        return _literals(unknown)
    is_telling = used[first : first + unknown.size] | _excluded(unknown)
    return [first + index for index in np.flatnonzero(is_telling).tolist()]


def _excluded(unknown: Unknown) -> Any:
    bits = np.frombuffer(unknown.excluded.to_bytes(unknown.size // 8 + 1, "little"), np.uint8)
    return np.unpackbits(bits, count=unknown.size, bitorder="little").astype(bool)


def _colour_variable(formula: Formula, unknown: Unknown, colours: Numbers) -> None:
    domain = unknown.domain if unknown.is_rigid else None
    colours[unknown.node] = formula.colour(("variable", unknown.label, unknown.is_rigid, domain))
    own = colours[unknown.first_literal :][: unknown.size if unknown.first_literal else 0]
    if unknown.excluded:
        own[_excluded(unknown)] = formula.colour(("excluded", unknown.label))
    if unknown.is_rigid:
        own += np.arange(1, len(own) + 1) << _RANK_SHIFT


def _reachable(formula: Formula) -> Any:
    pending = {abs(reference) for reference in formula.required}
    seen: set[int] = set()
    while pending:
        seen |= pending
        below = itertools.chain.from_iterable(map(formula.children.__getitem__, pending))
        pending = set(below) - seen
    used = np.zeros(len(formula.children), dtype=bool)
    used[np.fromiter(seen, np.intp, len(seen))] = True
    return used


def _conflict_edges(formula: Formula) -> Numbers:
    runs = np.array(formula.conflicts, dtype=np.intp).reshape(-1, 3)
    lengths = runs[:, 2]
    steps = np.arange(lengths.sum()) - np.repeat(np.cumsum(lengths) - lengths, lengths)
    edges: Numbers = np.repeat(runs[:, :2], lengths, axis=0) + steps[:, None]
    return edges


def _stars(centres: list[int], leaves: list[Any]) -> Numbers:
    lengths = np.array([len(group) for group in leaves], dtype=np.intp)
    ends = np.fromiter(itertools.chain.from_iterable(leaves), dtype=np.intp)
    return np.column_stack([np.repeat(np.array(centres, dtype=np.intp), lengths), ends])


def _complete(cliques: list[list[int]]) -> list[Numbers]:
    edges = []
    for size, alike in itertools.groupby(sorted(cliques, key=len), key=len):
        members = np.array(list(alike), dtype=np.intp)
        edges.append(members[:, np.column_stack(np.triu_indices(size, 1))].reshape(-1, 2))
    return edges
