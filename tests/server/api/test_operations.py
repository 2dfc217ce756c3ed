"""Flags, metrics, logs, health and shutdown."""

import os
import re
import signal
import subprocess
from pathlib import Path

from tests.server.api.support import (TRIANGLE, ApiTest, chain, events, http_get, metric,
                                      paths_from, wait_for_metric)
from tests.system.api import PATIENCE, Code, Job, retry_delay
from tests.system.processes import BIN, run, wait_for

MANUAL = Path("docs/operations.md")


class Flags(ApiTest):
    def test_a_variable_stands_in_for_a_flag_and_data_has_a_default_home(self) -> None:
        variables = ["env", f"XDG_DATA_HOME={self.data}", "NEGPATH_MAX_MEMORY=3GiB",
                     "NEGPATH_MAX_EDGES=1"]
        server = self.server("--max-edges", 3, prefix=variables)
        self.assertEqual(metric(server, "negpath_max_memory_bytes"), 3 << 30)
        self.client(server).upload(TRIANGLE)
        self.assertTrue(os.listdir(self.data / "negpath"))

    def test_a_bad_flag_is_named(self) -> None:
        for flag, value in [("--workers", "0"), ("--workers", "-1"), ("--lease", "10"),
                            ("--max-memory", "1TB"), ("--max-job-time", "inf"), ("--listen", "80")]:
            with self.subTest(flag):
                self.fails_to_start(2, flag, flag, value)

    def test_a_port_in_use_is_an_error(self) -> None:
        server, _ = self.start()
        self.fails_to_start(1, "--listen: cannot", "--listen", server.address)
        self.fails_to_start(1, "--metrics-listen: cannot",
                            "--metrics-listen", server.metrics_address)

    def test_the_manual_has_every_flag(self) -> None:
        flags = set(re.findall(r"^  (--[a-z-]+) .*Env:", run(BIN / "negpathd", "--help"), re.M))
        self.assertIn("--listen", flags)
        self.assertEqual({flag for flag in flags if f"`{flag}`" not in MANUAL.read_text()}, set())


class Observation(ApiTest):
    def test_metrics_count_what_happened_and_pass_promtool(self) -> None:
        server, client = self.start()
        name = client.create_upload()
        client.write([{"name": name}, {"data": TRIANGLE}])
        graph = client.finish_upload(name)
        job = client.create_job(graph, paths_from("a"))
        (chunk,) = client.chunks("ReadJobResult", name=job)
        with self.refused(Code.RESOURCE_EXHAUSTED):
            client.call("CreateUpload", upload={"columns": {"edge_count": 10**9}})
        with self.refused(Code.UNIMPLEMENTED):
            client.channel.unary_unary("/made.Up/Method")(b"")

        wait_for_metric(server, "negpath_jobs_total", 1, backend="parallel", outcome="succeeded")
        for series, labels, value in [
            ("grpc_server_started_total", {"grpc_method": "CreateUpload"}, 2),
            ("grpc_server_handled_total", {"grpc_code": "ResourceExhausted"}, 1),
            ("grpc_server_handled_total", {"grpc_method": "unknown"}, 1),
            ("grpc_server_msg_received_total", {"grpc_type": "client_stream"}, 2),
            ("grpc_server_msg_sent_total", {"grpc_method": "ReadJobResult"}, 1),
            ("grpc_server_msg_sent_total", {"grpc_method": "CreateUpload"}, 1),
            ("grpc_server_handling_seconds_count", {"grpc_method": "CreateJob"}, 1),
            ("negpath_oracle_calls_total", {}, chunk.stats.oracle_calls),
            ("negpath_edge_scans_total", {}, chunk.stats.edge_scans),
            ("negpath_queue_wait_seconds_count", {}, 1),
            ("negpath_solve_seconds_count", {}, 1),
            ("negpath_graphs", {}, 1),
        ]:
            self.assertEqual(metric(server, series, **labels), value, (series, labels))
        self.assertGreater(metric(server, "negpath_stored_bytes"), 0)

        page = http_get(server.metrics_address, "/metrics")[1]
        for private in (graph.split("/")[1], job.split("/")[1], "made.Up"):
            self.assertNotIn(private, page)
        names = re.findall(r"^# TYPE (\S+)", page, re.M)
        self.assertEqual([name for name in names if f"`{name}`" not in MANUAL.read_text()], [])
        check = subprocess.run(["promtool", "check", "metrics"], input=page, text=True,
                               capture_output=True, timeout=PATIENCE)
        self.assertEqual((check.returncode, check.stdout + check.stderr), (0, ""))

    def test_each_call_is_one_line_of_json_whatever_the_client_wrote(self) -> None:
        server, client = self.start()
        client.names("graphs")
        with self.refused(Code.INVALID_ARGUMENT):
            client.call("GetJob", name='x"}\n{"event":"call"\x1b')
        server.stop()
        calls = events(server, "call")
        self.assertEqual([(call["method"].split("/")[2], call["code"]) for call in calls],
                         [("ListGraphs", "OK"), ("GetJob", "INVALID_ARGUMENT")])
        self.assertIn("127.0.0.1", calls[0]["peer"])
        self.assertGreater(calls[0]["seconds"], 0)

    def test_reflection_lists_the_service(self) -> None:
        _, client = self.start()
        reflect = client.channel.stream_stream(
            "/grpc.reflection.v1alpha.ServerReflection/ServerReflectionInfo")
        list_services = b"\x3a\x00"
        self.assertIn(b"negpath.v1.NegpathService", next(reflect(iter([list_services]))))


