"""The graph of a colouring instance: read from a file, or generated."""

import re
from collections.abc import Mapping
from functools import partial
from pathlib import Path
from typing import Any

from symbreak.problems.colouring.automorphisms import images_of
from symbreak.problems.colouring.dimacs import read_dimacs
from symbreak.problems.colouring.graph import Graph, mycielski_graph, queen_graph
from symbreak.problems.problem import InstanceData

# An automorphism is broken on the first vertices only: later ones seldom decide, and cost as much.
_WATCHED_VERTICES = 16
_MAX_AUTOMORPHISMS = 11
_SUFFIXES = re.compile(r"(\.col)?(\.gz)?$", re.IGNORECASE)


def prepare(parameters: Mapping[str, Any], file: Path | None) -> InstanceData:
    """Return the graph, and the order in which its vertices are coloured."""
    name, graph = _named_graph(parameters, file)
    by_degree = graph.by_decreasing_degree()
    values = {
        "vertices": graph.vertices,
        "edges": graph.edges,
        "by_degree": by_degree,
        # A function, because only one variant should wait for the search.
        "find_images": partial(images_of, graph, by_degree[:_WATCHED_VERTICES], _MAX_AUTOMORPHISMS),
    }
    return InstanceData(values, name=f"{name},colours={parameters['colours']}")


def _named_graph(parameters: Mapping[str, Any], file: Path | None) -> tuple[str, Graph]:
    if file is not None:
        return _SUFFIXES.sub("", file.name) or file.name, read_dimacs(file)
    n = parameters["n"]
    if parameters["graph"] == "queen":
        return f"queen{n}_{n}", queen_graph(n)
    return f"myciel{n}", mycielski_graph(n)
