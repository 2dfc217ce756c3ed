"""Graphs that a program holds: edge arrays, NetworkX graphs and SciPy matrices."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence, Set, Sized
from typing import Any

from negpath._naming import Node
from negpath._numbers import MAX_PLACES, Number, are_plain_weights, to_count, to_weight
from negpath.errors import InputError

# The name of an edge attribute, or a function of (u, v, attributes), as NetworkX takes them.
WeightSpec = str | Callable[[Any, Any, Any], Any] | None


def _to_list(column: Any) -> list[Any]:
    """NumPy's `tolist` gives built-in types, fast; but it would widen a float32."""
    dtype = getattr(column, "dtype", None)
    if getattr(dtype, "kind", "") == "f" and getattr(dtype, "itemsize", 8) != 8:
        return [float(text) for text in column.astype(str)]
    return list(column.tolist() if hasattr(column, "tolist") else column)


def is_triple(row: Any) -> bool:
    if type(row) in (tuple, list):
        return len(row) == 3
    return isinstance(row, Sized) and not isinstance(row, (str, Set, Mapping)) and len(row) == 3


def _order_nodes(nodes: int | Iterable[Node] | None, tails: list[Node],
                 heads: list[Node]) -> Sequence[Node]:
    """The nodes 0, 1, 2 and so on come back as a range."""
    if nodes is None:
        order = list(dict.fromkeys(end for ends in zip(tails, heads) for end in ends))
    elif isinstance(nodes, Iterable):
        order = list(dict.fromkeys(_to_list(nodes)))
    else:
        return range(to_count("a count of nodes", nodes))
    if any(type(node) is not int for node in order):
        return order
    if nodes is None:
        order.sort()
    return range(len(order)) if order == list(range(len(order))) else order


class Edges:
    """A graph as three columns of one length. An edge's id is its position in them.

    Parallel edges and self-loops are ordinary edges, and an infinite weight means no edge.

    Args:
        tails, heads: Any hashable values.
        weights: Integers, floats, Decimals, Fractions or decimal text.
        nodes: All nodes in order, or a count n for 0 to n - 1. By default the edges' ends: sorted
            if they are integers, else in order of first appearance.
        undirected: Each edge also leads back: at the same cost, or at the inverse rate.
        rates: The weights are exchange rates, and a negative cycle is a product above one.
        precision: The decimal places to keep where weights must be rounded.
    """

    def __init__(self, tails: Iterable[Node], heads: Iterable[Node], weights: Iterable[Any], *,
                 nodes: int | Iterable[Node] | None = None, undirected: bool = False,
                 rates: bool = False, precision: int | None = None) -> None:
        starts, ends, values = _to_list(tails), _to_list(heads), _to_list(weights)
        if not len(starts) == len(ends) == len(values):
            raise InputError(f"there are {len(starts)} tails, {len(ends)} heads and "
                             f"{len(values)} weights")
        if precision is not None:
            precision = to_count("precision", precision, most=MAX_PLACES)
        self.undirected = undirected
        self.rates = rates
        self.precision = precision

        try:
            self.nodes = _order_nodes(nodes, starts, ends)
            indices = {node: index for index, node in enumerate(self.nodes)}
            # Positions in `nodes`.
            self.tails = [indices[node] for node in starts]
            self.heads = [indices[node] for node in ends]
        except KeyError as missing:
            raise InputError(f"an edge ends at {missing}, which is not among the nodes") from None
        except TypeError as cause:
            raise InputError(f"nodes must be hashable values, or a count: {cause}") from None

        self.weights: list[Number] = values
        if are_plain_weights(values, rates):
            return
        try:
            for edge, value in enumerate(values):
                self.weights[edge] = to_weight(value, rates)
        except InputError as cause:
            raise InputError(f"edge {edge} ({starts[edge]!r} -> {ends[edge]!r}): {cause}") from None

    def __len__(self) -> int:
        return len(self.weights)

    def __repr__(self) -> str:
        return f"<Edges: {len(self.nodes)} nodes, {len(self)} edges>"

    @classmethod
    def from_rows(cls, rows: Iterable[Any], *, nodes: int | Iterable[Node] | None = None,
                  undirected: bool = False, rates: bool = False,
                  precision: int | None = None) -> "Edges":
        """Takes (tail, head, weight) triples, or an array of three columns."""
        columns: Sequence[Any]
        if getattr(rows, "ndim", 1) == 2:
            columns = _columns_of_array(rows)
        else:
            triples = _to_list(rows)
            for edge, row in enumerate(triples):
                if not is_triple(row):
                    raise InputError(f"edge {edge}: expected (tail, head, weight), not {row!r}")
            columns = [[row[column] for row in triples] for column in range(3)]
        return cls(*columns, nodes=nodes, undirected=undirected, rates=rates, precision=precision)

    @classmethod
    def from_networkx(cls, graph: Any, weight: WeightSpec = "weight", *, rates: bool = False,
                      precision: int | None = None) -> "Edges":
        """Takes a Graph, a DiGraph or a multigraph, and weighs its edges as NetworkX does.

        With an attribute, edges are in the order of `graph.edges`, and one that lacks it weighs 1.
        A function is asked once for each entry of `graph.adjacency()`; None hides that edge.
        """
        if callable(weight) or (graph.is_directed() and not graph.is_multigraph()):
            columns = _columns_of_adjacency(graph, weight)
        else:
            columns = tails, heads, weights = [], [], []
            for tail, head, data in graph.edges(data=True):
                tails.append(tail)
                heads.append(head)
                weights.append(data.get(weight, 1))
        return cls(*columns, nodes=list(graph), rates=rates, precision=precision,
                   undirected=not (graph.is_directed() or callable(weight)))

    @classmethod
    def from_scipy(cls, matrix: Any, *, undirected: bool = False, rates: bool = False,
                   precision: int | None = None) -> "Edges":
        """Takes a square sparse matrix or array. Edges are its entries, row by row.

        An explicit zero is an edge of weight zero. Duplicates add up, as everywhere in SciPy.
        """
        if not hasattr(matrix, "tocsr"):
            raise InputError("the matrix is not sparse; scipy.sparse.csgraph.csgraph_from_dense "
                             "converts one, and can be told which value means no edge")
        if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
            raise InputError(f"a matrix of shape {matrix.shape} is not square")
        canonical = matrix.tocsr(copy=True)
        canonical.sum_duplicates()
        entries = canonical.tocoo()
        return cls(entries.row, entries.col, entries.data, nodes=matrix.shape[0],
                   undirected=undirected, rates=rates, precision=precision)


