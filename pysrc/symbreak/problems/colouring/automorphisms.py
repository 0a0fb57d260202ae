"""Find a few automorphisms of a graph, by refining and individualising vertices.

A generated model must be the same on every machine, so this uses no optional package, and stops
after a fixed amount of work rather than of time. Missing an automorphism only breaks less symmetry.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import islice

from symbreak.problems.colouring.graph import Graph

_WORK = 1_500_000  # Visits to vertices and edges.
_MAX_DEPTH = 200

_Labels = list[int]


def images_of(graph: Graph, watched: Sequence[int], limit: int) -> list[list[int]]:
    """Return up to `limit` other sequences to which an automorphism maps the `watched` vertices.

    Those that leave the earliest of them in place come first.
    """
    search = _Search(graph, watched)
    start = [0] * (graph.vertices + 1)
    images = ([mapping[v] for v in watched] for mapping in search.extend(start, start, 0))
    return list(islice((image for image in images if image != list(watched)), limit))


class _Search:
    """Each node labels the vertices twice, and maps each left label to the same right one."""

    def __init__(self, graph: Graph, watched: Sequence[int]) -> None:
        self.edges = set(graph.edges)
        self.vertices = range(1, graph.vertices + 1)
        self.watched = watched
        self.work_left = _WORK
        self.neighbours: list[list[int]] = [[] for _ in range(graph.vertices + 1)]
        for u, v in graph.edges:
            self.neighbours[u].append(v)
            self.neighbours[v].append(u)

    def extend(self, left: _Labels, right: _Labels, depth: int) -> Iterator[dict[int, int]]:
        refined = self._refine(left, right) if depth < _MAX_DEPTH else None
        if refined is None:
            return
        left, right = refined
        shared = Counter(left[1:])
        if open_watched := [v for v in self.watched if shared[left[v]] > 1]:
            yield from self._branch(left, right, open_watched[0], depth)
            return
        # The watched vertices are placed, so any one completion will do.
        mapping = dict(zip(self._by_label(left), self._by_label(right), strict=True))
        if self._preserves_edges(mapping):
            yield mapping
        elif open_others := [v for v in self.vertices if shared[left[v]] > 1]:
            yield from islice(self._branch(left, right, open_others[0], depth), 1)

    def _branch(
        self, left: _Labels, right: _Labels, vertex: int, depth: int
    ) -> Iterator[dict[int, int]]:
        candidates = [v for v in self.vertices if right[v] == left[vertex]]
        for image in sorted(candidates, key=lambda v: v != vertex):
            if self.work_left < 0:
                return
            yield from self.extend(
                _singled_out(left, vertex), _singled_out(right, image), depth + 1
            )

    def _refine(self, left: _Labels, right: _Labels) -> tuple[_Labels, _Labels] | None:
        """Split labels by the labels of neighbours until none splits. None if the sides differ."""
        while True:
            self.work_left -= 2 * (len(self.vertices) + 2 * len(self.edges))
            if self.work_left < 0:
                return None
            before = len(set(left))
            names: dict[tuple[int, ...], int] = {}
            left, right = self._relabel(left, names), self._relabel(right, names)
            if Counter(left) != Counter(right):
                return None
            if len(names) == before:
                return left, right

    def _relabel(self, labels: _Labels, names: dict[tuple[int, ...], int]) -> _Labels:
        return [
            names.setdefault((label, *sorted(labels[v] for v in around)), len(names))
            for label, around in zip(labels, self.neighbours, strict=True)
        ]

    def _by_label(self, labels: _Labels) -> list[int]:
        return sorted(self.vertices, key=labels.__getitem__)

    def _preserves_edges(self, mapping: dict[int, int]) -> bool:
        images = ((mapping[u], mapping[v]) for u, v in self.edges)
        return all((min(edge), max(edge)) in self.edges for edge in images)


def _singled_out(labels: _Labels, vertex: int) -> _Labels:
    return [-1 if v == vertex else label for v, label in enumerate(labels)]
