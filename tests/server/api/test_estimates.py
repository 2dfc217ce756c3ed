"""What a question takes beyond the graph's size: long text, and long lists of vertices."""

from typing import Any

from negpath.v1 import service_pb2

from tests.server.api.support import (BELLMAN_FORD, TRIANGLE, ApiTest, chain, metric, paths_from,
                                      wait_for_metric)
from tests.system.api import Code, Job
from tests.system.processes import wait_for


def walk(source: str, target: str, **rules: Any) -> dict[str, Any]:
    return {"shortest_paths": {"sources": [source], "targets": [target], **rules}}


def long_name(number: int) -> str:
    return f"{number}{'x' * 4000}"


def long_named_path(edges: int) -> bytes:
    rows = (f"{long_name(v)},{long_name(v + 1)},-1\n" for v in range(edges))
    return f"from,to,weight\n{''.join(rows)}".encode()


class Estimates(ApiTest):
    def test_a_walk_may_not_circle_long_text_beyond_the_memory(self) -> None:
        _, client = self.start("--max-memory", "64MiB")
        name = "a" * 60_000
        loops = {name: f"from,to,weight\n{name},{name},-1\n",
                 "x": f"x - y <= -1 {' ' * 60_000}# why\ny - x <= 0\n"}
        for vertex, text in loops.items():
            graph = client.upload(text.encode())
            few, many = (walk(vertex, vertex, max_hops=hops) for hops in (2, 2000))
            self.assertEqual(len(client.outcome(graph=graph, question=few).path.edges), 2)
            for place in ({"graph": graph}, {"graph_text": text}):
                with self.refused(Code.RESOURCE_EXHAUSTED, "--max-memory", "TOO_LARGE"):
                    client.chunks("Solve", question=many, **place)
            with self.refused(Code.RESOURCE_EXHAUSTED, "--max-memory", "TOO_LARGE"):
                client.result(client.create_job(graph, many))

    def test_long_names_are_charged_to_a_question_and_to_an_update(self) -> None:
        server, client = self.start()
        graph = client.upload(long_named_path(1500))
        server.stop()
        _, client = self.start("--max-memory", "16MiB")
        with self.refused(Code.RESOURCE_EXHAUSTED, reason="TOO_LARGE"):
            client.chunks("Solve", graph=graph, question=walk(long_name(0), long_name(1500)))
        closing = {"from": long_name(1500), "to": long_name(0), "weight": 0}
        with self.refused(Code.RESOURCE_EXHAUSTED, reason="TOO_LARGE"):
            client.call("UpdateGraph", name=graph, edits=[{"add": closing}])

    def test_a_call_that_waits_is_charged_for_its_sources(self) -> None:
        server, client = self.start("--workers", 1, "--stall-timeout", "1h")
        graph = client.upload(chain())
        running = service_pb2.SolveRequest(
            graph=graph, question=paths_from("1"), options=BELLMAN_FORD)
        self.addCleanup(client.stub.Solve(running).cancel)
        wait_for_metric(server, "negpath_cache_hits_total", 1)
        before = metric(server, "negpath_reserved_memory_bytes")
        many = {"shortest_paths": {"sources": ["1"] * 100_000}}
        self.addCleanup(client.call("Solve", graph=graph, question=many).cancel)
        wait_for_metric(server, "negpath_waiting_calls", 1)
        self.assertGreater(metric(server, "negpath_reserved_memory_bytes") - before, 100_000 * 32)

    def test_many_pairs_of_a_small_graph_leave_the_worker_for_small_jobs_free(self) -> None:
        _, client = self.start("--workers", 1)
        graph = client.upload(TRIANGLE)
        pairs = {"shortest_paths": {"sources": ["a"] * 20_000, "targets": ["b"] * 20_000}}
        first, second = (client.create_job(graph, pairs) for _ in range(2))
        wait_for("the first job to run", lambda: client.job(first).state == Job.STATE_RUNNING)
        self.assertEqual(client.result(client.create_job(graph, paths_from("a"))), [0, 4, 1])
        self.assertEqual(client.job(second).state, Job.STATE_QUEUED)
