"""UpdateGraph, and the revisions that it makes."""

import shutil
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

from tests.server.api.support import TRIANGLE, ApiTest, Client, metric, paths_from
from tests.system.api import Code, Distances, distances_of

# Written by negpathd: TRIANGLE and two updates. Never regenerate it.
FORMAT_2 = Path("tests/system/fixtures/format-2")

Edit = dict[str, Any]


def add(tail: str, head: str, weight: object) -> Edit:
    return {"add": {"from": tail, "to": head, "decimal": str(weight)}}


def reweight(edge: int, weight: int) -> Edit:
    return {"reweight": {"edge": edge, "weight": weight}}


def update(client: Client, graph: str, *edits: Edit, **fields: Any) -> Any:
    return client.call("UpdateGraph", name=graph, edits=edits, **fields)


def distances(client: Client, graph: str, revision: int = 0) -> Distances:
    return distances_of(
        client.chunks("Solve", graph=graph, revision=revision, question=paths_from("a")))


def line(edges: int) -> bytes:
    """1 -> 2 -> ..., by weights of 10 and -1 in turn."""
    arcs = "".join(f"a {v} {v + 1} {10 if v % 2 else -1}\n" for v in range(1, edges + 1))
    return f"p sp {edges + 1} {edges}\n{arcs}".encode()


