"""The store's format rises just when a release that knows only the first would misread it."""

import contextlib
import sqlite3
from typing import Any, Callable

from tests.server.api.support import TRIANGLE, ApiTest, Client, paths_from

RATES = {"weights": "WEIGHT_KIND_RATE"}
EDGES = [{"from": "a", "to": "b", "weight": 2}]


def create_job(question: dict[str, Any]) -> Callable[[Client], object]:
    return lambda client: client.create_job(client.upload(TRIANGLE), question)


def create_upload(**upload: Any) -> Callable[[Client], object]:
    return lambda client: client.call("CreateUpload", upload=upload)


def create_rows(**options: Any) -> Callable[[Client], object]:
    graph = {"rows": {"edges": EDGES, "options": options}}
    return lambda client: client.call("CreateGraph", inline_graph=graph)


class Format(ApiTest):
    def format_after(self, *steps: Callable[[Client], object]) -> int:
        self.data = self.directory()
        server, client = self.start()
        for step in steps:
            step(client)
        server.stop()
        with contextlib.closing(sqlite3.connect(self.data / "catalogue.sqlite")) as catalogue:
            return int(catalogue.execute("SELECT version FROM format").fetchone()[0])

    def test_stays_1_for_what_that_format_holds(self) -> None:
        self.assertEqual(1, self.format_after(
            create_job(paths_from("a")), create_job({"cycle": {}}), create_rows(transpose=True),
            create_upload(file={"format": "csv", "weight_column": "cost"}),
            create_upload(columns={"vertex_count": 2, "scale": 1}),
            lambda client: client.chunks("Solve", graph_text=TRIANGLE,
                                         question={"cycle": {"best": True}})))

    def test_rises_for_a_question_or_a_reading_that_would_be_ignored(self) -> None:
        steps = {"longest": create_job({"shortest_paths": {"sources": ["a"], "longest": True}}),
                 "best": create_job({"cycle": {"best": True}}),
                 "transposed file": create_upload(file={"transpose": True}),
                 "columns of rates": create_upload(columns=RATES),
                 "rows of rates": create_rows(**RATES)}
        for name, step in steps.items():
            with self.subTest(name):
                self.assertEqual(self.format_after(step), 2)
