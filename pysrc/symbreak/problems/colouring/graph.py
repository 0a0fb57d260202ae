"""Simple graphs, and the two families of benchmark graphs that can be generated."""

from collections import Counter
from dataclasses import dataclass
from itertools import combinations, product


@dataclass(frozen=True)
class Graph:
    """Vertices 1 to `vertices`, and distinct edges (u, v) with u < v, in increasing order."""

    vertices: int
    edges: tuple[tuple[int, int], ...]

    def by_decreasing_degree(self) -> list[int]:
        """Return the vertices, those with most neighbours first and ties by number."""
        degree = Counter(vertex for edge in self.edges for vertex in edge)
        return sorted(range(1, self.vertices + 1), key=lambda vertex: -degree[vertex])


def queen_graph(side: int) -> Graph:
    """Join the squares of a board, numbered row by row, that are a queen's move apart."""
    squares = enumerate(product(range(side), repeat=2), 1)
    edges = tuple(
        (u, v)
        for (u, (a, b)), (v, (c, d)) in combinations(squares, 2)
        if a == c or b == d or abs(a - c) == abs(b - d)
    )
    return Graph(side * side, edges)


def mycielski_graph(order: int) -> Graph:
    """Return DIMACS's `myciel<order>`, which has no triangle and needs `order + 1` colours."""
    vertices, edges = 2, [(1, 2)]
    for _ in range(order - 1):
        to_copies = [(a, b + vertices) for u, v in edges for a, b in ((u, v), (v, u))]
        to_apex = [(vertices + u, 2 * vertices + 1) for u in range(1, vertices + 1)]
        vertices, edges = 2 * vertices + 1, edges + to_copies + to_apex
    return Graph(vertices, tuple(sorted(edges)))