class Updates(ApiTest):
    def test_every_revision_stays_solvable_whatever_is_cached(self) -> None:
        server, client = self.start()
        graph = client.upload(TRIANGLE)
        first = update(client, graph, reweight(0, 7), add("c", "d", -1))
        self.assertEqual((first.graph.revision, list(first.added_edges)), (2, [3]))
        self.assertEqual(first.graph, client.call("GetGraph", name=graph).graph)
        job = client.create_job(graph, paths_from("a"))
        update(client, graph, {"remove_between": {"from": "a", "to": "c"}})
        update(client, graph, {"reweight_between": {"from": "b", "to": "c", "decimal": "0.5"}})
        self.assertEqual(client.result(job), [0, 7, 2, 1])

        expected = {0: [0, 70, 75, 65], 2: [0, 7, 2, 1], 1: [0, 4, 1], 3: [0, 7, 4, 3]}
        for flags in ((), ("--cache-size", 0), ()):
            self.assertEqual({r: distances(client, graph, r) for r in expected}, expected)
            edges = client.outcome(graph=graph, question=paths_from("a")).parent_edges
            self.assertEqual(list(edges), [-1, 0, 1, 3])
            self.assertEqual(client.call("GetGraph", name=graph, revision=2).graph, first.graph)
            server.stop()
            server, client = self.start(*flags)
        self.assertEqual(list(update(client, graph, add("d", "e", 1)).added_edges), [4])
        for revision in (6, 2**63):
            with self.refused(Code.NOT_FOUND, f"no revision {revision}"):
                distances(client, graph, revision)

    def test_returns_a_cycle_and_refuses_it_on_request(self) -> None:
        _, client = self.start()
        graph = client.upload(TRIANGLE)
        refused = update(client, graph, add("c", "a", "-1.5"), refuse_negative_cycle=True)
        self.assertTrue(refused.refused)
        self.assertCountEqual(refused.cycle.weights, ["-1.5", "4", "-3"])
        self.assertEqual((refused.graph.revision, refused.graph.shape.scale), (1, 0))
        self.assertEqual((list(refused.added_edges), refused.edited_shape.scale), ([], 1))
        self.assertEqual(distances(client, graph), [0, 4, 1])

        kept = update(client, graph, add("c", "a", -2))
        self.assertEqual((kept.refused, list(kept.cycle.edges), kept.cycle_length),
                         (False, [3, 0, 1], 3))
        found = client.outcome(graph=graph, question=paths_from("a"))
        self.assertCountEqual(found.cycle.edges, [0, 1, 3])
        opened = update(client, graph, {"remove": 1}, refuse_negative_cycle=True)
        self.assertEqual((opened.graph.revision, opened.HasField("cycle")), (3, False))

    def test_repairs_locally_and_later_solves_use_the_potential(self) -> None:
        server, client = self.start()
        graph = client.upload(line(20_000))
        update(client, graph, reweight(0, 9))
        stats = update(client, graph, reweight(500, -5)).stats
        self.assertEqual(stats.algorithm, "repair")
        self.assertIn(stats.edge_scans, range(1, 10))
        for revision, route in ((3, "dijkstra"), (1, "label-correcting")):
            last = client.chunks("Solve", graph=graph, revision=revision, question=paths_from("1"))
            self.assertEqual(last[-1].stats.algorithm, route)
        client.call("DeleteGraph", name=graph)
        self.assertEqual(metric(server, "negpath_cache_bytes"), 0)
        with self.refused(Code.NOT_FOUND):
            update(client, graph, reweight(0, 1))

    def test_cuts_a_cycle_that_would_not_fit_a_reply(self) -> None:
        server, client = self.start()
        graph = client.upload(line(200_000))
        reply = self.api(server).call("UpdateGraph", name=graph, edits=[add("200001", "1", -10**9)])
        self.assertEqual(reply.cycle_length, 200_001)
        self.assertIn(len(reply.cycle.edges), range(10_000, 200_001))

    def test_a_repeated_request_gets_its_first_reply(self) -> None:
        server, client = self.start()
        graph = client.upload(TRIANGLE)
        request = {"name": graph, "edits": [add("c", "a", -2), {"remove": 2}], "base_revision": 1,
                   "request_id": "once"}
        first = client.call("UpdateGraph", **request)
        update(client, graph, {"remove": 3})
        server.stop()
        _, client = self.start()
        self.assertEqual(client.call("UpdateGraph", **request), first)
        with self.refused(Code.ABORTED, "is at revision 3, not 1"):
            client.call("UpdateGraph", **{**request, "request_id": "twice"})

    def test_refuses_bad_edits_and_keeps_the_graph(self) -> None:
        _, client = self.start("--max-edges", 4, "--max-memory", "32MiB")
        graph = client.upload(TRIANGLE)
        cases: list[tuple[list[Edit], str]] = [
            ([], "from 1 to 100000 edits"),
            ([{"remove": 0}] * 100_001, "not 100001"),
            ([{"remove": 0}, {}], "edit 2: it neither adds"),
            ([{"remove": 0}, {"remove": 0}], "edit 2: there is no edge 0"),
            ([{"reweight": {"edge": 1}}], "edit 1: the weight is missing"),
            ([add("a", "b", 1)] * 2, "edit 2: there would be more edges than the limit of 4")]
        for edits, cause in cases:
            with self.subTest(cause), self.refused(Code.INVALID_ARGUMENT, cause):
                update(client, graph, *edits)
        with self.refused(Code.RESOURCE_EXHAUSTED, reason="TOO_LARGE"):
            update(client, graph, *[add("a", "b", 1)] * 100_000)
        self.assertEqual(update(client, graph, reweight(2, 0)).graph.revision, 2)
        self.assertEqual(distances(client, graph), [0, 4, 0])

    def check_concurrent_updates(self, clients: list[Client]) -> None:
        graph = clients[0].upload(TRIANGLE)

        def send(call: int) -> tuple[int, int]:
            """Each update is sent twice, by different clients."""
            reply = update(clients[call % len(clients)], graph, add("c", f"v{call // 2}", -1),
                           request_id=str(call // 2))
            # Another client sees it at once.
            seen = distances(clients[(call + 1) % len(clients)], graph)
            self.assertGreaterEqual(len(seen), 2 + reply.graph.revision)
            return reply.graph.revision, reply.added_edges[0]

        with ThreadPoolExecutor(6) as pool:
            replies = list(pool.map(send, range(40)))
        self.assertEqual(replies[::2], replies[1::2])
        self.assertEqual(sorted(replies[::2]), [(r, r + 1) for r in range(2, 22)])
        for client in clients:
            self.assertEqual(distances(client, graph), [0, 4, 1] + [0] * 20)

    def test_concurrent_updates_take_turns(self) -> None:
        server, client = self.start()
        self.check_concurrent_updates([client, self.client(server)])

    def test_concurrent_updates_take_turns_across_replicas(self) -> None:
        url = self.postgres().url
        self.check_concurrent_updates([self.client(self.server("--store", url)) for _ in range(2)])

    def test_opens_format_2(self) -> None:
        shutil.copytree(FORMAT_2, self.data, dirs_exist_ok=True)
        _, client = self.start()
        (graph,) = client.names("graphs")
        again = update(client, graph, reweight(0, 7), add("c", "d", -1), request_id="first")
        self.assertEqual((again.graph.revision, list(again.added_edges)), (2, [3]))
        self.assertEqual([distances(client, graph, revision) for revision in (1, 2, 3)],
                         [[0, 4, 1], [0, 7, 2, 1], [0, 7, 4, 3]])
