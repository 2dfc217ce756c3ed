"""However a graph reaches the server, it is read as its file would be, and stays that way."""

import gzip
import json
import subprocess
from typing import Any

from tests.server.api.support import ApiTest, Client, paths_from, wait_for_metric
from tests.system.api import Code, distances_of

EDGES = [(1, 2, 4), (2, 3, -3), (1, 3, 2)]
CYCLE: dict[str, Any] = {"cycle": {}}


def lines(pattern: str) -> str:
    return "".join(pattern.format(*edge) + "\n" for edge in EDGES)


# One graph, whose distances from 1 are 0, 4 and 1.
FILES = {
    "csv": "from,to,weight\n" + lines("{},{},{}"),
    "tsv": "from\tto\tweight\n" + lines("{}\t{}\t{}"),
    "dimacs": "p sp 3 3\n" + lines("a {} {} {}"),
    "edge-list": "# roads\n" + lines("{} {} {}"),
    "matrix-market": "%%MatrixMarket matrix coordinate integer general\n3 3 3\n"
                     + lines("{} {} {}"),
    "node-link": json.dumps({
        "directed": True, "nodes": [{"id": v} for v in (1, 2, 3)],
        "links": [{"source": u, "target": v, "weight": w} for u, v, w in EDGES]}),
    "graphml": '<graphml><key id="w" for="edge" attr.name="weight"/><graph edgedefault="directed">'
               '<node id="1"/><node id="2"/><node id="3"/>'
               + lines('<edge source="{}" target="{}"><data key="w">{}</data></edge>')
               + "</graph></graphml>",
    "square-table": ",1,2,3\n1,inf,4,2\n2,inf,inf,-3\n3,inf,inf,inf\n",
    "constraints": lines("x{1} - x{0} <= {2}"),
}


def zstd(data: bytes) -> bytes:
    return subprocess.run(["zstd", "-c"], input=data, capture_output=True, check=True).stdout


def upload(client: Client, data: bytes, piece: int, **options: Any) -> Any:
    """Each piece is a call of its own."""
    name = client.call("CreateUpload", upload={"file": options}).upload.name
    for offset in range(0, len(data), piece):
        client.write([{"name": name, "offset": offset, "data": data[offset:offset + piece]}])
    return client.call("CreateGraph", upload=name).graph


def rows(edges: list[tuple[str, str, str]], **options: Any) -> dict[str, Any]:
    return {"rows": {"edges": [{"from": u, "to": v, "decimal": w} for u, v, w in edges],
                     "options": options}}


def csv(edges: list[tuple[str, str, str]], **options: Any) -> dict[str, Any]:
    text = "from,to,weight\n" + "".join(",".join(edge) + "\n" for edge in edges)
    return {"file": {"text": text, "options": options}}


def answer(client: Client, **graph: Any) -> Any:
    """Without the figures, which differ from run to run."""
    (chunk,) = client.chunks("Solve", question=CYCLE, options={"threads": 1}, **graph)
    chunk.ClearField("stats")
    return chunk


