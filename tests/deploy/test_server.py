"""What negpathd offers to the systems that run it."""

import os
import shutil
import signal
import time

from tests.deploy.support import CHART, attempt, load_yaml, self_signed
from tests.server.api.support import TRIANGLE, ApiTest, events, http_get, metric
from tests.system.api import Code
from tests.system.processes import BIN, run, wait_for


def check_health(address: str) -> tuple[int, str]:
    done = attempt(BIN / "negpathd", "--health-check", "--metrics-listen", address)
    return done.returncode, done.stderr


class HealthCheck(ApiTest):
    def test_needs_no_credentials_and_asks_a_wildcard_address_on_loopback(self) -> None:
        certificate, key = self_signed(self.directory())
        server, _ = self.start("--tls-cert", certificate, "--tls-key", key,
                               "--tls-client-ca", certificate)
        port = server.metrics_address.split(":")[1]
        for host in ("127.0.0.1", "localhost", "0.0.0.0", ""):
            self.assertEqual(check_health(f"{host}:{port}"), (0, ""), host)

    def test_says_why_a_server_is_unhealthy(self) -> None:
        server, _ = self.start()
        address = server.metrics_address
        problem = f"negpathd: the server at {address}"
        server.process.send_signal(signal.SIGSTOP)
        self.assertEqual(check_health(address), (1, f"{problem} does not answer\n"))
        server.stop()
        self.assertEqual(check_health(address), (1, f"{problem} is not listening\n"))

    def test_an_address_with_no_port_to_ask_is_a_usage_error(self) -> None:
        for address in ("off", "127.0.0.1:0", "9464"):
            status, message = check_health(address)
            self.assertEqual(status, 2, address)
            self.assertIn("--metrics-listen", message)

    def test_a_server_whose_directory_is_gone_is_not_ready_and_acknowledges_nothing(self) -> None:
        data = self.data / "store"
        server = self.server("--data-dir", data)
        shutil.rmtree(data)
        with self.refused(Code.UNAVAILABLE, "moved or deleted"):
            self.client(server).create_upload()
        wait_for("readiness to end", lambda: http_get(server.metrics_address, "/readyz")[0] == 503)
        status, message = check_health(server.metrics_address)
        self.assertEqual(status, 1)
        self.assertIn("is not ready", message)
        self.assertEqual(http_get(server.metrics_address, "/livez")[0], 200)


class Environment(ApiTest):
    def test_the_variables_that_kubernetes_makes_for_a_service_are_no_flags(self) -> None:
        self.assertNotRegex(run(BIN / "negpathd", "--help"), r"NEGPATH\w*_(PORT|SERVICE_HOST)")

    def test_an_ipv6_metrics_address_is_not_blamed_on_its_port(self) -> None:
        try:
            server, _ = self.start("--metrics-listen", "[::1]:0")
        except RuntimeError as refusal:
            self.assertRegex(str(refusal), "exited with 2: (?s:.*)give an IPv4 address")
        else:
            self.assertEqual(check_health(server.metrics_address), (0, ""))

    def test_the_chart_names_this_version(self) -> None:
        self.assertEqual(run(BIN / "negpathd", "--version").split(),
                         ["negpathd", load_yaml(CHART / "Chart.yaml")["appVersion"]])

    def test_an_old_connection_is_replaced_and_its_stream_goes_on(self) -> None:
        server, client = self.start("--max-connection-age", "200ms")
        write, pieces = client.begin_write(name=client.create_upload())

        def connections() -> set[str]:
            client.serving()
            return {call["peer"] for call in events(server, "call")}

        wait_for("two more connections", lambda: len(connections()) >= 3, pause=0.1)
        pieces.put({"data": TRIANGLE})
        pieces.put(None)
        self.assertEqual(write.result().upload.offset, len(TRIANGLE))

    def test_metrics_agree_with_the_kernel_and_the_certificate(self) -> None:
        began = int(time.time())
        certificate, key = self_signed(self.directory(), days=3)
        server, _ = self.start("--tls-cert", certificate, "--tls-key", key, "--max-queue", 7)
        for name, ahead in [("process_start_time_seconds", 0),
                            ("negpath_certificate_expiry_time_seconds", 3 * 86400)]:
            self.assertTrue(began <= metric(server, name) - ahead <= time.time(), name)
        self.assertAlmostEqual(
            metric(server, "process_resident_memory_bytes") / server.resident_bytes(), 1, delta=0.3)
        disk = os.statvfs(self.data)
        self.assertEqual(metric(server, "negpath_disk_size_bytes"), disk.f_blocks * disk.f_frsize)
        self.assertEqual(metric(server, "negpath_max_memory_bytes"),
                         metric(server, "negpath_machine_memory_bytes") // 2)
        self.assertEqual(metric(server, "negpath_max_queued_jobs"), 7)
