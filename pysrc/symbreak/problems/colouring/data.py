"""The graph of a colouring instance: read from a file, or generated."""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from symbreak.problems.colouring.dimacs import read_dimacs
from symbreak.problems.colouring.graph import Graph, mycielski_graph, queen_graph
from symbreak.problems.problem import InstanceData

_SUFFIXES = re.compile(r"(\.col)?(\.gz)?$", re.IGNORECASE)


def prepare(parameters: Mapping[str, Any], file: Path | None) -> InstanceData:
    """Return the graph, and the order in which its vertices are coloured."""
    name, graph = _named_graph(parameters, file)
    values = {
        "vertices": graph.vertices,
        "edges": graph.edges,
        "by_degree": graph.by_decreasing_degree(),
    }
    return InstanceData(values, name=f"{name},colours={parameters['colours']}")


def _named_graph(parameters: Mapping[str, Any], file: Path | None) -> tuple[str, Graph]:
    if file is not None:
        return _SUFFIXES.sub("", file.name) or file.name, read_dimacs(file)
    n = parameters["n"]
    if parameters["graph"] == "queen":
        return f"queen{n}_{n}", queen_graph(n)
    return f"myciel{n}", mycielski_graph(n)
