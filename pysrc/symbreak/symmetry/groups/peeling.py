"""Recognise full symmetric groups before the general search, as satsuma does.

Refinement leaves cells of vertices that every symmetry maps to themselves. If one symmetry swaps
two vertices of a cell and another turns all k of them, the group has all k! permutations of it.
The whole group is then those two with the symmetries that hold the cell still. That takes a few
passes over the graph, where bliss takes one or more for each of k - 1 generators.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Protocol

import numpy as np

from symbreak.symmetry.groups import bliss
from symbreak.symmetry.groups.graph import Gadget, Graph
from symbreak.symmetry.groups.matching import automorphism_taking, swaps
from symbreak.symmetry.groups.refinement import Coloured, Numbers, cell_sizes

_SMALLEST_CELL = 10
_FEWEST_EDGES = 4000
"""Below these two bliss is quicker, unless it would give very many generators."""
_MOST_FAILURES = 3
_LONG_SEARCH = 40_000
"""With so many edges left, bliss may take long enough for an early answer to be of use."""


class Group(Protocol):
    """What can be asked about the symmetries of a model."""

    size: int

    def generators(self, marks: Numbers, gadget: Gadget | None = None) -> list[Numbers]:
        """Return symmetries that keep each point's mark."""

    def extend(
        self, sources: Sequence[int] | Numbers, targets: Sequence[int] | Numbers
    ) -> Numbers | None:
        """Return a symmetry that takes each source point to its target."""


@dataclass(frozen=True)
class Rest:
    """A part of the graph that moves on its own. Its first vertices are the points `own`."""

    own: Numbers
    graph: Coloured

    def lifted(self, images: Numbers, points: int) -> Numbers:
        """Return a permutation of the part's vertices as one of all the points."""
        permutation = np.arange(points)
        permutation[self.own] = self.own[images[: len(self.own)]]
        return permutation


@dataclass(frozen=True)
class Peeled:
    """The group is made by `generators` and those of the `rests`, and is `order` times theirs."""

    generators: list[Numbers]
    order: int
    rests: list[Rest]


class PeeledGraph(Graph):
    """A graph that leaves to bliss only what peeling does not find."""

    @cached_property
    def peeled(self) -> Peeled:
        """What is known before any search."""
        return peel(self._core, self.points)

    @property
    def needs_long_search(self) -> bool:
        """Whether much is left for bliss."""
        return sum(len(rest.graph.edges) for rest in self.peeled.rests) > _LONG_SEARCH

    def quick_generators(self, deadline: float = math.inf) -> Iterator[Numbers]:
        """Yield symmetries besides those of `peeled`, with no search. Each at least doubles it."""
        for rest in self.peeled.rests:
            for images in swaps(rest.graph, len(rest.own), deadline):
                yield rest.lifted(images, self.points)

    def each_generator(self, marks: Numbers, gadget: Gadget | None = None) -> Iterator[Numbers]:
        """Yield `generators`, those that peeling finds first."""
        graph = self._marked(marks, gadget)
        peeled = self.peeled if graph is self._core else peel(graph, self.points)
        yield from peeled.generators
        for rest in peeled.rests:
            for images in bliss.generators(rest.graph, len(rest.own)):
                yield rest.lifted(images, self.points)

    def order(self) -> int:
        """Return the order of the group as it acts on the points."""
        orders = (bliss.order(rest.graph, len(rest.own)) for rest in self.peeled.rests)
        return self.peeled.order * math.prod(orders)


@dataclass
class KnownSymmetries:
    """Answers from some symmetries alone, and so never searches. It may give too few."""

    known: list[Numbers]
    size: int = 0

    def generators(self, marks: Numbers, gadget: Gadget | None = None) -> list[Numbers]:
        """Return those that keep each point's mark. Callers check for themselves what they do."""
        return [generator for generator in self.known if np.array_equal(marks[generator], marks)]

    def extend(
        self, sources: Sequence[int] | Numbers, targets: Sequence[int] | Numbers
    ) -> Numbers | None:
        """Return a known symmetry that takes each source point to its target."""
        return next((x for x in self.known if np.array_equal(x[sources], targets)), None)


def peel(graph: Coloured, points: int) -> Peeled:
    """Take full symmetric groups off each independent part of a refined graph."""
    generators, rests, order = [], [], 1
    for vertices, part in bliss._parts(graph, points):
        rest = Rest(vertices[vertices < points], part)
        failed: list[int] = []
        while len(failed) < _MOST_FAILURES and len(cell := _next_cell(rest.graph, failed)):
            pair = _swap_and_turn(rest.graph, len(rest.own), cell)
            if pair is None:
                failed.append(len(cell))
                continue
            generators += [rest.lifted(images, points) for images in pair]
            order *= math.factorial(len(cell))
            held = rest.graph.marked(cell, np.arange(len(cell)))
            rest = Rest(rest.own, held.core(len(rest.own)))
        rests.append(rest)
    return Peeled(generators, order, rests)


def _next_cell(graph: Coloured, failed: list[int]) -> Numbers:
    """Return a smallest cell that is worth trying and of no size that has failed, if any."""
    sizes = cell_sizes(graph.colours)[0]
    smallest = _SMALLEST_CELL * (1 if len(graph.edges) >= _FEWEST_EDGES else 3)
    wanted = np.flatnonzero((sizes >= smallest) & ~np.isin(sizes, failed))
    if not len(wanted):
        return wanted
    # The vertex with the most neighbours is the likeliest to stand for a thing of the model.
    alike = wanted[sizes[wanted] == sizes[wanted].min()][::-1]
    chosen = alike[np.bincount(graph.edges.ravel(), minlength=graph.size)[alike].argmax()]
    return np.flatnonzero(graph.colours == graph.colours[chosen])


def _swap_and_turn(graph: Coloured, points: int, cell: Numbers) -> list[Numbers] | None:
    pair = []
    for targets in (np.concatenate([cell[1::-1], cell[2:]]), np.roll(cell, -1)):
        images = automorphism_taking(graph, points, cell, targets, search=False)
        if images is None:
            return None
        pair.append(images)
    if cell[-1] >= points:
        # The order counts what happens to the points, so they must tell the cell's vertices apart.
        every = np.arange(points)
        if len(np.unique(graph.marked(every, every).refined()[0][cell])) < len(cell):
            return None
    return pair
