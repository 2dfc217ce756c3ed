"""The commands for stored graphs and jobs, and access to a guarded server."""

import json
import os
import signal
import socket
from pathlib import Path

from tests.client.command import DEADLINE, SLOW, VALLEY, CommandTest
from tests.system.api import PATIENCE
from tests.system.processes import run, wait_for


class Resources(CommandTest):
    def setUp(self) -> None:
        self.use_server("--max-queue", 1, "--workers", 1)

    def name(self, *words: object) -> str:
        return self.negpath(*words).stdout.strip()

    def show(self, kind: str, name: str) -> dict[str, object]:
        return dict(json.loads(self.negpath(kind, "show", name, "--output", "json").stdout))

    def start_slow_job(self, graph: str) -> str:
        job = self.name("solve", graph, *SLOW, "--detach")
        wait_for("the job to run", lambda: self.show("job", job)["state"] == "running")
        return job

    def test_a_graph_answers_from_its_upload_to_its_deletion(self) -> None:
        graph = self.name("graph", "upload", VALLEY)
        self.assertRegex(graph, r"^graphs/\w+$")
        shown = self.show("graph", graph)
        self.assertEqual([shown[key] for key in ("display_name", "vertices", "edges")],
                         ["valley.csv", 7, 11])
        self.assertLessEqual(self.show("graph", VALLEY).items(), shown.items())
        self.assertRegex(self.negpath("graph", "show", graph, "--output", "table").stdout,
                         r"\nvertices +7\n")
        self.assertEqual([row["name"] for row in self.listed("graph")], [graph])
        self.assertEqual(self.local(*self.flags, "solve", graph, "--source", "mill").stdout,
                         self.local("solve", VALLEY, "--source", "mill").stdout)
        self.fails('"moon" is not a vertex', "solve", graph, "--source", "moon")
        self.fails("--format needs a file", "cycle", graph, "--format", "csv")
        self.negpath("graph", "delete", graph)
        self.fails(graph, "cycle", graph)
        self.fails(graph, "graph", "delete", graph)

    def test_an_earlier_revision_can_still_be_asked(self) -> None:
        graph = self.name("graph", "upload", VALLEY)
        self.negpath("graph", "update", graph, "--add", "depot,quarry,1")
        path = ["solve", graph, "--source", "depot", "--target", "quarry"]
        self.negpath(*path)
        self.negpath(*path, "--revision", 1, status=4)
        self.assertIn(",7,11,1,", self.name("graph", "show", graph, "--revision", 1))

    def test_a_bad_file_is_not_stored(self) -> None:
        self.fails("standard input: line 2: the weight is missing",
                   "graph", "upload", "-", stdin="u,v,w\na,b,\n")
        self.assertEqual(self.listed("graph"), [])

    def test_a_list_goes_on_past_its_first_page(self) -> None:
        api = self.api(self.use_server())
        names = {api.upload(b"p sp 1 0") for _ in range(101)}
        self.assertEqual({row["name"] for row in self.listed("graph")}, names)

    def test_a_detached_job_prints_what_the_command_would_have(self) -> None:
        for words, status in ((["cycle", VALLEY], 0), (["solve", DEADLINE, "--source", "1"], 3)):
            words += ["--threads", "1"]
            job = self.name(*words, "--detach")
            self.assertEqual(self.negpath("job", "results", job, status=status).stdout,
                             self.local(*words, status=status).stdout)
            self.assertEqual([(row["name"], row["state"]) for row in self.listed("job")],
                             [(job, "succeeded")])
            self.assertIn("had already succeeded", self.negpath("job", "cancel", job).stderr)
            self.negpath("job", "delete", job)
            self.fails(job, "job", "results", job)

    def test_a_detached_job_ends_by_its_timeout_or_by_cancel_but_not_with_a_reader(self) -> None:
        graph = self.name("graph", "upload", self.hard_graph())
        late = self.name("solve", graph, *SLOW, "--detach", "--timeout", "100ms")
        self.fails("time", "job", "results", late, status=1)
        self.assertEqual(self.show("job", late)["state"], "failed")

        job = self.start_slow_job(graph)
        self.fails("time limit", "job", "results", job, "--timeout", "100ms", status=1)
        self.assertEqual(self.show("job", job)["state"], "running")
        self.negpath("job", "cancel", job)
        self.fails("cancelled", "job", "results", job, status=1)

    def test_ctrl_c_removes_a_running_job_and_its_graph(self) -> None:
        solving = self.start("solve", self.hard_graph(), *SLOW)
        wait_for("the job to run", lambda: ",running," in self.negpath("job", "list").stdout)
        solving.send_signal(signal.SIGINT)
        self.assertEqual(solving.wait(PATIENCE), 1)
        self.assertEqual(self.listed("job") + self.listed("graph"), [])

    def test_a_full_queue_is_waited_out_but_not_for_ever(self) -> None:
        graph = self.name("graph", "upload", self.hard_graph())
        jobs = [self.start_slow_job(graph), self.name("solve", graph, *SLOW, "--detach")]
        self.fails("queue", "components", graph, "--retry-for", "10ms", status=1)
        waiting = self.start("components", graph, "--detach")
        assert waiting.stderr is not None
        self.assertIn("retrying", waiting.stderr.readline())
        self.negpath("job", "cancel", jobs[1])
        self.assertEqual(waiting.wait(PATIENCE), 0)


