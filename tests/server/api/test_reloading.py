"""A stored graph of any kind is the same after a restart, and so is its edited revision."""

import gzip
from typing import Any

from tests.server.api.support import ApiTest, Client

RATES = {"weights": "WEIGHT_KIND_RATE"}
GRAPHML = """<graphml><key id="w" for="edge" attr.name="weight"/><graph edgedefault="undirected">
<node id="a"/><node id="b"/><edge source="a" target="b"><data key="w">-1</data></edge>
</graph></graphml>"""

# Each has a negative cycle, whose steps show all that ties the graph to its input.
FILES: dict[str, tuple[str, dict[str, Any]]] = {
    "gaps": ("from,to,weight\na,c,inf\na,b,1\nb,a,-2\n", {"transpose": True}),
    "rounded": ("from,to,weight\na,b,0.12345678901234567890123\nb,a,-1\n", {"precision": 4}),
    "rates": ("from,to,rate\na,b,2\nb,c,3\na,c,5\n", {**RATES, "undirected": True}),
    "settled by options": ("a;b;1,5\nb;a;-2\n", {"header": False, "decimal_mark": ","}),
    "unweighted": ("1 2\n2 1\n", {"format": "edge-list", "default_weight": "-0.5"}),
    "matrix market": ("%%MatrixMarket matrix coordinate real symmetric\n2 2 1\n2 1 -1.5\n", {}),
    "graphml": (GRAPHML, {}),
    "constraints": ("a - b <= 1\n\nb - a <= -2\n", {}),
}
ROWS = [{"from": "a", "to": "b", "decimal": "2"}, {"from": "b", "to": "a", "decimal": "0.6"}]


def store_each_way(client: Client, text: str, options: dict[str, Any]) -> list[str]:
    upload = client.call("CreateUpload", upload={"file": options}).upload.name
    client.write([{"name": upload}, {"data": gzip.compress(text.encode())}])
    inline = client.call("CreateGraph", inline_graph={"file": {"text": text, "options": options}})
    return [client.finish_upload(upload), inline.graph.name]


def describe(client: Client, graph: str, revision: int) -> tuple[Any, Any, Any]:
    (chunk,) = client.chunks("Solve", graph=graph, revision=revision, question={"cycle": {}},
                             options={"threads": 1})
    stored = client.call("GetGraph", name=graph, revision=revision).graph
    return stored, chunk.header, chunk.outcomes[0].cycle


class Reloading(ApiTest):
    def test_every_kind_of_graph_survives_a_restart_and_an_edit(self) -> None:
        server, client = self.start()
        graphs = {graph: kind for kind, (text, options) in FILES.items()
                  for graph in store_each_way(client, text, options)}
        rows = client.call("CreateGraph", inline_graph={"rows": {"edges": ROWS, "options": RATES}})
        graphs[rows.graph.name] = "rows"
        before = {}
        for graph in graphs:
            client.call("UpdateGraph", name=graph,
                        edits=[{"add": {"from": "x", "to": "y", "weight": 1}}])
            before[graph] = [describe(client, graph, revision) for revision in (1, 2)]
        server.stop()

        _, client = self.start()
        for graph, kind in graphs.items():
            with self.subTest(kind):
                second, first = (describe(client, graph, revision) for revision in (2, 1))
                self.assertEqual([first, second], before[graph])
                self.assertGreaterEqual(len(first[2].edges), 2)
                self.assertEqual(second[2], first[2])
                self.assertEqual(second[0].reading, first[0].reading)
                self.assertEqual(second[1].warnings, first[1].warnings)
