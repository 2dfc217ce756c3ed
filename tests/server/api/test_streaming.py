"""Results of many outcomes: how they flow, what they hold up and what bounds them."""

from typing import Any, Iterable

from negpath.v1 import result_pb2, service_pb2

from tests.server.api.support import TRIANGLE, ApiTest, metric, paths_from, wait_for_metric
from tests.system.api import Code, distances_of, retry_delay
from tests.system.graphs import ShiftedGraph
from tests.system.processes import wait_for

ALL_PAIRS = {"shortest_paths": {"all_pairs": True}}
# Each source is solved at once, but no test reads all 10^10 distances.
ENDLESS = "p sp 100000 0\n"
# Its pairs fill several chunks.
GRAPH = ShiftedGraph(600, seed=2)


def sources_of(chunks: Iterable[Any]) -> list[str]:
    return [piece.source for chunk in chunks for piece in chunk.outcomes if not piece.continued]


class Streaming(ApiTest):
    def test_all_pairs_arrive_in_order_and_a_jobs_result_resumes_at_any_chunk(self) -> None:
        _, client = self.start()
        graph = client.upload(GRAPH.dimacs)
        job = client.create_job(graph, ALL_PAIRS)
        stored = client.chunks("ReadJobResult", name=job)
        self.assertGreater(len(stored), 2)
        for chunks in (stored, client.chunks("Solve", graph=graph, question=ALL_PAIRS)):
            self.assertEqual(chunks[0].header.source_count, 600)
            self.assertEqual(sources_of(chunks), [str(v) for v in range(1, 601)])
            matrix = distances_of(chunks)
            for source in (1, 299, 600):
                self.assertEqual(matrix[600 * (source - 1):600 * source], GRAPH.distances(source))
        self.assertEqual(client.chunks("ReadJobResult", name=job, offset=2), stored[2:])

    def test_the_potential_of_many_sources_serves_later_questions_and_outlives_a_restart(
            self) -> None:
        server, client = self.start()
        graph = client.upload(GRAPH.dimacs)

        def route() -> str:
            return str(client.chunks("Solve", graph=graph, question=paths_from("9"))[-1]
                       .stats.algorithm)

        without = route()
        client.result(client.create_job(graph, {"shortest_paths": {"sources": ["1", "2"]}}))
        cached = route()
        self.assertNotEqual(cached, without)
        server.stop()
        _, client = self.start()
        self.assertEqual(route(), cached)

    def test_a_cycle_spoils_only_the_sources_that_reach_it(self) -> None:
        server, client = self.start()
        (chunk,) = client.chunks("Solve", graph_text="u,v,w\na,a,-1\na,b,0\nb,c,2\n",
                                 question=ALL_PAIRS)
        self.assertEqual([result_pb2.Outcome.Kind.Name(piece.kind) for piece in chunk.outcomes],
                         ["KIND_NEGATIVE_CYCLE", "KIND_DISTANCES", "KIND_DISTANCES"])
        self.assertEqual(distances_of([chunk]), [None, 0, 2, None, None, 0])
        self.assertEqual(metric(server, "negpath_solves_total", outcome="negative_cycle"), 1)

    def test_a_matrix_beyond_the_servers_memory_flows_until_the_client_cancels(self) -> None:
        server, client = self.start("--max-memory", "256MiB", "--threads", 2)
        call = client.call("Solve", graph_text=ENDLESS, question=ALL_PAIRS)
        self.assertEqual(sources_of(next(call).chunk for _ in range(6))[:2], ["1", "2"])
        call.cancel()
        wait_for_metric(server, "negpath_reserved_memory_bytes", 0)
        self.assertEqual(metric(server, "negpath_solves_total", outcome="stopped"), 1)

    def test_a_reader_that_pauses_lends_its_worker_and_then_goes_on(self) -> None:
        server, client = self.start("--workers", 1, "--stall-timeout", "1h")
        request = {"graph": client.upload(GRAPH.dimacs), "question": ALL_PAIRS}
        paused = self.client(server).call("Solve", graph_text=ENDLESS, question=ALL_PAIRS)
        self.addCleanup(paused.cancel)
        first = next(paused).chunk
        self.assertEqual(len(sources_of(client.chunks("Solve", **request))), 600)
        sources = sources_of([first, *(next(paused).chunk for _ in range(12))])
        self.assertEqual(sources, [str(v + 1) for v in range(len(sources))])

    def test_a_reader_that_stalls_is_cut_off(self) -> None:
        server, client = self.start("--stall-timeout", "500ms")
        stalled = client.call("Solve", graph_text=ENDLESS, question=ALL_PAIRS)
        next(stalled)
        wait_for_metric(server, "negpath_reserved_memory_bytes", 0)
        with self.refused(Code.CANCELLED):
            list(stalled)

    def test_deadlines_and_the_time_limit_end_a_stream_that_is_being_read(self) -> None:
        _, client = self.start("--max-job-time", "1s")
        request = service_pb2.SolveRequest(graph_text=ENDLESS, question=ALL_PAIRS)
        for timeout, reason in ((0.3, ""), (None, "TIME_LIMIT")):
            with self.refused(Code.DEADLINE_EXCEEDED, reason=reason):
                for _ in client.stub.Solve(request, timeout=timeout):
                    pass

    def test_a_job_counts_its_sources_and_can_be_cancelled(self) -> None:
        server, client = self.start()
        job = client.create_job(client.upload(b"p sp 60000 0\n"), ALL_PAIRS)
        wait_for("some sources", lambda: client.job(job).progress.done)
        self.assertEqual(client.job(job).progress.total, 60_000)
        client.call("CancelJob", name=job)
        wait_for_metric(server, "negpath_reserved_memory_bytes", 0)

    def test_a_stored_result_is_bounded_and_a_streamed_one_is_not(self) -> None:
        _, client = self.start("--max-result-size", 1000)
        graph = client.upload(GRAPH.dimacs)
        with self.refused(Code.RESOURCE_EXHAUSTED, "--max-result-size",
                          "RESULT_TOO_LARGE") as caught:
            client.create_job(graph, ALL_PAIRS)
        self.assertIsNone(retry_delay(caught.exception))
        with self.refused(Code.RESOURCE_EXHAUSTED, "--max-result-size", "RESULT_TOO_LARGE"):
            client.result(client.create_job(graph, paths_from("1")))
        self.assertEqual(client.solve(graph, 1), GRAPH.distances(1))

    def test_a_job_that_could_only_fail_or_overfill_a_message_is_refused_at_once(self) -> None:
        _, client = self.start()
        graph = client.upload(TRIANGLE)
        cases: dict[str, dict[str, Any]] = {
            '"z"': {"shortest_paths": {"sources": ["a"], "targets": ["b", "z"]}},
            '"y"': {"schedule": {"zero": "y"}},
            "longer than": {"shortest_paths": {"sources": ["a"] * 200_000}},
            "fee is too long": {"cycle": {"fee": "0" * 300}},
            "cannot be combined": {"cycle": {"best": True, "count": 2}},
        }
        for cause, question in cases.items():
            with self.subTest(cause), self.refused(Code.INVALID_ARGUMENT, cause):
                client.create_job(graph, question)
        with self.refused(Code.INVALID_ARGUMENT, "does not simulate all-pairs"):
            client.create_job(graph, ALL_PAIRS, options={"backend": "BACKEND_CONGEST"})
        self.assertEqual(client.names("jobs"), [])
