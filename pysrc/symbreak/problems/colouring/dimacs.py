"""Read a graph in the DIMACS `.col` format."""

import os
import reprlib
import warnings

from symbreak.errors import InputError, InputWarning
from symbreak.problems.colouring.graph import Graph
from symbreak.text import read_text

MAX_VERTICES = 100_000
MAX_EDGES = 10_000_000

_FORMATS = ("edge", "edges", "col")
_COMMENT_MARKS = "cC%#"
# A generator's settings, and a geometric graph's dimension and coordinates.
_IGNORED_KEYS = ("x", "d", "v")
_MAX_DIGITS = 18


def read_dimacs(path: str | os.PathLike[str]) -> Graph:
    """Read a graph file, plain or gzipped, in any common encoding.

    Repeated edges count once. Self-loops are dropped and a wrong edge count is passed over, each
    with an `InputWarning`. Any other fault is an `InputError` with the file and line.
    """
    reader = _Reader(path)
    for number, line in enumerate(read_text(path).split("\n"), 1):
        fields = line.split()
        if fields and fields[0][0] not in _COMMENT_MARKS:
            try:
                reader.read(fields, number)
            except ValueError as error:
                raise InputError(str(error), path, number) from None
    return reader.finish()


class _Reader:
    def __init__(self, path: str | os.PathLike[str]) -> None:
        self.path = path
        self.header_line = 0
        self.vertices = 0
        self.declared_edges = 0
        self.edge_lines = 0
        self.edges: set[tuple[int, int]] = set()
        self.loops: dict[int, int] = {}  # The line of each vertex's first self-loop.

    def read(self, fields: list[str], number: int) -> None:
        key = fields[0].lower()
        if key == "e":
            self._edge(fields, number)
        elif key == "p":
            self._header(fields, number)
        elif key == "n":
            if len(fields) < 2:
                raise ValueError("an 'n' line needs a vertex")
            self._vertex(fields[1])
        elif key not in _IGNORED_KEYS:
            raise ValueError(
                f"unknown key {reprlib.repr(fields[0])}: a line starts with c (a comment), "
                "p (the graph's size), e (an edge) or n (a vertex), and then a space"
            )

    def _header(self, fields: list[str], number: int) -> None:
        if self.header_line:
            raise ValueError(f"a second 'p' line; the first is line {self.header_line}")
        if len(fields) > 1 and fields[1].lower() not in _FORMATS:
            raise ValueError(
                f"unknown format {reprlib.repr(fields[1])}; expected edge, edges or col"
            )
        if len(fields) < 4:
            raise ValueError("expected 'p edge VERTICES EDGES'")
        self.header_line = number
        self.vertices = _count(fields[2], "number of vertices")
        self.declared_edges = _count(fields[3], "number of edges")
        if not 1 <= self.vertices <= MAX_VERTICES:
            raise ValueError(f"a graph has 1 to {MAX_VERTICES:,} vertices, not {self.vertices:,}")
        if self.declared_edges > MAX_EDGES:
            raise ValueError(
                f"a graph has at most {MAX_EDGES:,} edges, not {self.declared_edges:,}"
            )

    def _edge(self, fields: list[str], number: int) -> None:
        if len(fields) < 3:
            raise ValueError("an edge needs two vertices, as in 'e 1 2'")
        u, v = self._vertex(fields[1]), self._vertex(fields[2])
        self.edge_lines += 1
        if self.edge_lines > MAX_EDGES:
            raise ValueError(f"a graph has at most {MAX_EDGES:,} edges")
        if u == v:
            self.loops.setdefault(u, number)
        else:
            self.edges.add((u, v) if u < v else (v, u))

    def _vertex(self, field: str) -> int:
        if not self.header_line:
            raise ValueError("the line 'p edge VERTICES EDGES' must come before this one")
        vertex = _count(field, "vertex")
        if not 1 <= vertex <= self.vertices:
            raise ValueError(
                f"vertex {vertex} is out of range: the vertices are 1 to {self.vertices}"
            )
        return vertex

    def finish(self) -> Graph:
        if not self.header_line:
            raise InputError(
                "not a DIMACS graph: there is no 'p edge VERTICES EDGES' line", self.path
            )
        distinct = len(self.edges) + len(self.loops)
        # Published files count either their lines or their distinct edges.
        if self.declared_edges not in (self.edge_lines, distinct):
            self._warn(
                self.header_line,
                f"{self.declared_edges:,} edges are declared, but {self.edge_lines:,} are listed",
            )
        if self.loops:
            vertex, line = next(iter(self.loops.items()))
            others = f" and {len(self.loops) - 1:,} more" if len(self.loops) > 1 else ""
            self._warn(line, f"dropped the self-loop on vertex {vertex}{others}")
        return Graph(self.vertices, tuple(sorted(self.edges)))

    def _warn(self, line: int, message: str) -> None:
        warnings.warn(f"{self.path}:{line}: {message}", InputWarning, stacklevel=4)


def _count(field: str, what: str) -> int:
    if not (field.isascii() and field.isdigit()):
        raise ValueError(
            f"the {what} must be a whole number with no sign, not {reprlib.repr(field)}"
        )
    if len(field) > _MAX_DIGITS:
        raise ValueError(f"the {what} is far too large: {reprlib.repr(field)}")
    return int(field)