class Reading(ApiTest):
    def test_every_format_and_compression_is_uploaded_in_pieces_and_read_back(self) -> None:
        _, client = self.start("--cache-size", 0)
        for name, text in FILES.items():
            data = text.encode()
            forms = {"plain": data, "gzip": gzip.compress(data), "zstd": zstd(data),
                     "utf-16": text.encode("utf-16")}
            for form, content in forms.items():
                with self.subTest(name, form=form):
                    graph = upload(client, content, len(content) // 2 | 1)
                    facts = {fact.name: fact.value for fact in graph.reading.facts}
                    self.assertEqual(facts["format"], name)
                    source = "x1" if name == "constraints" else "1"
                    (chunk,) = client.chunks("Solve", graph=graph.name, question=paths_from(source))
                    self.assertEqual(sorted(distances_of([chunk]), key=str), [0, 1, 4])

    def test_rows_give_the_graph_that_a_file_gives_even_after_a_restart(self) -> None:
        costs = [("a", "x", "inf"), ("a", "b", "0.1"), ("b", "a", "-0.3")]
        rates = [("a", "b", "2"), ("b", "c", "5"), ("c", "a", "0.1001")]
        cases: list[tuple[Any, dict[str, Any]]] = [
            (costs, {}), (costs, {"undirected": True}), (costs, {"transpose": True}),
            (costs + [("b", "c", "1e-60")], {"precision": 4}),
            (rates, {"weights": "WEIGHT_KIND_RATE"}),
            (rates, {"weights": "WEIGHT_KIND_RATE", "undirected": True})]
        server, client = self.start()
        expected = {}
        for edges, options in cases:
            from_file = answer(client, inline_graph=csv(edges, **options))
            self.assertTrue(from_file.outcomes[0].cycle.edges)
            self.assertEqual(answer(client, inline_graph=rows(edges, **options)), from_file)
            for form in (rows, csv):
                graph = client.call("CreateGraph", inline_graph=form(edges, **options)).graph
                expected[graph.name] = from_file
        server.stop()
        _, client = self.start()
        for name, chunk in expected.items():
            self.assertEqual(answer(client, graph=name), chunk)

    def test_a_shape_says_that_columns_are_rates_or_lead_both_ways(self) -> None:
        _, client = self.start("--cache-size", 0)
        edges = [("a", "b", "2"), ("b", "c", "5"), ("c", "a", "0.2")]
        columns = {"tails": [0, 1, 2], "heads": [1, 2, 0], "weights": [20, 50, 2],
                   "vertex_names": ["a", "b", "c"]}
        shape = {"vertex_count": 3, "edge_count": 3, "labelled": True, "scale": 1}
        options: dict[str, Any]
        for options in ({"weights": "WEIGHT_KIND_RATE"}, {"undirected": True}):
            name = client.call("CreateUpload", upload={"columns": {**shape, **options}}).upload.name
            client.write([{"name": name, "columns": columns}])
            self.assertEqual(answer(client, graph=client.finish_upload(name)),
                             answer(client, inline_graph=csv(edges, **options)))

    def test_a_list_leaves_out_only_a_long_reading(self) -> None:
        _, client = self.start()
        for length, is_listed in ((1, True), (2000, False)):
            options = {f"{end}_column": end * length for end in ("from", "to", "weight")}
            file = {"text": ",".join(options.values()) + "\na,b,1\n", "options": options}
            graph = client.call("CreateGraph", inline_graph={"file": file}).graph
            self.assertTrue(graph.reading.facts)
            self.assertEqual(client.call("ListGraphs").graphs[0].HasField("reading"), is_listed)

    def test_refuses_options_that_cannot_apply(self) -> None:
        _, client = self.start()
        loop = [("a", "a", "-1")]
        cases = {
            "apply to rows": rows(loop, delimiter=";"),
            "edge 0": rows(loop, weights="WEIGHT_KIND_RATE"),
            "precision": rows(loop, precision=2**32 - 1),
            "output only": {"columns": {"shape": {"rounded": True}}},
            "delimiter": csv(loop, delimiter="several"),
        }
        for cause, graph in cases.items():
            with self.subTest(cause), self.refused(Code.INVALID_ARGUMENT, cause):
                client.call("CreateGraph", inline_graph=graph)
        self.assertEqual(client.names("graphs"), [])

    def test_a_damaged_archive_or_a_bomb_is_refused(self) -> None:
        server, client = self.start()
        whole = gzip.compress(FILES["csv"].encode())
        for cause, data in (("gzip", whole[:-9]), ("times", zstd(b"1 2 3\n" * 20_000_000))):
            with self.subTest(cause), self.refused(Code.INVALID_ARGUMENT, cause):
                answer(client, inline_graph={"file": {"data": data}})
        wait_for_metric(server, "negpath_reserved_memory_bytes", 0)

    def test_one_piece_that_unpacks_beyond_the_memory_budget_is_stopped_on_its_way(self) -> None:
        _, client = self.start("--max-memory", "32MiB")
        # The fault at its end would be reported if the whole piece were read before any count.
        edges = "".join(f"1 {v} 0\n" for v in range(100)).encode()
        data = gzip.compress(edges * 30_000 + b"1 2 NaN\n", compresslevel=1)
        with self.refused(Code.RESOURCE_EXHAUSTED, "--max-memory", "TOO_LARGE"):
            upload(client, data, len(data))
