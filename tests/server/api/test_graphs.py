"""Uploads, stored graphs and their cache."""

from tests.server.api.support import TRIANGLE, ApiTest, metric, paths_from
from tests.system.api import Code
from tests.system.graphs import ShiftedGraph

INLINE = {"file": {"data": TRIANGLE}}


class Uploads(ApiTest):
    def test_resumes_at_or_before_the_offset_even_after_a_restart(self) -> None:
        source = ShiftedGraph(3000, seed=2)
        data = source.dimacs
        server, client = self.start()
        name = client.create_upload("once")
        self.assertEqual(client.create_upload("once"), name)
        self.assertEqual(client.write_upload(name, data, 0, 70_001), 70_001)
        with self.refused(Code.OUT_OF_RANGE, "70001"):
            client.write_upload(name, data, 70_002, 80_000)
        self.assertEqual(client.write_upload(name, data, 50_000, 90_000), 90_000)
        self.assertEqual(client.names("graphs"), [])
        server.stop()

        server, client = self.start()
        self.assertEqual(client.call("GetUpload", name=name).upload.offset, 90_000)
        client.write_upload(name, data, 90_000, len(data))
        graph = client.finish_upload(name)
        self.assertEqual(client.finish_upload(name), graph)
        self.assertEqual(client.solve(graph, 1), source.distances(1))
        self.assertEqual(metric(server, "negpath_cache_misses_total"), 0)
        with self.refused(Code.FAILED_PRECONDITION, graph):
            client.call("DeleteUpload", name=name)

    def test_takes_columns_and_skips_those_sent_again(self) -> None:
        server, client = self.start()
        shape = {"vertex_count": 3, "edge_count": 2, "labelled": True, "scale": 2}
        name = client.call("CreateUpload", upload={"columns": shape}).upload.name
        first = {"name": name, "columns": {"tails": [0], "heads": [1], "weights": [-5]}}
        second = {"columns": {"tails": [1], "heads": [2], "weights": [7], "vertex_names": "xyz"}}
        self.assertEqual(client.write([first]), 1)
        with self.refused(Code.INVALID_ARGUMENT, "only 1 of 2 edges"):
            client.finish_upload(name)
        self.assertEqual(client.write([first, second]), 2)
        graph = client.finish_upload(name)
        server.stop()

        _, client = self.start()
        outcome = client.outcome(graph=graph, question=paths_from("x"))
        self.assertEqual(outcome.distances.values, [0, -5, 2])

    def test_a_bad_piece_is_named_and_what_came_before_is_kept(self) -> None:
        _, client = self.start()
        shape = {"vertex_count": 2, "edge_count": 2, "labelled": True}
        good = {"tails": [0], "heads": [1], "weights": [1]}
        cases = {
            "edge 1: the vertex index 2": {"columns": {**good, "heads": [2]}},
            "1 tails, 2 heads": {"columns": {**good, "heads": [1, 1]}},
            "more edges": {"columns": {field: values * 2 for field, values in good.items()}},
            'are both "a"': {"columns": {"vertex_names": ["a", "a"]}},
            "more names": {"columns": {"vertex_names": ["a", "b", "c"]}},
            "takes columns": {"data": b"a,b,1"},
            "neither an edge nor a name": {"columns": {}},
            "offset 2, but the stream is at 1": {"offset": 2, "columns": good},
            'cannot write to "uploads/other"': {"name": "uploads/other", "columns": good},
        }
        for cause, piece in cases.items():
            name = client.call("CreateUpload", upload={"columns": shape}).upload.name
            with self.subTest(cause), self.refused(Code.INVALID_ARGUMENT, cause):
                client.write([{"name": name, "columns": good}, piece])
            self.assertEqual(client.call("GetUpload", name=name).upload.offset, 1)

    def test_a_labelled_piece_that_is_sent_twice_is_not_stored_twice(self) -> None:
        _, client = self.start()
        name = client.create_upload()
        last = {"name": name, "offset": len(TRIANGLE), "data": b"c,d,1\n"}
        with self.refused(Code.INVALID_ARGUMENT, f"offset {len(TRIANGLE)}, but"):
            client.write([{"name": name, "data": TRIANGLE}, last, last])
        self.assertEqual(client.call("CreateGraph", upload=name).graph.shape.edge_count, 4)

    def test_a_truncated_file_does_not_become_a_graph(self) -> None:
        _, client = self.start()
        name = client.create_upload()
        client.write([{"name": name, "data": b"p sp 3 2\na 1 2 5\n"}])
        with self.refused(Code.INVALID_ARGUMENT, "test.gr"):
            client.finish_upload(name)
        with self.refused(Code.NOT_FOUND, "still an upload"):
            client.call("GetGraph", name=name.replace("uploads", "graphs"))
        client.call("DeleteUpload", name=name)
        with self.refused(Code.NOT_FOUND, name):
            client.call("GetUpload", name=name)


class Graphs(ApiTest):
    def test_creates_lists_and_deletes(self) -> None:
        server, client = self.start()
        graphs = [client.call("CreateGraph", inline_graph=INLINE, display_name=f"'; {key}",
                              request_id=key).graph for key in "abca"]
        self.assertEqual(graphs[3], graphs[0])
        self.assertEqual(client.call("GetGraph", name=graphs[1].name).graph, graphs[1])
        self.assertEqual((graphs[1].display_name, graphs[1].shape.edge_count), ("'; b", 3))
        page = client.call("ListGraphs", page_size=2)
        rest = client.call("ListGraphs", page_token=page.next_page_token)
        self.assertEqual([*page.graphs, *rest.graphs], graphs[2::-1])
        with self.refused(Code.NOT_FOUND, "no revision 2"):
            client.call("GetGraph", name=graphs[0].name, revision=2)

        for graph in graphs[:3]:
            client.call("DeleteGraph", name=graph.name)
        self.assertEqual(metric(server, "negpath_cache_bytes"), 0)
        with self.refused(Code.NOT_FOUND):
            client.outcome(graph=graphs[0].name, question=paths_from("a"))

    def test_the_cache_keeps_its_bound_and_reloads_what_it_dropped(self) -> None:
        server, client = self.start("--cache-size", "200KiB")
        sources = [ShiftedGraph(1000, seed) for seed in (1, 2)]
        graphs = [client.upload(source.dimacs) for source in sources]
        for _ in range(2):
            self.assertEqual(client.solve(graphs[0], 1), sources[0].distances(1))
        counts = [metric(server, f"negpath_cache_{what}_total")
                  for what in ("misses", "hits", "evictions")]
        self.assertEqual(counts, [1, 1, 2])
        self.assertLessEqual(metric(server, "negpath_cache_bytes"), 200 << 10)

    def test_a_potential_from_a_job_makes_any_source_one_oracle_call_for_good(self) -> None:
        server, client = self.start()
        source = ShiftedGraph(2000, seed=3)
        graph = client.upload(source.dimacs)

        def solve() -> tuple[str, int]:
            (chunk,) = client.chunks("Solve", graph=graph, question=paths_from("5"))
            self.assertEqual(chunk.outcomes[0].distances.values, source.distances(5))
            return chunk.stats.algorithm, chunk.stats.oracle_calls

        without = solve()
        client.chunks("ReadJobResult", name=client.create_job(graph, {"potential": {}}))
        cached = solve()
        self.assertNotEqual(cached, without)
        self.assertEqual(cached[1], 1)
        server.stop()
        _, client = self.start()
        self.assertEqual(solve(), cached)
