"""The queries of the dashboard and the alerts, put to a Prometheus that scrapes a busy server."""

import json
import re
import time
from pathlib import Path
from typing import Any
from urllib.parse import urlencode

import grpc

from tests.deploy.support import ALERTS, DASHBOARD, alert_rules, self_signed
from tests.server.api.support import TRIANGLE, ApiTest, Client, chain, http_get, paths_from
from tests.system.api import Code
from tests.system.graphs import ShiftedGraph
from tests.system.processes import wait_for

# What Grafana would put in.
VARIABLES = {"$job": "negpathd", "$instance": ".*", "$__rate_interval": "1h", "$__range": "1h"}


class Dashboard(ApiTest):
    def setUp(self) -> None:
        super().setUp()
        self.dashboard = json.loads(DASHBOARD.read_text())

    def start_prometheus(self, target: str) -> None:
        """With the example configuration, at a faster pace."""
        home = self.directory()
        example = Path("deploy/prometheus/prometheus.yml").read_text()
        (home / "config.yml").write_text(
            example.replace("127.0.0.1:9464", target).replace("15s", "500ms"))
        (home / "alerts.yml").write_text(ALERTS.read_text())
        with open(home / "log", "w") as log:
            self.spawn("prometheus", f"--config.file={home}/config.yml",
                       f"--storage.tsdb.path={home}", "--web.listen-address=127.0.0.1:0",
                       stderr=log)
        self.prometheus = wait_for("Prometheus to listen", lambda: re.search(
            r'msg="Listening on" address=(\S+)', (home / "log").read_text()))[1]
        wait_for("Prometheus to be ready", lambda: http_get(self.prometheus, "/-/ready")[0] == 200)

    def ask(self, path: str, **parameters: object) -> Any:
        status, body = http_get(self.prometheus, f"/api/v1/{path}?{urlencode(parameters)}")
        self.assertEqual(status, 200, body)
        return json.loads(body)["data"]

    def query(self, expression: str) -> list[Any]:
        for name, value in VARIABLES.items():
            expression = expression.replace(name, value)
        return list(self.ask("query", query=expression)["result"])

    def wait_for_scrape(self) -> None:
        later = f"timestamp(negpath_ready) > {time.time()}"
        wait_for("a scrape", lambda: self.query(later), pause=0.1)

    def load(self, client: Client) -> None:
        """Does some of everything that the dashboard shows, and leaves a job in the queue."""
        graph = client.upload(ShiftedGraph(50, seed=1).dimacs)
        client.result(client.submit(graph, 1))
        client.outcome(graph=graph, question=paths_from("1"),
                       options={"algorithm": "ALGORITHM_PAPER"})
        for backend in ("BACKEND_CONGEST", "BACKEND_QUANTUM"):
            client.outcome(graph_text=TRIANGLE, question=paths_from("a"),
                           options={"backend": backend})
        with self.refused(Code.RESOURCE_EXHAUSTED):
            client.call("CreateUpload", upload={"columns": {"edge_count": 10**9}})
        large = client.upload(chain())
        client.run_endless_job(large)
        client.submit(large, 1)
        (self.data / "segments").rename(self.data / "lost")
        with self.refused(Code.UNAVAILABLE):
            client.upload(TRIANGLE)

    def test_every_query_has_data_and_every_panel_shows_the_load(self) -> None:
        certificate, key = self_signed(self.directory())
        server, _ = self.start("--tls-cert", certificate, "--tls-key", key, "--workers", 1,
                               "--threads", 1, "--max-memory", "2GiB")
        self.start_prometheus(server.metrics_address)
        self.wait_for_scrape()
        self.load(self.client(server, grpc.ssl_channel_credentials(certificate.read_bytes())))
        self.wait_for_scrape()

        for panel in self.dashboard["panels"]:
            if panel["type"] != "row":
                with self.subTest(panel["title"]):
                    self.check_panel(panel)
        for variable in self.dashboard["templating"]["list"]:
            if variable["type"] == "query":
                series, label = re.findall(r"^label_values\((.*), (\w+)\)$", variable["query"])[0]
                self.assertIn(label, self.query(series)[0]["metric"])
        self.check_alerts()

    def check_panel(self, panel: dict[str, Any]) -> None:
        values = []
        for target in panel["targets"]:
            found = self.query(target["expr"])
            self.assertTrue([s for s in found if s["value"][1] != "NaN"], target["expr"])
            legend = set(re.findall(r"{{(\w+)}}", target.get("legendFormat", "")))
            self.assertLessEqual(legend, set(found[0]["metric"]), target["expr"])
            values += [float(series["value"][1]) for series in found]
        self.assertTrue(any(value > 0 for value in values), values)

    def check_alerts(self) -> None:
        """Their own tests make the series up, so a misspelt name would pass there."""
        for rule in alert_rules():
            selectors = re.findall(r"\w+{[^}]*}", rule["expr"])
            self.assertTrue(selectors, rule["alert"])
            for selector in selectors:
                self.assertIn('job="negpathd"', selector)
                # One for each choice of a pattern such as a=~"b|c".
                choices = re.findall(r'=~"([^"]*)"', selector)
                for choice in choices[0].split("|") if choices else [""]:
                    narrowed = re.sub(r'=~"[^"]*"', f'="{choice}"', selector)
                    self.assertTrue(self.query(narrowed), narrowed)
        loaded = [rule for group in self.ask("rules")["groups"] for rule in group["rules"]]
        self.assertEqual([rule["health"] for rule in loaded], ["ok"] * len(alert_rules()))

    def test_panels_have_their_own_ids_and_places(self) -> None:
        panels = self.dashboard["panels"]
        self.assertEqual(len({panel["id"] for panel in panels}), len(panels))
        cells = [(box["x"] + x, box["y"] + y) for box in (panel["gridPos"] for panel in panels)
                 for x in range(box["w"]) for y in range(box["h"])]
        self.assertEqual(len(set(cells)), len(cells))
        self.assertEqual(max(x for x, _ in cells), 23)
