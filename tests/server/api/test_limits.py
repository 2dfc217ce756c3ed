"""Overload is orderly: each limit gives its refusal, and small work goes on."""

import queue
from typing import Any, Optional

import grpc
from negpath.v1 import service_pb2

from tests.server.api.support import (BELLMAN_FORD, TRIANGLE, ApiTest, chain, metric, paths_from,
                                      wait_for_metric)
from tests.system.api import PATIENCE, Code, retry_delay
from tests.system.processes import wait_for

# Cheap to solve, but too large for the small lane, and with a result of several megabytes.
WIDE = "p sp 400000 0\n"


class Limits(ApiTest):
    def test_states_the_limit_that_a_graph_passes(self) -> None:
        _, client = self.start("--max-vertices", 10, "--max-edges", 2, "--max-upload-size", 100)
        edge = {"from": "a", "to": "b", "weight": 1}
        for limit, graph in [
            ("limit is 10", {"file": {"text": "p sp 11 0\n"}}),
            ("limit of 10", {"columns": {"shape": {"vertex_count": 10**12}}}),
            ("limit of 2", {"file": {"data": TRIANGLE}}),
            ("limit of 2", {"rows": {"edges": [edge] * 3}}),
        ]:
            with self.subTest(graph), self.refused(Code.INVALID_ARGUMENT, limit):
                client.call("CreateGraph", inline_graph=graph)
        with self.refused(Code.INVALID_ARGUMENT, "limit of 2"):
            client.call("CreateUpload", upload={"columns": {"vertex_count": 1, "edge_count": 3}})
        with self.refused(Code.INVALID_ARGUMENT, "longer than 100 bytes"):
            client.upload(b"c" * 101)

    def test_refuses_a_message_that_is_too_large_or_could_inflate_to_any_size(self) -> None:
        _, client = self.start()
        request = service_pb2.SolveRequest(graph_text="c" * (5 << 20))
        with self.refused(Code.RESOURCE_EXHAUSTED):
            list(client.stub.Solve(request))
        with self.refused(Code.UNIMPLEMENTED, "gzip"):
            list(client.stub.Solve(request, compression=grpc.Compression.Gzip))

    def test_the_time_limit_covers_the_reading_of_an_inline_graph(self) -> None:
        _, client = self.start("--max-job-time", "1ms")
        rows = "".join(f"{v},{v + 1},1\n" for v in range(200_000))
        with self.refused(Code.DEADLINE_EXCEEDED, "time limit of 1ms", "TIME_LIMIT"):
            client.outcome(graph_text=f"u,v,w\n{rows}a,b,nan\n", question=paths_from("1"))

    def test_work_that_could_never_fit_in_memory_gets_no_retry_hint(self) -> None:
        server, client = self.start("--max-memory", "64MiB")
        with self.refused(Code.RESOURCE_EXHAUSTED, "--max-memory", "TOO_LARGE") as caught:
            client.upload(b"p sp 90000000 0")
        self.assertIsNone(retry_delay(caught.exception))
        graph = client.upload(WIDE.encode())
        with self.refused(Code.RESOURCE_EXHAUSTED, reason="TOO_LARGE"):
            client.create_job(graph, paths_from("1"))
        self.assertEqual(metric(server, "negpath_refusals_total", reason="TOO_LARGE"), 2)

    def test_while_memory_is_held_a_call_is_refused_and_a_job_waits(self) -> None:
        server, client = self.start()
        graph = client.upload(b"p sp 300000 0")
        running = client.run_endless_job(client.upload(chain()))
        room_for_one = int(1.5 * metric(server, "negpath_reserved_memory_bytes"))
        server.stop()

        _, client = self.start("--max-memory", room_for_one, "--workers", 2)
        wait_for("the job to run again",
                 lambda: (job := client.job(running)).attempts == 2 and job.progress.edge_scans)
        with self.refused(Code.RESOURCE_EXHAUSTED, reason="MEMORY_BUSY") as caught:
            client.outcome(graph=graph, question=paths_from("1"))
        self.assertGreater(retry_delay(caught.exception), 0)
        waiting = client.create_job(graph, paths_from("1"))
        wait_for("the wait", lambda: client.job(waiting).progress.phase == "waiting for memory")
        self.assertTrue(client.outcome(graph_text=TRIANGLE, question=paths_from("a")).parents)
        client.call("CancelJob", name=running)
        self.assertEqual(client.result(waiting)[:2], [0, None])

    def test_small_work_passes_long_work_and_full_queues_refuse_with_a_hint(self) -> None:
        server, client = self.start("--workers", 1, "--max-queue", 1)
        long, short = client.upload(chain()), client.upload(TRIANGLE)
        client.run_endless_job(long)
        request = service_pb2.SolveRequest(
            graph=long, question=paths_from("1"), options=BELLMAN_FORD)
        for _ in range(2):
            self.addCleanup(client.stub.Solve(request).cancel)
        wait_for_metric(server, "negpath_cache_hits_total", 2)
        wait_for_metric(server, "negpath_waiting_calls", 1)

        answer = client.outcome(graph=short, question=paths_from("a"))
        self.assertEqual(answer.distances.values, [0, 4, 1])
        self.assertEqual(client.result(client.create_job(short, paths_from("a"))), [0, 4, 1])

        client.create_job(long, paths_from("1"))
        for overflow in (lambda: client.create_job(long, paths_from("1")),
                         lambda: list(client.stub.Solve(request))):
            with self.refused(Code.RESOURCE_EXHAUSTED, reason="QUEUE_FULL") as caught:
                overflow()
            self.assertGreater(retry_delay(caught.exception), 0)

    def test_full_streams_leave_unary_calls_and_health_alone(self) -> None:
        server, client = self.start("--max-streams", 1)
        write, pieces = client.begin_write(name=client.create_upload())
        wait_for_metric(server, "negpath_open_streams", 1)
        with self.refused(Code.RESOURCE_EXHAUSTED, "limit of 1", "TOO_MANY_CALLS"):
            client.outcome(graph_text=TRIANGLE, question=paths_from("a"))
        self.assertEqual(client.names("jobs"), [])
        self.assertTrue(client.serving())
        pieces.put(None)
        write.result()
        self.assertTrue(client.outcome(graph_text=TRIANGLE, question=paths_from("a")).parents)

    def test_bounds_open_reflection_streams(self) -> None:
        _, client = self.start()
        reflect = client.channel.stream_stream(
            "/grpc.reflection.v1alpha.ServerReflection/ServerReflectionInfo")

        def hold_open() -> Optional[Any]:
            requests: "queue.Queue[Optional[bytes]]" = queue.Queue()
            requests.put(b"\x3a\x00")  # list_services
            self.addCleanup(requests.put, None)
            stream = reflect(iter(requests.get, None))
            try:
                next(stream)
            except grpc.RpcError as refusal:
                self.assertEqual(refusal.code(), Code.CANCELLED)
                return None
            return stream

        streams = [hold_open() for _ in range(32)]
        self.assertNotIn(None, streams)
        self.assertIsNone(hold_open())
        self.assertEqual(client.names("jobs"), [])
        for stream in filter(None, streams):
            stream.cancel()
        wait_for("reflection to have room", hold_open)

    def test_a_stalled_reader_holds_no_worker_and_only_the_memory_of_its_result(self) -> None:
        server, client = self.start("--workers", 1, "--stall-timeout", "1h")
        stalled = self.client(server).call("Solve", graph_text=WIDE, question=paths_from("1"))
        next(stalled)
        self.assertLess(metric(server, "negpath_reserved_memory_bytes"), 16e6)
        whole = client.chunks("Solve", graph_text=WIDE, question=paths_from("1"))
        wait_for_metric(server, "negpath_open_streams", 1)
        self.assertEqual(len(list(stalled)), len(whole) - 1)

    def test_cuts_a_call_whose_request_never_comes(self) -> None:
        _, client = self.start("--stall-timeout", "200ms")
        nothing: "queue.Queue[Optional[bytes]]" = queue.Queue()
        self.addCleanup(nothing.put, None)
        get_job = client.channel.stream_unary("/negpath.v1.NegpathService/GetJob")
        with self.refused(Code.CANCELLED):
            get_job(iter(nothing.get, None), timeout=PATIENCE)

    def test_cuts_stalled_readers_and_writers_and_keeps_what_was_written(self) -> None:
        server, client = self.start("--stall-timeout", "500ms")
        reader = client.call("Solve", graph_text=WIDE, question=paths_from("1"))
        next(reader)
        wait_for_metric(server, "negpath_reserved_memory_bytes", 0)
        with self.refused(Code.CANCELLED):
            list(reader)

        name = client.create_upload()
        writer, pieces = client.begin_write(name=name, data=TRIANGLE)
        self.addCleanup(pieces.put, None)
        self.assertEqual(writer.exception().code(), Code.CANCELLED)
        wait_for_metric(server, "negpath_open_streams", 0)
        self.assertEqual(client.call("GetUpload", name=name).upload.offset, len(TRIANGLE))