def _columns_of_adjacency(graph: Any, weight: WeightSpec) -> tuple[list[Any], list[Any], list[Any]]:
    """Takes each node's edges at once, which is several times faster than `graph.edges`."""
    tails: list[Node] = []
    heads: list[Node] = []
    attributes: list[Any] = []
    for tail, neighbours in graph.adjacency():
        heads += neighbours
        tails += [tail] * (len(heads) - len(tails))
        attributes += neighbours.values()
    if not callable(weight):
        return tails, heads, [data.get(weight, 1) for data in attributes]
    values = map(weight, tails, heads, attributes)
    return tails, heads, [math.inf if value is None else value for value in values]


def _columns_of_array(array: Any) -> list[list[Any]]:
    if array.shape[1] != 3:
        raise InputError(f"an array of edges needs 3 columns, not {array.shape[1]}")
    cells = getattr(array, "iloc", array)
    tails, heads, weights = (_to_list(cells[:, column]) for column in range(3))
    # An array has one type, so beside float weights the node 7 has become 7.0.
    if all(isinstance(end, float) and end.is_integer() for end in tails + heads):
        tails, heads = list(map(int, tails)), list(map(int, heads))
    return [tails, heads, weights]


def to_edges(graph: Any, weight: WeightSpec = "weight") -> Edges:
    """Recognises each kind by its methods, so that neither library is imported."""
    if isinstance(graph, Edges):
        return graph
    if hasattr(graph, "is_multigraph"):
        return Edges.from_networkx(graph, weight)
    if hasattr(graph, "tocsr"):
        return Edges.from_scipy(graph)
    shape: Sequence[int] = getattr(graph, "shape", ())
    if len(shape) == 2 and shape[0] == shape[1]:
        raise InputError("a square array is ambiguous: give Edges.from_rows(array) if its rows "
                         "are edges, or a sparse matrix if its cells are")
    if isinstance(graph, (bytes, dict)) or not isinstance(graph, Iterable):
        raise InputError(f"a value of type {type(graph).__name__} is not a graph: give a NetworkX "
                         "graph, a sparse matrix, Edges, triples, a File or a StoredGraph")
    return Edges.from_rows(graph)
