"""The functions in NetworkX's shape against NetworkX's own, on seeded graphs."""

import itertools
import random
from collections import Counter
from decimal import Decimal
from fractions import Fraction
from typing import Any, Callable, Iterator

import negpath
import networkx as nx

from tests.python.support import LOOP, TRIANGLE, ClientTest, random_edges

# Values whose text is alike, empty, unprintable or too long to be a name.
ODD_NODES = [1, "1", "", (0, 1), frozenset([2]), "#1", 'a "b",\n\0\ud800', 2.5, "x" * 70_000]
WEIGHTS: list[Callable[[int], Any]] = [
    int, lambda w: w / 8, lambda w: Decimal(w) / 100, lambda w: Fraction(w, 4)]


def graphs() -> Iterator[Any]:
    """Every kind of graph, weight and node, with and without negative cycles."""
    kinds = [nx.DiGraph, nx.MultiDiGraph, nx.Graph, nx.MultiGraph]
    cases = itertools.product(kinds, WEIGHTS, [range(9), ODD_NODES], [False, True])
    for seed, (kind, convert, nodes, cycles) in enumerate(cases):
        graph = kind()
        graph.add_nodes_from([*nodes, "alone"])
        for u, v, weight in random_edges(seed, cycles):
            signed = cycles or graph.is_directed()
            graph.add_edge(nodes[u], nodes[v], weight=convert(weight if signed else abs(weight)))
        yield graph


def length(graph: Any, nodes: list[Any]) -> Any:
    return nx.path_weight(graph, nodes, "weight")


