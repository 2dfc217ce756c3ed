"""Stored graphs, their updates, and jobs."""

import math
import random
from concurrent.futures import ThreadPoolExecutor
from datetime import datetime, timedelta, timezone
from decimal import Decimal

import negpath
from negpath import Edges, InputError, Options, ShortestPaths

from tests.python.support import TRIANGLE, ClientTest


def slow_for_bellman_ford() -> Edges:
    """Node 0 reaches all others at once, and a shuffled chain of -1 edges runs through them."""
    order = random.Random(1).sample(range(1, 200_000), 199_999)
    return Edges([0] * len(order) + order[:-1], order + order[1:],
                 [0] * len(order) + [-1] * (len(order) - 1))


class Resources(ClientTest):
    def test_a_stored_graph_is_found_by_name_until_it_is_deleted(self) -> None:
        with self.client.upload([((0, 0), 7, 1.5)], "grid") as graph:
            self.assertEqual(self.client.distances(graph, (0, 0)), {(0, 0): 0, 7: 1.5})
            self.assertEqual(self.client.distances(graph.name, "(0, 0)"), {"(0, 0)": 0, "7": 1.5})
            found = self.client.graph(graph.name)
            self.assertEqual((found.display_name, found.revision, found.node_count,
                              found.edge_count), ("grid", 1, 2, 1))
            self.assertLess(abs(datetime.now(timezone.utc) - found.create_time), timedelta(hours=1))
        for call in (graph.delete, lambda: self.client.potential(graph)):
            self.assertRaises(negpath.NotFoundError, call)

    def test_a_list_follows_its_pages_and_threads_share_a_client(self) -> None:
        with ThreadPoolExecutor(4) as pool:
            stored = pool.map(self.client.upload, [TRIANGLE] * 120)
        self.assertLessEqual({g.name for g in stored}, {g.name for g in self.client.graphs()})

    def test_a_file_says_how_it_was_read(self) -> None:
        self.assertEqual(self.client.upload("examples/valley.csv").facts["format"], "csv")

    def test_an_update_makes_a_revision_and_keeps_the_old_one(self) -> None:
        graph = self.client.upload(TRIANGLE)
        update = graph.update(reweight={0: 0.5}, remove=[("b", "c")], add=[("c", (1, 2), -1)])
        self.assertEqual((update.revision, update.added_edges, update.cycle), (2, [3], None))
        self.assertEqual((graph.revision, graph.node_count), (2, 4))
        self.assertEqual(self.client.distances(graph, "a"), {"a": 0, "b": 0.5, "c": 2, (1, 2): 1})
        graph.update(reweight={("c", (1, 2)): 5}, remove=[0])
        self.assertEqual(self.client.distances(graph, "a"),
                         {"a": 0, "b": math.inf, "c": 2, (1, 2): 7})
        self.assertEqual(self.client.distances(graph.at(1), "a"), {"a": 0, "b": 4, "c": 1})
        self.assertRaisesRegex(InputError, "cannot change", graph.at(1).update, remove=[1])
        self.assertRaises(negpath.ConflictError, graph.update, remove=[2], base_revision=1)

    def test_a_graph_of_numbered_nodes_takes_any_new_one(self) -> None:
        graph = self.client.upload([(0, 1, 1)])
        graph.update(add=[(1, 2, 1)])
        self.assertEqual(self.client.distances(graph, 0), {0: 0, 1: 1, 2: 2})
        graph.update(add=[(2, "1", 1), ("1", 9, 1)])
        self.assertEqual(self.client.distances(graph, 0), {0: 0, 1: 1, 2: 2, "1": 3, 9: 4})

    def test_a_files_nodes_keep_their_type_whatever_an_update_calls_them(self) -> None:
        graph = self.client.upload(negpath.File(b"from,to,weight\n1,2,5\n"))
        graph.update(add=[(2, 3, 1)])
        self.assertEqual(self.client.distances(graph, "1"), {"1": 0, "2": 5, "3": 6})
        self.assertEqual(self.client.distances(graph, "2")["3"], 1)

    def test_an_update_returns_the_cycle_that_it_closes_and_may_be_refused(self) -> None:
        graph = self.client.upload(TRIANGLE)
        for refuse, revision in [(True, 1), (False, 2)]:
            update = graph.update(add=[("c", "a", -1.25)], refuse_negative_cycle=refuse)
            self.assertEqual((update.refused, update.revision), (refuse, revision))
            self.assertEqual((update.cycle.total, update.cycle_length), (Decimal("-0.25"), 3))

    def test_the_noise_of_a_float_in_an_update_closes_no_cycle(self) -> None:
        graph = self.client.upload([(0, 1, 0.3)])
        self.assertIsNone(graph.update(add=[(1, 0, -0.1 - 0.2)]).cycle)

    def test_an_update_of_computed_floats_says_that_it_rounded_and_keeps_their_digits(self) -> None:
        def weights(walk: negpath.Walk) -> dict[int, float]:
            return {step.edge: float(step.weight) for step in walk.steps}

        graph = self.client.upload([(0, 1, 0.5), (1, 2, 0.5)])
        refused = graph.update(add=[(2, 0, -4 / 3)], refuse_negative_cycle=True)
        self.assertEqual(weights(refused.cycle), {0: 0.5, 1: 0.5, 2: -4 / 3})
        self.assertFalse(graph.rounded)
        graph.update(reweight={0: 1 / 3, (1, 2): 1 / 7}, add=[(2, 3, -1 / 9)])
        self.assertTrue(graph.rounded)
        self.assertEqual(weights(self.client.path(graph, 0, 3)), {0: 1 / 3, 1: 1 / 7, 2: -1 / 9})
        self.assertEqual(weights(self.client.path(graph.at(1), 0, 2)), {0: 0.5, 1: 0.5})
        self.client.graph(graph.name).update(reweight={0: 8})
        self.assertEqual(weights(self.client.path(graph, 0, 2)), {0: 8, 1: 1 / 7})

    def test_a_bad_edit_changes_nothing(self) -> None:
        graph = self.client.upload(TRIANGLE)
        for edits in ({"remove": [0, 99]}, {"remove": [-1]}, {"remove": [("c", "a")]},
                      {"reweight": {0: math.nan}}, {"add": [("a", "b")]}, {"add": [5]},
                      {}):
            with self.subTest(edits), self.assertRaises(InputError):
                graph.update(**edits)
        self.assertEqual(self.client.graph(graph.name).revision, 1)

    def test_a_job_keeps_its_result_until_it_is_deleted(self) -> None:
        job = self.client.submit(self.client.upload([((1,), 2, -3)]), ShortestPaths([(1,)]))
        self.assertEqual((job.wait().state, job.attempts, job.error), ("succeeded", 1, None))
        self.assertEqual(list(job.result()), [{(1,): 0, 2: -3}])
        self.assertEqual(list(self.client.job(job.name).result()), [{"(1,)": 0, "2": -3}])
        self.assertIn(job.name, [listed.name for listed in self.client.jobs()])
        job.delete()
        self.assertRaises(negpath.NotFoundError, job.refresh)
        self.assertRaisesRegex(InputError, "upload", self.client.submit, TRIANGLE, ShortestPaths())

    def test_a_long_job_can_be_watched_cancelled_or_timed_out(self) -> None:
        graph = self.client.upload(slow_for_bellman_ford())
        job = self.client.submit(graph, ShortestPaths([0]), Options(algorithm="bellman-ford"))
        self.assertTrue(any(seen.progress.edge_scans for seen in job.watch()))
        self.assertRaises(negpath.DeadlineError, job.wait, 0.01)
        self.assertEqual(job.refresh().state, "running")
        job.cancel()
        self.assertEqual(job.wait().state, "cancelled")
        with self.assertRaises(negpath.ServerError) as caught:
            job.result()
        self.assertEqual((caught.exception.code, caught.exception.reason),
                         ("CANCELLED", "JOB_CANCELLED"))

        hurried = Options(algorithm="bellman-ford", timeout=0.05)
        self.assertRaises(negpath.DeadlineError, self.client.distances, graph, 0, options=hurried)
        job = self.client.submit(graph, ShortestPaths([0]), hurried)
        self.assertRaises(negpath.DeadlineError, job.result)
        self.assertEqual(job.refresh().state, "failed")
