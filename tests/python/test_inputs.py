"""Edges, files and numbers on their way to the server and back."""

import decimal
import gzip
import itertools
import math
import random
import tempfile
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from typing import Any

import negpath
from negpath import Edges, File, InputError

from tests.python.support import TRIANGLE, ClientTest, long_chain


def ring(*weights: Any, **options: Any) -> Edges:
    count = len(weights)
    return Edges(range(count), [*range(1, count), 0], weights, **options)


class Inputs(ClientTest):
    def test_a_file_is_a_path_or_bytes_and_takes_the_readers_options(self) -> None:
        text = b"x;y;price;time\na;b;1,5;1\nb;c;-0,25;1\n"
        file = File(gzip.compress(text), from_column="y", to_column="x", weight_column="price")
        self.assertEqual(self.client.distances(file, "c")["a"], Decimal("1.25"))
        for path in ("examples/valley.csv", Path("examples/valley.csv")):
            self.assertEqual(self.client.distances(path, "depot")["market"], 5)

    def test_a_file_that_numbers_its_vertices_has_int_nodes(self) -> None:
        file = File(b"p sp 3 1\na 1 2 -5\n")
        self.assertEqual(self.client.distances(file, 1), {1: 0, 2: -5, 3: math.inf})
        self.assertEqual(self.client.path(file, 1, 2).nodes, [1, 2])

    def test_a_bad_file_is_refused_with_its_name_and_line(self) -> None:
        path = Path(self.enterContext(tempfile.TemporaryDirectory())) / "roads.csv"
        self.assertRaises(FileNotFoundError, self.client.potential, path)
        for rows in (1, 400_000):
            path.write_text("from,to,weight\n" + "a,b,10\n" * rows + "b,c,soon\n")
            with self.assertRaisesRegex(InputError, f"roads.csv: line {rows + 2}"):
                self.client.potential(path)
        self.assertEqual(list((self.client.directory / "data").glob("segments/*")), [])

    def test_what_the_reader_leaves_out_is_a_warning(self) -> None:
        file = File(b"from,to,weight\na,b,1\nb,c,inf\n")
        for call in (self.client.potential, lambda graph: self.client.upload(graph).delete()):
            with self.assertWarnsRegex(negpath.InputWarning, "infinite"):
                call(file)

    def test_large_graphs_and_results_span_messages_and_leave_nothing_stored(self) -> None:
        count = 60_000
        names = [f"stop number {index}" for index in range(count)]
        graph = Edges(names[:-1], names[1:], [-2**62] * (count - 1), nodes=[*names, "last"])
        distances = self.client.distances(graph, names[0])
        self.assertEqual(list(distances.values()),
                         [-2**62 * index for index in range(count)] + [math.inf])
        self.assertEqual(distances.path(names[-1]), names)

        path = self.client.path(long_chain(count, 0.5), 0, count - 1)
        self.assertEqual((path.edges, path.total), (list(range(count - 1)), (count - 1) / 2))
        self.assertEqual(list(self.client.graphs()), [])

    def test_nodes_are_sorted_if_integers_and_else_in_order_of_appearance(self) -> None:
        for graph, order in [([(7, -2, 1), (2**70, 7, 1)], [-2, 7, 2**70]),
                             ([("z", 1, 1), (1, "1", 1)], ["z", 1, "1"]),
                             (Edges([1], [0], [0.5], nodes=[2, 1, 0]), [2, 1, 0]),
                             (Edges([1], [0], [0.5], nodes=3), [0, 1, 2])]:
            self.assertEqual(list(self.client.potential(graph)), order)

    def test_an_infinite_weight_is_no_edge_but_keeps_its_position(self) -> None:
        path = self.client.path([(0, 1, math.inf), (0, 1, Decimal("Infinity")), (0, 1, 9)], 0, 1)
        self.assertEqual(path.edges, [2])

    def test_an_undirected_edge_has_one_id_and_if_negative_is_a_cycle(self) -> None:
        cycle = self.client.negative_cycle(Edges.from_rows(TRIANGLE, undirected=True))
        self.assertEqual((cycle.edges, cycle.total), ([1, 1], -6))

    def test_bad_edges_are_refused_with_their_place(self) -> None:
        for graph, cause in [([(0, 1, 1), ("a", 2, math.nan)], r"edge 1 \('a' -> 2\): NaN"),
                             ([(0, 1, Decimal("sNaN"))], "NaN"),
                             ([(0, 1, None)], "None is not a real number"),
                             ([(0, 1, "far")], "'far' is not a number"),
                             ([(0, 1, -math.inf)], "does not fit"),
                             ([(0, 1, 2**63)], "does not fit"),
                             ([(0, 1, 1.5), (1, 2, math.nan), (2, 3, 1)], "edge 1.*NaN"),
                             ([{0, 1, 2}], "edge 0: expected"),
                             ([(0, 1)], r"edge 0: expected \(tail, head, weight\)"),
                             ([([0], 1, 1)], "hashable"),
                             ({0: {1: 2}}, "dict is not a graph"),
                             (None, "NoneType is not a graph")]:
            with self.subTest(cause), self.assertRaisesRegex(InputError, cause):
                self.client.potential(graph)
        self.assertRaisesRegex(InputError, "1 tails, 2 heads", Edges, [0], [1, 2], [3])
        for option, value in itertools.product(["precision", "nodes"], [-1, 2.5]):
            self.assertRaisesRegex(InputError, option, Edges, [], [], [], **{option: value})
        self.assertRaisesRegex(InputError, "ends at 5", Edges, [0], [5], [3], nodes=2)
        self.assertRaisesRegex(InputError, "rate -1 is negative", Edges, [0], [1], [-1], rates=True)

    def test_settings_of_the_wrong_type_are_refused_by_name(self) -> None:
        for cause, settings in [("timeout", {"options": negpath.Options(timeout="30s")}),
                                ("timeout", {"options": negpath.Options(timeout=math.nan)}),
                                ("threads", {"options": negpath.Options(threads="2")}),
                                ("options", {"options": {"threads": 2}}),
                                ("max_hops", {"max_hops": 1.5})]:
            with self.subTest(settings), self.assertRaisesRegex(InputError, cause):
                self.client.distances(TRIANGLE, "a", **settings)
        self.assertRaisesRegex(InputError, "HOST:PORT", negpath.Client, 50051)
        self.assertRaisesRegex(InputError, "Tls", negpath.Client, self.client.address, tls="ca.pem")

    def test_a_vast_timeout_is_none(self) -> None:
        with self.client.upload(TRIANGLE) as graph:
            for timeout in (1e12, math.inf):
                options = negpath.Options(timeout=timeout)
                self.assertEqual(self.client.distances(graph, "a", options=options)["c"], 1)
                job = self.client.submit(graph, negpath.Components(), options)
                self.assertEqual(job.wait(timeout).state, "succeeded")

    def test_an_unknown_node_is_not_taken_for_one_that_prints_alike(self) -> None:
        graph = [(0, 1, 5)]
        with self.client.upload(graph) as stored:
            for where, node in itertools.product([graph, stored], ["0", 2, -1, [0], ""]):
                with self.subTest(node), self.assertRaises(negpath.NodeNotFoundError):
                    self.client.distances(where, node)
        with self.assertRaisesRegex(negpath.NodeNotFoundError, "did you mean .depot"):
            self.client.distances("examples/valley.csv", "depoot")


