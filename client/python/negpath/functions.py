"""NetworkX's functions for negative weights, with its arguments, results and exceptions.

`G` is any graph that a Client takes. Without `client`, a private server starts at the first call.
The paths are found exactly; their lengths are then added up from the caller's own numbers, so
that they have the type, and for floats the last digits, that NetworkX would give.
"""

import functools
import operator
from collections.abc import Iterable
from typing import Any, overload

from negpath._naming import Node
from negpath._session import Graph, is_in_memory
from negpath.client import Client, expect
from negpath.edges import Edges, WeightSpec, to_edges
from negpath.errors import NegativeCycleError, NoCycleError, NodeNotFoundError, NoPathError
from negpath.local import shared_server
from negpath.outcomes import Distances

# As `Distances.tree` gives it.
_Tree = Iterable[tuple[Node, Node, int]]


def _weigh(graph: Graph, weight: WeightSpec) -> Graph:
    return to_edges(graph, weight) if is_in_memory(graph) else graph


def _own_weights(graph: Graph) -> list[Any] | None:
    return graph.weights if isinstance(graph, Edges) and not graph.rates else None


def _paths(source: Node, tree: _Tree) -> dict[Node, list[Node]]:
    paths = {source: [source]}
    for parent, node, _ in tree:
        paths[node] = [*paths[parent], node]
    return paths


def _lengths(graph: Graph, distances: Distances, tree: _Tree) -> dict[Node, Any]:
    weights = _own_weights(graph)
    lengths: dict[Node, Any] = {distances.source: 0}
    for parent, node, edge in tree:
        lengths[node] = distances[node] if weights is None else lengths[parent] + weights[edge]
    return lengths


def _one_path(client: Client, graph: Graph, source: Node, target: Node) -> tuple[Any, list[Node]]:
    if isinstance(graph, Edges):
        if source not in graph.nodes:
            raise NodeNotFoundError(f"the node {source!r} is not in the graph")
        # As in NetworkX: the first even beside a negative cycle, the second not as NodeNotFound.
        if source == target:
            return 0, [source]
        if target not in graph.nodes:
            client.distances(graph, source)
            raise NoPathError(f"the target {target!r} is not in the graph")
    path = client.path(graph, source, target)
    if (weights := _own_weights(graph)) is None:
        return path.total, path.nodes
    # Not `sum`, which since Python 3.12 adds floats more precisely than NetworkX does.
    return functools.reduce(operator.add, (weights[edge] for edge in path.edges), 0), path.nodes


@overload
def single_source_bellman_ford(
    G: Graph, source: Node, target: None = None, weight: WeightSpec = "weight", *,
    client: Client | None = None) -> tuple[dict[Node, Any], dict[Node, list[Node]]]: ...


@overload
def single_source_bellman_ford(
    G: Graph, source: Node, target: Node, weight: WeightSpec = "weight", *,
    client: Client | None = None) -> tuple[Any, Any]: ...


def single_source_bellman_ford(G: Graph, source: Node, target: Node = None,
                               weight: WeightSpec = "weight", *,
                               client: Client | None = None) -> tuple[Any, Any]:
    """(lengths, paths) by node, for all that `source` reaches; or (length, path) to `target`.

    Raises:
        NodeNotFoundError: `source` is not in the graph. It is a `networkx.NodeNotFound`.
        NoPathError: `target` is out of reach. It is a `networkx.NetworkXNoPath`.
        NegativeCycleError: `source` reaches one. It is a `networkx.NetworkXUnbounded`.
    """
    graph, client = _weigh(G, weight), client or shared_server()
    if target is not None:
        return _one_path(client, graph, source, target)
    distances = client.distances(graph, source)
    tree = list(distances.tree())
    return _lengths(graph, distances, tree), _paths(distances.source, tree)


def single_source_bellman_ford_path_length(G: Graph, source: Node, weight: WeightSpec = "weight", *,
                                           client: Client | None = None) -> dict[Node, Any]:
    """The lengths alone, which unlike the paths take linear memory."""
    graph = _weigh(G, weight)
    distances = (client or shared_server()).distances(graph, source)
    return _lengths(graph, distances, distances.tree())


def find_negative_cycle(G: Graph, source: Node, weight: WeightSpec = "weight", *,
                        client: Client | None = None) -> list[Node]:
    """The nodes of a negative cycle that `source` reaches, with the first again at the end.

    Raises:
        NodeNotFoundError: `source` is not in the graph. It is a `networkx.NodeNotFound`.
        NoCycleError: There is none. It is a `networkx.NetworkXError`.
    """
    try:
        (client or shared_server()).distances(_weigh(G, weight), source)
    except NegativeCycleError as unbounded:
        return unbounded.cycle.nodes
    raise NoCycleError(f"{source!r} reaches no negative cycle")


def negative_edge_cycle(G: Graph, weight: WeightSpec = "weight", heuristic: bool = True, *,
                        client: Client | None = None) -> bool:
    """Whether there is a negative cycle anywhere. `heuristic` changes nothing."""
    return (client or shared_server()).negative_cycle(_weigh(G, weight)) is not None


def johnson(G: Graph, weight: WeightSpec = "weight", *,
            client: Client | None = None) -> dict[Node, dict[Node, list[Node]]]:
    """The shortest paths between all pairs, by source and then by target.

    Raises:
        NegativeCycleError: There is one anywhere. It is a `networkx.NetworkXUnbounded`.
    """
    with (client or shared_server()).all_pairs(_weigh(G, weight)) as outcomes:
        rows = (expect(Distances, outcome) for outcome in outcomes)
        return {row.source: _paths(row.source, row.tree()) for row in rows}
