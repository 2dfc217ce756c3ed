"""The image, alone and as the Compose file runs it."""

import json
from pathlib import Path
from urllib.parse import urlsplit

from tests.deploy.container import FROM_DEPOT, VALLEY, Container, image_config
from tests.deploy.support import load_yaml
from tests.system.processes import SystemTest, run, wait_for


class Image(SystemTest):
    def test_serves_a_solve_as_its_own_user_and_keeps_graphs_on_its_volume(self) -> None:
        first = Container(self, ["--allow-insecure"])
        self.assertIn("Uid:\t10001\t10001", first.execute("cat", "/proc/1/status"))
        with self.assertRaisesRegex(RuntimeError, "Read-only file system"):
            first.execute("touch", "/tmp/file")
        self.assertEqual(first.distances(VALLEY), FROM_DEPOT)
        graph = first.negpath("graph", "upload", VALLEY).strip()
        self.assertEqual(first.stop(), 0)
        second = Container(self, ["--allow-insecure"], mounts=first.mounts)
        self.assertEqual(second.distances(graph), FROM_DEPOT)

    def test_its_health_check_follows_the_store(self) -> None:
        container = Container(self, ["--allow-insecure"])
        _, *check = image_config()["Healthcheck"]["Test"]
        container.execute(*check)
        container.execute("rm", "/var/lib/negpath/catalogue.sqlite")
        wait_for("readiness to end", lambda: container.get(9464, "/readyz")[0] == 503)
        with self.assertRaisesRegex(RuntimeError, "exited with 1: .* is not ready"):
            container.execute(*check)

    def test_does_not_serve_unguarded_unless_told_to(self) -> None:
        with self.assertRaisesRegex(RuntimeError, "exited with 2: .*--allow-insecure"):
            Container(self)

    def test_holds_no_build_tools(self) -> None:
        packages = Container(self, ["--allow-insecure"]).execute("dpkg-query", "-Wf${Package}\n")
        self.assertIn("libsqlite3-0", packages.split())
        self.assertNotRegex(packages, r"(?m)-dev$|^(gcc|g\+\+|cmake|binutils|protobuf-compiler)$")


class Compose(SystemTest):
    def setUp(self) -> None:
        self.services = json.loads(run("docker-compose", "--file", "deploy/compose.yaml", "config",
                                       "--format", "json"))["services"]

    def mounted(self, service: str, target: str) -> Path:
        (source,) = [volume["source"] for volume in self.services[service]["volumes"]
                     if volume["target"] == target]
        self.assertTrue(Path(source).is_file(), source)
        return Path(source)

    def test_prometheus_is_pointed_at_a_server_that_starts_with_these_settings(self) -> None:
        service = self.services["negpathd"]
        self.assertTrue(Path(service["build"]["context"], service["build"]["dockerfile"]).is_file())
        container = Container(self, variables=service["environment"])
        self.assertEqual(container.distances(VALLEY), FROM_DEPOT)

        config = load_yaml(self.mounted("prometheus", "/etc/prometheus/prometheus.yml"))
        self.mounted("prometheus", f"/etc/prometheus/{config['rule_files'][0]}")
        host, port = config["scrape_configs"][0]["static_configs"][0]["targets"][0].split(":")
        self.assertIs(self.services[host], service)
        self.assertIn("\nnegpath_ready 1\n", container.get(int(port), "/metrics")[1])

    def test_grafana_is_pointed_at_prometheus_and_the_dashboard(self) -> None:
        sources, dashboards = (
            load_yaml(self.mounted("grafana", f"/etc/grafana/provisioning/{kind}/negpath.yml"))
            for kind in ("datasources", "dashboards"))
        url = urlsplit(sources["datasources"][0]["url"])
        self.assertEqual(self.services[url.hostname]["ports"][0]["target"], url.port)
        home = self.services["grafana"]["environment"]["GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH"]
        self.assertEqual(dashboards["providers"][0]["options"]["path"], str(Path(home).parent))
        self.assertEqual(json.loads(self.mounted("grafana", home).read_text())["uid"], "negpath")

    def test_ports_are_published_on_loopback_alone(self) -> None:
        self.assertEqual({port["host_ip"] for service in self.services.values()
                          for port in service["ports"]}, {"127.0.0.1"})