class Access(CommandTest):
    def identity(self) -> tuple[Path, Path]:
        """A self-signed certificate for the loopback address, and its key."""
        cert, key = (self.directory() / name for name in ("cert.pem", "key.pem"))
        run("openssl", "req", "-x509", "-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:P-256",
            "-nodes", "-subj", f"/CN={cert.parent.name}", "-addext", "subjectAltName=IP:127.0.0.1",
            "-keyout", key, "-out", cert)
        return cert, key

    def test_tls_trusts_only_the_given_authority(self) -> None:
        cert, key = self.identity()
        self.use_server("--tls-cert", cert, "--tls-key", key)
        self.negpath("cycle", DEADLINE, "--tls-ca", cert, status=3)
        self.fails("certificates", "cycle", DEADLINE, "--tls-ca", self.identity()[0], status=1)
        self.fails("certificates", "cycle", DEADLINE, "--tls", status=1)
        self.fails("whether it needs TLS", "cycle", DEADLINE, status=1)
        self.fails("not in PEM form", "cycle", DEADLINE, "--tls-ca", key)

    def test_mutual_tls_needs_a_certificate_that_the_server_trusts(self) -> None:
        (cert, key), ours, other = self.identity(), self.identity(), self.identity()
        self.use_server("--tls-cert", cert, "--tls-key", key, "--tls-client-ca", ours[0])
        words = ["cycle", DEADLINE, "--tls-ca", cert]
        self.negpath(*words, "--tls-cert", ours[0], "--tls-key", ours[1], status=3)
        self.fails("cannot reach", *words, "--tls-cert", other[0], "--tls-key", other[1], status=1)
        self.fails("cannot reach", *words, "--tls-cert", ours[0], "--tls-key", other[1], status=1)
        self.fails("cannot reach", *words, status=1)
        self.fails("given together", *words, "--tls-cert", ours[0])

    def test_a_token_opens_its_own_tenant_only_and_is_never_shown(self) -> None:
        ours, theirs, wrong = (os.urandom(16).hex() for _ in range(3))
        self.use_server("--token-file", self.file(f"us {ours}\nthem {theirs}\n"))
        graph = self.negpath("graph", "upload", VALLEY, "--token-file", self.file(ours + "\r\n"))
        words = ["cycle", graph.stdout.strip(), "--token-file"]
        self.negpath(*words, self.file(ours))
        self.negpath(*words, self.file(theirs), status=2)
        self.assertNotIn(wrong, self.negpath(*words, self.file(wrong), status=1).stderr)
        self.assertNotIn(ours, self.negpath(*words, self.file(f"us {ours}"), status=2).stderr)
        self.assertEqual(self.negpath(*words, ours, status=2).stderr,
                         "negpath: --token-file: the file is empty or cannot be read\n")

    def test_an_address_where_nothing_listens_is_named(self) -> None:
        with socket.socket() as reserved:
            reserved.bind(("127.0.0.1", 0))
            address = f"127.0.0.1:{reserved.getsockname()[1]}"
            self.fails(f"cannot reach the server at {address}",
                       "graph", "list", "--server", address, status=1)