class Lifetime(ApiTest):
    def test_is_live_but_not_ready_while_its_database_is_down(self) -> None:
        postgres = self.postgres()
        server, client = self.start("--store", postgres.url)
        self.assertTrue(client.health("readiness"))
        postgres.crash()
        wait_for("readiness to end", lambda: not client.health("readiness"), pause=0.1)
        self.assertEqual(http_get(server.metrics_address, "/readyz")[0], 503)
        self.assertEqual(http_get(server.metrics_address, "/livez")[0], 200)
        self.assertTrue(client.health("liveness"))
        with self.refused(Code.UNAVAILABLE) as caught:
            client.names("graphs")
        self.assertGreater(retry_delay(caught.exception), 0)
        postgres.start()
        wait_for("readiness to return", client.serving, pause=0.1)

    def test_sigterm_ends_readiness_and_lets_an_open_call_finish(self) -> None:
        server, client = self.start("--drain-timeout", "1h")
        write, pieces = client.begin_write(name=client.create_upload())
        wait_for_metric(server, "negpath_open_streams", 1)
        server.process.send_signal(signal.SIGTERM)
        wait_for("the drain", lambda: events(server, "draining"))
        self.assertEqual(http_get(server.metrics_address, "/readyz")[0], 503)
        self.assertEqual((client.serving(), client.health("liveness")), (False, True))
        pieces.put({"data": TRIANGLE})
        pieces.put(None)
        self.assertEqual(write.result().upload.offset, len(TRIANGLE))
        self.assertEqual(server.process.wait(PATIENCE), 0)

    def test_sigterm_requeues_a_job_that_outlasts_the_drain_and_spends_no_attempt(self) -> None:
        server, client = self.start("--drain-timeout", "200ms", "--metrics-listen", "off")
        name = client.run_endless_job(client.upload(chain()))
        watch = client.call("WatchJob", name=name)
        next(watch)
        self.assertEqual(server.stop(signal.SIGTERM), 0)
        with self.refused(Code.UNAVAILABLE):
            list(watch)
        self.assertEqual([job["outcome"] for job in events(server, "job")], ["requeued"])

        _, client = self.start("--max-attempts", 1)
        wait_for("the job to run again", lambda: client.job(name).state == Job.STATE_RUNNING)
        self.assertEqual(client.job(name).attempts, 1)
