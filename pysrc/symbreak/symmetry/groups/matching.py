"""Complete a guess at a symmetry: refine two copies of the graph, and pair their vertices off.

Whatever is returned has been checked edge by edge.
"""

import math
import time
from collections.abc import Iterator

import numpy as np

from symbreak.symmetry.groups import bliss
from symbreak.symmetry.groups.refinement import Coloured, Numbers, cell_sizes

_MOST_FAILURES = 3
"""Guesses in one cell that may fail before the cell is given up."""


def automorphism_taking(
    graph: Coloured, points: int, sources: Numbers, targets: Numbers, *, search: bool = True
) -> Numbers | None:
    """Return an automorphism that takes each source to its target, or None if there is none.

    Without `search`, None may also mean that refinement alone does not show one.
    """
    if not np.array_equal(graph.colours[sources], graph.colours[targets]):
        return None
    if np.array_equal(sources, targets):
        return np.arange(graph.size)
    marks = np.arange(len(sources))
    copies = _refined(graph.marked(sources, marks), graph.marked(targets, marks))
    if copies is None:
        return None

    def is_right(images: Numbers) -> bool:
        return np.array_equal(images[sources], targets) and _is_automorphism(graph, images)

    first, second, is_open = copies
    if is_right(images := _paired(first, second)):
        return images
    for held in _guesses(first, second, points):
        if is_right(images := _paired(*held)):
            return images
    if not search or not np.any(is_open):
        return None
    images, (left, right) = _paired(first, second), is_open.reshape(2, -1)
    rest = bliss.isomorphism(first.induced(left), second.induced(right))
    if rest is None:
        return None
    images[left] = np.flatnonzero(right)[rest]
    return images if is_right(images) else None


def swaps(graph: Coloured, points: int, deadline: float = math.inf) -> Iterator[Numbers]:
    """Yield automorphisms, on the points, that each bring a point into its cell's first orbit.

    No guess is begun after `deadline`, on the clock of `time.process_time`.
    """
    _, firsts, cells = np.unique(graph.colours[:points], return_index=True, return_inverse=True)
    orbits, failures = np.arange(points), np.zeros(len(firsts), dtype=np.intp)
    for point in np.flatnonzero(firsts[cells] != np.arange(points)).tolist():
        cell = cells[point]
        if orbits[point] == orbits[firsts[cell]] or failures[cell] >= _MOST_FAILURES:
            continue
        if time.process_time() >= deadline:
            return
        pair = np.array([firsts[cell], point])
        images = automorphism_taking(graph, points, pair, pair[::-1], search=False)
        if images is None:
            failures[cell] += 1
            continue
        yield images[:points]
        links = np.column_stack([orbits, orbits[images[:points]]])
        orbits = bliss.components(points, links[links[:, 0] != links[:, 1]])[orbits]


def _guesses(first: Coloured, second: Coloured, points: int) -> Iterator[tuple[Coloured, Coloured]]:
    """Yield the copies with vertices that may stay held still, which mostly settles the rest."""
    if plain := _holding(first, second, np.arange(first.size) < points):
        yield plain
    # A pair, such as the two axes of a matrix, can decide which other vertices may stay.
    sizes = cell_sizes(first.colours)[0]
    small = np.flatnonzero((sizes == 2) & (first.colours == second.colours))
    degrees = np.bincount(first.edges.ravel(), minlength=first.size)[small]
    held: tuple[Coloured, Coloured] | None = first, second
    if len(small):
        held = _holding(first, second, np.arange(first.size) == small[degrees.argmax()])
    if held and (held := _holding(*held, np.ones(first.size, dtype=bool))):
        yield held


def _holding(
    first: Coloured, second: Coloured, chosen: np.typing.NDArray[np.bool_]
) -> tuple[Coloured, Coloured] | None:
    staying = np.flatnonzero(chosen & (first.colours == second.colours))
    copies = _refined(first.marked(staying, staying), second.marked(staying, staying))
    return copies[:2] if copies else None


def _refined(
    first: Coloured, second: Coloured
) -> tuple[Coloured, Coloured, np.typing.NDArray[np.bool_]] | None:
    colours, is_open = first.beside(second).refined(settled=2)
    left, right = colours.reshape(2, -1)
    if not np.array_equal(np.sort(left), np.sort(right)):
        return None
    return Coloured(left, first.edges), Coloured(right, second.edges), is_open


def _paired(first: Coloured, second: Coloured) -> Numbers:
    """Leave a vertex that has one colour in both copies, and pair the others in their order."""
    images = np.arange(first.size)
    moved = np.flatnonzero(first.colours != second.colours)
    sources, targets = (np.argsort(x.colours[moved], kind="stable") for x in (first, second))
    images[moved[sources]] = moved[targets]
    return images


def _is_automorphism(graph: Coloured, images: Numbers) -> bool:
    is_moved = images != np.arange(graph.size)
    edges = np.compress(is_moved[graph.edges[:, 0]] | is_moved[graph.edges[:, 1]], graph.edges, 0)
    before, after = (
        np.sort(np.minimum(*ends.T) * graph.size + np.maximum(*ends.T))
        for ends in (edges, images[edges])
    )
    return np.array_equal(graph.colours[images], graph.colours) and np.array_equal(before, after)
