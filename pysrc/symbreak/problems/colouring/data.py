"""The graph of a colouring instance: read from a file, or generated."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from symbreak.problems.colouring.graph import mycielski_graph, queen_graph
from symbreak.problems.problem import InstanceData


def prepare(parameters: Mapping[str, Any], file: Path | None) -> InstanceData:
    """Return the graph's edges and the order in which its vertices are coloured."""
    n = parameters["n"]
    if parameters["graph"] == "queen":
        name, graph = f"queen{n}_{n}", queen_graph(n, n)
    else:
        name, graph = f"myciel{n}", mycielski_graph(n)
    values = {
        "vertices": graph.vertices,
        "edges": graph.edges,
        "order": graph.by_decreasing_degree(),
    }
    return InstanceData(values, name=f"{name},colours={parameters['colours']}")
