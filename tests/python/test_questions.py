"""Every question, and every kind of outcome."""

import math
import pickle
from decimal import Decimal
from fractions import Fraction

import negpath
from negpath import Edges, File, InputError, Options, ShortestPaths

from tests.python.support import LOOP, TRIANGLE, ClientTest, long_chain

INF = math.inf


class Questions(ClientTest):
    def test_distances_come_with_their_tree(self) -> None:
        distances = self.client.distances([*TRIANGLE, ("z", "a", 1)], "a")
        self.assertEqual(distances, {"a": 0, "b": 4, "c": 1, "z": INF})
        self.assertEqual([(distances.parent(v), distances.parent_edge(v)) for v in distances],
                         [(None, None), ("a", 0), ("b", 1), (None, None)])
        self.assertEqual(distances.path("c"), ["a", "b", "c"])
        self.assertRaises(negpath.NoPathError, distances.path, "z")
        self.assertRaises(negpath.NodeNotFoundError, distances.path, "?")

    def test_a_path_has_its_edges_and_running_totals(self) -> None:
        path = self.client.path(TRIANGLE, "a", "c")
        self.assertEqual(path.steps,
                         [negpath.Step("a", "b", 4, 0, 4), negpath.Step("b", "c", -3, 1, 1)])
        self.assertEqual(str(path), "'a' -> 'b' -> 'c' (total 1)")
        self.assertEqual(str(self.client.path(TRIANGLE, "b", "b")), "'b' (total 0)")
        self.assertRaises(negpath.NoPathError, self.client.path, TRIANGLE, "c", "a")

    def test_many_sources_and_targets_come_in_the_order_asked(self) -> None:
        outcomes = self.client.ask(TRIANGLE, ShortestPaths(["b", "a"], iter(["c", "a"])))
        self.assertEqual([(o.source, o.target, getattr(o, "total", None)) for o in outcomes],
                         [("b", "c", -3), ("b", "a", None), ("a", "c", 1), ("a", "a", 0)])
        self.assertGreater(outcomes.stats.edge_scans, 0)

    def test_a_cycle_spoils_only_the_sources_that_reach_it(self) -> None:
        kinds = {outcome.source: type(outcome) for outcome in self.client.all_pairs(LOOP)}
        self.assertEqual(kinds, {**dict.fromkeys("sabx", negpath.Cycle),
                                 **dict.fromkeys("tu", negpath.Distances)})

    def test_the_error_for_a_cycle_holds_it_and_the_way_there(self) -> None:
        with self.assertRaisesRegex(negpath.NegativeCycleError, r"\(total -1\)") as caught:
            self.client.distances(LOOP, "x")
        cycle = pickle.loads(pickle.dumps(caught.exception)).cycle
        self.assertEqual((sorted(cycle.edges), cycle.mean), ([1, 2], Fraction(-1, 2)))
        self.assertEqual((cycle.approach.nodes[0], cycle.approach.nodes[-1]), ("x", cycle.nodes[0]))

    def test_reverse_and_longest(self) -> None:
        reverse = self.client.distances(TRIANGLE, "c", reverse=True)
        self.assertEqual((reverse, reverse.path("a")), ({"a": 1, "b": -3, "c": 0}, list("abc")))
        (path,) = self.client.ask(TRIANGLE, ShortestPaths(["c"], ["a"], reverse=True))
        self.assertEqual(path.nodes, list("abc"))
        longest = self.client.distances(TRIANGLE, "b", longest=True)
        self.assertEqual(longest, {"a": -INF, "b": 0, "c": -3})
        self.assertRaisesRegex(negpath.NoPathError, "no path joins", longest.path, "a")
        self.assertEqual(self.client.path(TRIANGLE, "a", "c", longest=True).edges, [2])

    def test_max_hops_bounds_a_walk_around_a_cycle(self) -> None:
        self.assertEqual(self.client.path(LOOP, "s", "t", max_hops=5).nodes, list("sababt"))
        distances = self.client.distances(LOOP, "s", max_hops=0)
        self.assertEqual((distances["s"], distances["a"]), (0, INF))
        self.assertRaisesRegex(InputError, "form no tree", distances.path, "s")

    def test_minus_infinity_lies_behind_a_cycle(self) -> None:
        distances = self.client.distances(LOOP, "s", minus_infinity=True)
        self.assertEqual(distances, {"s": 0, "a": -INF, "b": -INF, "t": -INF, "u": 4, "x": INF})
        self.assertEqual(list(distances.tree()), [("s", "u", 4)])
        self.assertRaisesRegex(negpath.NoPathError, "behind a cycle", distances.path, "t")
        self.assertEqual(self.client.path(LOOP, "s", "u", minus_infinity=True).total, 4)
        with self.assertRaises(negpath.NegativeCycleError) as caught:
            self.client.path(LOOP, "s", "t", minus_infinity=True)
        self.assertEqual(caught.exception.cycle.target, "t")

    def test_a_full_battery_cannot_store_more(self) -> None:
        roads = [("s", "low", -4), ("low", "t", 7), ("s", "t", 5)]
        for charge, edges, left in [(None, [2], 3), (4.5, [0, 1], 1), (3.25, [0, 1], 0.25)]:
            route = self.client.path(roads, "s", "t", battery=8, charge=charge)
            self.assertEqual((route.edges, route.steps[-1].charge), (edges, left))
        self.assertEqual(self.client.distances(roads, "s", battery=8, charge=1.5),
                         {"s": 0, "low": -4, "t": INF})

    def test_the_best_cycle_and_disjoint_ones(self) -> None:
        graph = [(0, 1, -2), (1, 0, -1), (2, 2, -2), (3, 3, 1)]
        self.assertEqual(self.client.best_cycle(graph).nodes, [2, 2])
        self.assertEqual(self.client.best_cycle(graph[3:]).mean, 1)
        self.assertIsNone(self.client.best_cycle(TRIANGLE))
        self.assertEqual(sorted(c.total for c in self.client.negative_cycles(graph, 5)), [-3, -2])
        self.assertEqual(self.client.negative_cycles(TRIANGLE, 5), [])

    def test_a_fee_eats_an_arbitrage(self) -> None:
        market = Edges("ab", "ba", [2, 0.51], rates=True)
        self.assertEqual(self.client.negative_cycle(market, fee=0.005).total,
                         Decimal("1.02") * Decimal("0.995")**2)
        self.assertIsNone(self.client.negative_cycle(market, fee="1%"))

    def test_a_potential_is_feasible(self) -> None:
        price = self.client.potential(TRIANGLE)
        self.assertGreaterEqual(min(w + price[u] - price[v] for u, v, w in TRIANGLE), 0)
        self.assertRaises(negpath.NegativeCycleError, self.client.potential, LOOP)

    def test_a_schedule_has_windows_and_a_conflict_has_lines(self) -> None:
        plan = b"b - a >= 2.5\nb - a <= 4\nc - b >= 1\n"
        schedule = self.client.schedule(File(plan), "a")
        self.assertEqual({v: (schedule.earliest[v], schedule.latest[v], schedule.slack(v))
                          for v in "abc"},
                         {"a": (0, 0, 0), "b": (2.5, 4, 1.5), "c": (3.5, INF, INF)})
        self.assertEqual(schedule.earliest.path("c"), list("abc"))
        with self.assertRaises(negpath.NegativeCycleError) as caught:
            self.client.schedule(File(plan + b"c - a <= 3\n"), "a")
        self.assertEqual(sorted((s.line_number, s.line) for s in caught.exception.cycle.steps),
                         [(1, "b - a >= 2.5"), (3, "c - b >= 1"), (4, "c - a <= 3")])

    def test_a_decomposition_has_a_center_in_each_part(self) -> None:
        partition = self.client.decompose([("a", "b", 9), ("b", "a", 9), ("b", "c", 9)], 1)
        self.assertEqual([partition.parts[center] for center in partition.centers], [0, 1, 2])

    def test_options_reach_the_solver(self) -> None:
        for backend, count in [("congest", "rounds"), ("quantum", "queries")]:
            result = self.client.all_pairs(TRIANGLE, ["a"], options=Options(backend=backend))
            self.assertEqual(list(result), [{"a": 0, "b": 4, "c": 1}])
            self.assertGreater(result.stats.simulator[count], 0)
        with self.assertRaisesRegex(InputError, "one of auto, scaledown, paper, bellman-ford"):
            self.client.potential(TRIANGLE, options=Options(algorithm="fast"))

    def test_all_pairs_stream_and_can_be_left_or_interleaved(self) -> None:
        # Whole, this result would hold 2,500,000,000 distances.
        with self.client.upload(long_chain(50_000)) as graph:
            with self.client.all_pairs(graph) as rows:
                self.assertEqual([next(rows)[49_999] for _ in range(2)], [-49_999, -49_998])
                with self.client.all_pairs(graph, [7, 8]) as more:
                    self.assertEqual(next(more)[9], -2)
            self.assertEqual(list(rows), [])

    def test_bad_questions_name_their_fault(self) -> None:
        for question, cause in [(ShortestPaths("ab"), r"such as \['ab'\]"),
                                (ShortestPaths(["a"], []), "targets is empty"),
                                (ShortestPaths(["a"], max_hops=-1), "max_hops must be"),
                                (ShortestPaths(["a"], charge=1), "needs a battery"),
                                (ShortestPaths(["a"], battery=1, charge=2), "charge"),
                                (ShortestPaths(["a"] * 1_500_000), "limit is 4 MiB"),
                                (negpath.NegativeCycles(0), "count must be"),
                                (negpath.NegativeCycles(fee=0.1), "rates"),
                                ("cycle", "not a question")]:
            with self.subTest(cause), self.assertRaisesRegex(InputError, cause):
                self.client.ask(TRIANGLE, question)