class AgreesWithNetworkX(ClientTest):
    def test_single_source_gives_its_lengths_or_its_exception_and_a_cycle(self) -> None:
        seen: Counter[str] = Counter()
        for seed, graph in enumerate(graphs()):
            source = random.Random(seed).choice(list(graph))
            with self.subTest(seed):
                try:
                    expected = nx.single_source_bellman_ford_path_length(graph, source)
                except nx.NetworkXUnbounded:
                    seen["cycle"] += 1
                    self.check_unbounded(graph, source)
                else:
                    seen["lengths"] += 1
                    self.check_bounded(graph, source, expected)
        self.assertGreater(min(seen["cycle"], seen["lengths"]), 10)

    def check_unbounded(self, graph: Any, source: Any) -> None:
        for target in (None, "alone"):
            with self.assertRaises(nx.NetworkXUnbounded):
                negpath.single_source_bellman_ford(graph, source, target)
        cycle = negpath.find_negative_cycle(graph, source)
        self.assertEqual(cycle[0], cycle[-1])
        self.assertEqual(len(set(cycle)), len(cycle) - 1)
        self.assertLess(length(graph, cycle), 0)
        self.assertTrue(nx.has_path(graph, source, cycle[0]))

    def check_bounded(self, graph: Any, source: Any, expected: dict[Any, Any]) -> None:
        lengths, paths = negpath.single_source_bellman_ford(graph, source)
        self.assertEqual(lengths, expected)
        self.assertEqual({node: type(value) for node, value in lengths.items()},
                         {node: type(value) for node, value in expected.items()})
        self.assertEqual({node: (path[0], path[-1], length(graph, path))
                          for node, path in paths.items()},
                         {node: (source, node, value) for node, value in expected.items()})
        self.assertEqual(negpath.single_source_bellman_ford_path_length(graph, source), expected)
        target = list(expected)[-1]
        total, path = negpath.single_source_bellman_ford(graph, source, target)
        self.assertEqual((total, length(graph, path)), (expected[target],) * 2)
        with self.assertRaises(nx.NetworkXError):
            negpath.find_negative_cycle(graph, source)

    def test_johnson_gives_paths_as_short_as_its_own(self) -> None:
        def lengths(graph: Any, paths: dict[Any, dict[Any, list[Any]]]) -> dict[Any, Any]:
            return {(u, v, path[0], path[-1]): length(graph, path)
                    for u, row in paths.items() for v, path in row.items()}

        for seed, graph in enumerate(graphs()):
            with self.subTest(seed):
                try:
                    expected = dict(nx.all_pairs_bellman_ford_path(graph))
                except nx.NetworkXUnbounded:
                    self.assertRaises(nx.NetworkXUnbounded, negpath.johnson, graph)
                    self.assertTrue(negpath.negative_edge_cycle(graph))
                else:
                    self.assertEqual(lengths(graph, negpath.johnson(graph)),
                                     lengths(graph, expected))
                    self.assertFalse(negpath.negative_edge_cycle(graph))

    def test_random_floats_of_any_size_give_its_lengths_to_the_last_bit(self) -> None:
        cases = itertools.product([1e-20, 1e-9, 1, 1e6, 1e14], [0, 1])
        for seed, (size, slope) in enumerate(cases):
            draw = random.Random(seed)
            graph = nx.gnm_random_graph(60, 400, seed, directed=True)
            price = [slope * draw.random() for _ in graph]
            for u, v, data in graph.edges(data=True):
                data["weight"] = (draw.random() + price[u] - price[v]) * size
            with self.subTest(size=size, slope=slope):
                self.assertEqual(negpath.single_source_bellman_ford(graph, 0),
                                 nx.single_source_bellman_ford(graph, 0))
                self.assertEqual(negpath.johnson(graph), nx.johnson(graph))

    def test_weight_is_an_attribute_or_a_function_and_one_by_default(self) -> None:
        def uphill(u: Any, v: Any, data: Any) -> Any:
            return v - u + len(data) / 2

        for kind in (nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph):
            graph = kind()
            graph.add_edges_from([(0, 1, {"toll": 7}), (1, 2), (0, 2, {"toll": 9, "weight": 5})])
            for weight in ("toll", "weight", None, uphill):
                with self.subTest(kind=kind, weight=weight):
                    self.assertEqual(negpath.single_source_bellman_ford(graph, 0, weight=weight),
                                     nx.single_source_bellman_ford(graph, 0, weight=weight))

    def test_a_function_hides_an_edge_with_none(self) -> None:
        graph = nx.complete_graph(3, nx.DiGraph)
        self.assertEqual(negpath.single_source_bellman_ford(
            graph, 0, 2, lambda u, v, _: None if v - u == 2 else 3), (6, [0, 1, 2]))

    def test_odd_sources_and_targets_end_as_they_do_there(self) -> None:
        def ending(function: Any, *arguments: Any) -> Any:
            try:
                return function(*arguments)
            except (nx.NodeNotFound, nx.NetworkXNoPath, nx.NetworkXUnbounded) as error:
                return [kind for kind in type(error).__mro__ if "networkx" in kind.__module__]

        for edges in (TRIANGLE, LOOP):
            graph = nx.DiGraph()
            graph.add_weighted_edges_from(edges)
            for ends in itertools.product(["a", "c", "?"], ["a", "b", "?", None]):
                with self.subTest(ends):
                    self.assertEqual(ending(negpath.single_source_bellman_ford, graph, *ends),
                                     ending(nx.single_source_bellman_ford, graph, *ends))

    def test_graphs_without_edges(self) -> None:
        self.assertEqual(negpath.johnson(nx.DiGraph()), {})
        self.assertEqual(negpath.johnson(nx.empty_graph("ab")),
                         {"a": {"a": ["a"]}, "b": {"b": ["b"]}})
        self.assertFalse(negpath.negative_edge_cycle(nx.DiGraph()))

    def test_a_stored_graph_and_a_file_serve_as_well(self) -> None:
        stored = self.client.upload(TRIANGLE)
        self.assertEqual(negpath.single_source_bellman_ford(stored, "a", client=self.client),
                         ({"a": 0, "b": 4, "c": 1},
                          {"a": ["a"], "b": ["a", "b"], "c": ["a", "b", "c"]}))
        self.assertEqual(negpath.single_source_bellman_ford("examples/valley.csv", "depot", "lake"),
                         (Decimal("4.25"), ["depot", "ridge", "lake"]))
