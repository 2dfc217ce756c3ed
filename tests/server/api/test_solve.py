"""The one-call Solve."""

from negpath.v1 import result_pb2, service_pb2

from tests.server.api.support import (BELLMAN_FORD, TRIANGLE, ApiTest, chain, metric, paths_from,
                                      wait_for_metric)
from tests.system.api import Code, distances_of
from tests.system.graphs import ShiftedGraph

Outcome = result_pb2.Outcome


def rows(*edges: tuple[str, str, object]) -> dict[str, object]:
    return {"rows": {"edges": [
        {"from": tail, "to": head, "decimal" if isinstance(weight, str) else "weight": weight}
        for tail, head, weight in edges]}}


class Answers(ApiTest):
    def setUp(self) -> None:
        super().setUp()
        _, self.negpath = self.start()

    def test_a_small_result_is_one_chunk_that_names_its_vertices(self) -> None:
        graph = rows(("a", "b", 4), ("b", "c", "-1.5"), ("d", "a", 0))
        (chunk,) = self.negpath.chunks("Solve", inline_graph=graph, question=paths_from("a"))
        self.assertEqual(chunk.vertex_names, ["a", "b", "c", "d"])
        self.assertEqual(chunk.header.shape.scale, 1)
        self.assertEqual(distances_of([chunk]), [0, 40, 25, None])
        self.assertEqual(chunk.outcomes[0].parents, [-1, 0, 1, -1])
        self.assertTrue(chunk.stats.algorithm)
        self.assertEqual(self.negpath.names("graphs") + self.negpath.names("jobs"), [])

    def test_a_negative_cycle_is_a_result_with_the_path_to_it(self) -> None:
        graph = rows(("s", "a", 7), ("a", "a", "-0.25"))
        outcome = self.negpath.outcome(inline_graph=graph, question=paths_from("s"))
        self.assertEqual(outcome.kind, Outcome.KIND_NEGATIVE_CYCLE)
        self.assertEqual((outcome.cycle.to, outcome.cycle.weights), (["a"], ["-0.25"]))
        self.assertEqual((outcome.source, outcome.path.edges), ("s", [0]))

    def test_distances_beyond_int64_are_exact(self) -> None:
        least = -2**63
        graph = rows(("a", "b", least), ("b", "c", least))
        numbers = self.negpath.outcome(inline_graph=graph, question=paths_from("a")).distances
        self.assertEqual(numbers.values, [0, least, 0])
        self.assertEqual((numbers.wide, numbers.wide_values), ([2], [str(2 * least)]))

    def test_answers_each_kind_of_question(self) -> None:
        columns = {"tails": [0, 1, 2], "heads": [1, 0, 1], "weights": [0, 0, 9]}
        graph = {"columns": {"shape": {"vertex_count": 3, "edge_count": 3}, "columns": columns}}
        kinds = {"cycle": Outcome.KIND_POTENTIAL, "potential": Outcome.KIND_POTENTIAL,
                 "components": Outcome.KIND_COMPONENTS}
        for question, kind in kinds.items():
            outcome = self.negpath.outcome(inline_graph=graph, question={question: {}})
            self.assertEqual(outcome.kind, kind)
        self.assertEqual(outcome.parts, [1, 1, 0])
        question = {"decomposition": {"diameter": "5"}}
        outcome = self.negpath.outcome(inline_graph=graph, question=question)
        self.assertNotEqual(outcome.parts[1], outcome.parts[2])
        self.assertEqual(len(outcome.centers), len(set(outcome.parts)))

    def test_a_large_result_streams_in_chunks_under_a_mebibyte(self) -> None:
        graph = ShiftedGraph(60_000, seed=1, chords=1)
        chunks = self.negpath.chunks("Solve", inline_graph={"file": {"data": graph.dimacs}},
                                     question=paths_from("7"))
        self.assertGreater(len(chunks), 1)
        self.assertEqual(distances_of(chunks), graph.distances(7))

    def test_bad_input_names_its_cause(self) -> None:
        text = TRIANGLE.decode()
        cases = [
            ("line 5", {"graph_text": text + "c,a,heavy\n"}),
            ("line 2", {"graph_text": "p sp 2 1\na 1 3 0\n"}),
            ("edge 1", {"inline_graph": rows(("a", "b", 1), ("b", "c", "NaN"))}),
            ("or decimal", {"inline_graph": {"rows": {"edges": [{"from": "a", "to": "b"}]}}}),
            ("vertex name", {"inline_graph": rows(("a", "b" * 70_000, 1))}),
            ('"z"', {"graph_text": text, "question": paths_from("z")}),
            ("question needs", {"graph_text": text, "question": {}}),
            ("probability", {"graph_text": text, "options": {"failure_probability": 0.9}}),
            ("graphs/ID", {"graph": "../graphs/x"}),
            ("is required", {}),
        ]
        for cause, fields in cases:
            with self.subTest(cause), self.refused(Code.INVALID_ARGUMENT, cause):
                self.negpath.chunks("Solve", **{"question": paths_from("a"), **fields})

    def test_refuses_by_name_what_it_would_otherwise_ignore(self) -> None:
        file = {"data": TRIANGLE}
        plain = {"inline_graph": {"file": file}, "question": paths_from("a")}
        cases = {"parquet": {"inline_graph": {"file": {**file, "options": {"format": "parquet"}}}},
                 "backend": {"options": {"backend": 99}}}
        for name, fields in cases.items():
            with self.subTest(name), self.refused(Code.UNIMPLEMENTED, name):
                self.negpath.chunks("Solve", **{**plain, **fields})

        newer = service_pb2.SolveRequest(**plain)
        newer.question.MergeFromString(b"\x78\x01")
        with self.refused(Code.UNIMPLEMENTED, "field 15 of negpath.v1.Question"):
            list(self.negpath.stub.Solve(newer))


class Stopping(ApiTest):
    def test_cancellation_and_deadlines_stop_the_solver(self) -> None:
        server, client = self.start()
        request = service_pb2.SolveRequest(
            graph=client.upload(chain()), question=paths_from("1"), options=BELLMAN_FORD)
        call = client.stub.Solve(request)
        wait_for_metric(server, "negpath_cache_hits_total", 1)
        call.cancel()
        wait_for_metric(server, "negpath_reserved_memory_bytes", 0)
        self.assertEqual(metric(server, "negpath_solves_total", outcome="stopped"), 1)

        with self.refused(Code.DEADLINE_EXCEEDED):
            list(client.stub.Solve(request, timeout=0.3))
        wait_for_metric(server, "negpath_open_streams", 0)
        self.assertEqual(metric(server, "negpath_solves_total", outcome="answered"), 0)
