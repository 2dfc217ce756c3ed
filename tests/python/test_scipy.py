"""Sparse matrices and arrays against scipy.sparse.csgraph, on seeded graphs."""

import math
from collections import Counter
from typing import Any

import negpath
import numpy
from scipy import sparse
from scipy.sparse import csgraph

from tests.python.support import ClientTest, random_edges

KINDS = [getattr(sparse, f"{layout}_{kind}") for layout in ("coo", "csr", "csc", "lil", "dok")
         for kind in ("matrix", "array")]


def random_matrix(seed: int, cycles: bool, dtype: Any) -> Any:
    entries = {(u, v): weight for u, v, weight in random_edges(seed, cycles, nodes=12)}
    data = numpy.array(list(entries.values()), dtype)
    rows, columns = numpy.array(list(entries), numpy.int32).T
    return sparse.coo_matrix((data / 4 if data.dtype.kind == "f" else data, (rows, columns)),
                             shape=(13, 13))


class AgreesWithSciPy(ClientTest):
    def matrix_of(self, graph: Any) -> Any:
        return numpy.array([row.to_numpy() for row in self.client.all_pairs(graph)])

    def test_all_pairs_are_johnsons_in_every_layout_and_type(self) -> None:
        seen: Counter[bool] = Counter()
        for seed in range(60):
            dtype = [numpy.int8, numpy.int64, numpy.float32, numpy.float64][seed // 2 % 4]
            matrix = KINDS[seed % len(KINDS)](random_matrix(seed, seed % 3 == 0, dtype))
            with self.subTest(seed):
                unbounded = self.client.negative_cycle(matrix) is not None
                seen[unbounded] += 1
                if unbounded:
                    self.assertRaises(csgraph.NegativeCycleError, csgraph.johnson, matrix.tocsr())
                else:
                    numpy.testing.assert_array_equal(self.matrix_of(matrix),
                                                     csgraph.johnson(matrix.tocsr()))
        self.assertGreater(min(seen[True], seen[False]), 5)

    def test_random_floats_agree_to_ten_places(self) -> None:
        matrix = sparse.random(80, 80, density=0.1, random_state=1, format="coo")
        price = numpy.random.default_rng(1).random(80)
        matrix.data += price[matrix.row] - price[matrix.col]
        numpy.testing.assert_allclose(self.matrix_of(matrix), csgraph.johnson(matrix.tocsr()),
                                      rtol=0, atol=1e-10)

    def test_an_explicit_zero_is_an_edge_and_duplicates_add_up(self) -> None:
        matrix = sparse.coo_matrix(([0, 5, -7], ([0, 1, 1], [1, 2, 2])), shape=(4, 4))
        self.assertEqual(self.client.distances(matrix, 0), {0: 0, 1: 0, 2: -2, 3: math.inf})
        self.assertEqual(list(csgraph.bellman_ford(matrix.tocsr(), indices=0)),
                         [0, 0, -2, math.inf])

    def test_the_callers_matrix_is_left_as_it_was(self) -> None:
        matrix = sparse.csr_matrix(([1, 2], [1, 1], [0, 2, 2]), shape=(2, 2))
        self.assertEqual(self.client.distances(matrix, numpy.int32(0))[1], 3)
        self.assertEqual(list(matrix.data), [1, 2])

    def test_an_undirected_matrix_and_one_of_booleans(self) -> None:
        matrix = abs(random_matrix(3, False, numpy.int64)).tocsr()
        numpy.testing.assert_array_equal(
            self.matrix_of(negpath.Edges.from_scipy(matrix, undirected=True)),
            csgraph.johnson(matrix, directed=False))
        numpy.testing.assert_array_equal(self.matrix_of(matrix > 0), csgraph.johnson(matrix > 0))

    def test_components_are_its_strong_ones(self) -> None:
        for seed in range(10):
            matrix = random_matrix(seed, True, numpy.int64).tocsr()
            count, labels = csgraph.connected_components(matrix, connection="strong")
            parts = list(self.client.components(matrix).parts.values())
            self.assertEqual((len(set(parts)), len(set(zip(parts, labels)))), (count, count))

    def test_arrays_of_edges_as_rows_or_as_columns(self) -> None:
        rows = numpy.array([[2, 0, 0.1], [0, 1, 0.2], [1, 2, -0.3], [2, 1, 9]])
        columns = negpath.Edges(rows[:, 0].astype(int), rows[:, 1].astype(numpy.uint8),
                                rows[:, 2].astype(numpy.float32))
        for graph in (rows, columns):
            distances = self.client.distances(graph, 2)
            self.assertEqual(repr(distances), "Distances({0: 0.1, 1: 0.3, 2: 0})")

    def test_what_is_no_graph_is_refused(self) -> None:
        for graph, cause in [(sparse.csr_matrix((2, 3)), "not square"),
                             (sparse.csr_matrix([[0, 1j], [0, 0]]), "not a real number"),
                             (sparse.csr_matrix([[0, math.nan], [0, 0]]), r"\(0 -> 1\): NaN"),
                             (numpy.zeros((3, 3)), "ambiguous"),
                             (numpy.zeros((3, 5)), "3 columns")]:
            with self.subTest(cause), self.assertRaisesRegex(negpath.InputError, cause):
                self.client.distances(graph, 0)

    def test_numpy_takes_a_columns_values_and_not_its_nodes(self) -> None:
        distances = self.client.distances([(0, 1, 2.5), (2, 0, 1)], 0)
        self.assertEqual(numpy.array(distances).tolist(), [0, 2.5, math.inf])

    def test_a_dense_array_is_not_taken_for_a_sparse_one(self) -> None:
        with self.assertRaisesRegex(negpath.InputError, "not sparse"):
            negpath.Edges.from_scipy(numpy.eye(2))