class Numbers(ClientTest):
    def test_floats_that_cancel_on_paper_are_no_cycle_in_either_sign(self) -> None:
        for weights in [(0.1, 0.2, -0.3), (0.1 + 0.2, -0.3), (0.1 + 0.7, -0.8), (1e-30, -1e-30),
                        (1 / 3, 1 / 3, 1 / 3, -1), (Fraction(1, 3), Fraction(2, 3), -1)]:
            for sign, longest in itertools.product([1, -1], [False, True]):
                with self.subTest(weights=weights, sign=sign, longest=longest):
                    graph = ring(*(sign * weight for weight in weights))
                    self.assertAlmostEqual(
                        float(self.client.distances(graph, 0, longest=longest)[1]),
                        float(sign * weights[0]), places=11)

    def test_differences_of_random_heights_make_no_cycle(self) -> None:
        for seed in range(10):
            draw = random.Random(seed)
            height = [draw.random() * 10**(seed - 4) for _ in range(20)]
            graph = [(u, v, height[v] * 9.81 - 9.81 * height[u])
                     for u, v in itertools.permutations(range(20), 2)]
            self.assertIsNone(self.client.negative_cycle(graph))

    def test_a_slight_but_real_cycle_is_found(self) -> None:
        for weights, total in [((0.1, 0.2, -0.300000000000001), "-1e-15"),
                               ((1 / 3, -1 / 3 - 1e-11), "-1e-11"),
                               ((Decimal(1), Decimal("-1.000000000000000001")), "-1e-18"),
                               ((2**63 - 1, -2**63), "-1"),
                               ((Decimal(2**63 - 1), -2**63), "-1")]:
            self.assertEqual(self.client.negative_cycle(ring(*weights)).total, Decimal(total))

    def test_rates_whose_product_is_one_are_no_arbitrage(self) -> None:
        for rates in [(2, 5, 0.1), (3, Fraction(1, 3)), (1.0863, 1 / 1.0863), (49, 1 / 49)]:
            self.assertIsNone(self.client.negative_cycle(ring(*rates, rates=True)))
        cycle = self.client.negative_cycle(ring(2, 5, 0.1001, rates=True))
        self.assertEqual(cycle.total, Decimal("1.001"))

    def test_the_way_back_along_an_undirected_rate_is_a_fraction(self) -> None:
        graph = Edges("ab", "bc", [3, 2], rates=True, undirected=True)
        self.assertEqual([step.weight for step in self.client.path(graph, "c", "a").steps],
                         [Fraction(1, 2), Fraction(1, 3)])

    def test_answers_are_exact_whatever_the_decimal_context(self) -> None:
        weight = Decimal("900000000.0000000001")
        total = weight * 3
        with decimal.localcontext(decimal.Context(prec=3)):
            self.assertEqual(self.client.distances(long_chain(4, weight), 0)[3], total)
            self.assertEqual(self.client.path(long_chain(4, weight), 0, 3).total, total)
            self.assertEqual(self.client.schedule(ring(weight, 0), 0).slack(1), weight)

    def test_a_result_says_when_the_solver_rounded(self) -> None:
        graph = [(0, 1, Fraction(1, 3))]
        with self.client.all_pairs(Edges.from_rows(graph, precision=4)) as result:
            self.assertEqual((result.rounded, result.scale), (True, 4))
            self.assertEqual(next(result)[1], Decimal("0.3334"))
        with self.client.all_pairs([(0, 1, 0.25)]) as result:
            self.assertEqual((result.rounded, result.scale), (False, 2))

    def test_computed_floats_are_said_to_be_rounded_and_walks_hold_their_own_digits(self) -> None:
        for weights in [(0.1 + 0.2, -1 / 7, 2), (1 / 3, -0.5, math.pi), (Fraction(1, 3), -0.25, 1),
                        (1 / 3, 1e4 / 7, 1e-4 / 3)]:
            own = [w if isinstance(w, Fraction) else Decimal(repr(w)) for w in weights]
            totals = list(itertools.accumulate(map(Fraction, own)))
            edges = Edges([0, 1, 2, 3], [1, 2, 3, 0], [*weights, math.inf])
            for graph in (edges, Edges(range(3), range(1, 4), weights), self.client.upload(edges)):
                for longest in (False, True):
                    with self.subTest(weights=weights, graph=graph, longest=longest):
                        question = negpath.ShortestPaths([0], [3], longest=longest)
                        result = self.client.ask(graph, question)
                        (path,) = result
                        self.assertTrue(result.rounded and path.rounded)
                        self.assertEqual([step.weight for step in path.steps], own)
                        self.assertEqual([step.total for step in path.steps], totals)
                distances = self.client.distances(graph, 0)
                self.assertTrue(distances.rounded)
                self.assertTrue(0 <= Fraction(distances[3]) - totals[-1] < 1e-12)
        self.assertFalse(self.client.path([(0, 1, 0.3), (1, 2, -0.1)], 0, 2).rounded)

    def test_a_rounded_float_is_the_nearest_bound_on_the_safe_side(self) -> None:
        draw = random.Random(1)
        short = [round(draw.uniform(-9, 9), draw.randint(0, 12)) for _ in range(200)]
        weights = [math.nextafter(w, side) for w in short if w for side in (-10, w, 10)] + [1e5 / 3]
        star = Edges([0] * len(weights), range(1, len(weights) + 1), weights, precision=12)
        for longest, bound in [(False, math.ceil), (True, math.floor)]:
            self.assertEqual(list(self.client.distances(star, 0, longest=longest).values())[1:],
                             [Fraction(bound(Fraction(repr(w)) * 10**12), 10**12) for w in weights])

    def test_one_huge_weight_spares_the_others_or_else_is_warned_of(self) -> None:
        small = [(0, 1, 1 / 3), (1, 2, 1 / 7)]
        distances = self.client.distances([*small, (2, 3, -1e8)], 0)
        self.assertAlmostEqual(float(distances[2]), 10 / 21, places=8)
        with self.assertWarnsRegex(negpath.InputWarning, "rounded to 1 decimal places"):
            self.client.distances([*small, (2, 3, 1e16)], 0)
        with self.assertWarnsRegex(negpath.InputWarning, "such as 1e-50") as caught:
            self.client.distances([(0, 1, 1e-50)], 0)
        self.assertEqual(caught.filename, __file__)
