"""TLS, tokens, and links that break."""

import contextlib
import secrets
import socket
from typing import Any
from unittest import mock

import negpath
from negpath import Client, InputError, ShortestPaths, Tls

from tests.client.proxies import Link, ReplyLoser
from tests.python.support import TRIANGLE, long_chain
from tests.system.processes import SystemTest, run

ANSWER = {"a": 0, "b": 4, "c": 1}


def solve(address: str, **settings: Any) -> negpath.Distances:
    with Client(address, **settings) as client:
        return client.distances(TRIANGLE, "a")


class Access(SystemTest):
    def setUp(self) -> None:
        self.files = self.directory()
        self.ca, key = self.identity("server")
        self.guarded = ["--data-dir", self.directory(), "--tls-cert", self.ca, "--tls-key", key]

    def identity(self, name: str) -> tuple[Any, Any]:
        """A self-signed certificate and its key."""
        cert, key = self.files / f"{name}.pem", self.files / f"{name}.key"
        run("openssl", "req", "-x509", "-newkey", "rsa:2048", "-noenc", "-out", cert,
            "-keyout", key, "-subj", f"/CN={name}", "-addext", "subjectAltName=IP:127.0.0.1")
        return cert, key

    def test_tls_needs_the_right_authority(self) -> None:
        address = self.server(*self.guarded).address
        self.assertEqual(solve(address, tls=Tls(self.ca)), ANSWER)
        for tls, doubt in [(False, "whether it needs TLS"), (True, "the certificates"),
                           (Tls(self.identity("other")[0]), "the certificates")]:
            with self.assertRaisesRegex(negpath.UnavailableError, f"cannot reach.*{doubt}"):
                solve(address, tls=tls, retry_for=0)

    def test_mutual_tls_needs_a_known_certificate(self) -> None:
        known = self.identity("known")
        address = self.server(*self.guarded, "--tls-client-ca", known[0]).address
        self.assertEqual(solve(address, tls=Tls(self.ca, *known)), ANSWER)
        for tls in (Tls(self.ca), Tls(self.ca, *self.identity("stranger"))):
            self.assertRaises(negpath.UnavailableError, solve, address, tls=tls, retry_for=0)

    def test_a_token_is_sent_with_every_kind_of_call(self) -> None:
        token, tls = secrets.token_hex(16), Tls(self.ca)
        (self.files / "tokens").write_text(f"acme {token}\n")
        (self.files / "token").write_text(f"{token}\r\n")
        address = self.server(*self.guarded, "--token-file", self.files / "tokens").address
        self.assertEqual(solve(address, tls=tls, token=token), ANSWER)
        with Client(address, tls=tls, token_file=self.files / "token") as client:
            self.assertEqual(client.upload(long_chain(120_000)).edge_count, 119_999)
        for wrong in (None, token + "0"):
            self.assertRaises(negpath.AuthenticationError, solve, address, tls=tls, token=wrong)

    def test_bad_credentials_are_refused_at_once_and_not_repeated(self) -> None:
        key = self.files / "server.key"
        for settings, cause in [({"tls": Tls(key)}, "holds no certificate"),
                                ({"tls": Tls(cert=self.ca)}, "together"),
                                ({"tls": Tls(cert=self.ca, key=self.ca)}, "holds no private key"),
                                ({"tls": Tls(cert=self.ca, key=key.read_text())}, "the path"),
                                ({"token": "secret\nx: y"}, "one word"),
                                ({"token": "secret", "token_file": key}, "not both")]:
            with self.subTest(cause), self.assertRaisesRegex(InputError, cause) as caught:
                Client(self.own_closed_port(), **settings)
            self.assertNotRegex(str(caught.exception), "secret|BEGIN")

    def test_a_token_that_would_leave_the_machine_unencrypted_is_warned_of(self) -> None:
        with (mock.patch("negpath._channel._is_this_machine", return_value=False),
              self.assertWarnsRegex(UserWarning, "unencrypted")):
            Client(self.own_closed_port(), token="secret").close()

    def own_closed_port(self) -> str:
        bound = self.enterContext(socket.socket())
        bound.bind(("127.0.0.1", 0))
        return f"127.0.0.1:{bound.getsockname()[1]}"

    def test_a_server_that_was_never_reached_is_soon_given_up(self) -> None:
        address = self.own_closed_port()
        with self.assertRaisesRegex(ConnectionError, f"cannot reach the server at {address}"):
            solve(address, retry_for=10_000)


class BrokenLinks(SystemTest):
    def setUp(self) -> None:
        self.running = self.server("--data-dir", self.directory())

    def test_an_upload_and_a_jobs_result_resume(self) -> None:
        count = 400_000
        link = self.enterContext(Link(self.running.address, allowance=2_200_000))
        client = self.enterContext(Client(link.address))
        text = "".join(f"a {v} {v + 1} -1000000\n" for v in range(1, count))
        for graph, first in [(negpath.File(f"p sp {count} {count - 1}\n{text}".encode()), 1),
                             (long_chain(count, -1_000_000), 0)]:
            breaks = link.breaks
            job = client.submit(client.upload(graph), ShortestPaths([first])).wait()
            self.assertGreater(link.breaks, breaks)
            breaks = link.breaks
            (distances,) = job.result()
            self.assertGreater(link.breaks, breaks)
            self.assertEqual(list(distances.values()), [-1_000_000 * v for v in range(count)])

    def test_a_call_whose_reply_is_lost_takes_effect_once(self) -> None:
        loser = self.enterContext(contextlib.closing(ReplyLoser(self.running.address)))
        client = self.enterContext(Client(loser.address))
        self.assertEqual(client.distances(TRIANGLE, "a"), ANSWER)
        graph = client.upload(TRIANGLE)
        self.assertEqual(graph.update(add=[("a", "c", 0)]).revision, 2)
        job = client.submit(graph, ShortestPaths(["a"]))
        self.assertEqual(list(job.result()), [{**ANSWER, "c": 0}])
        self.assertEqual([listed.name for listed in client.jobs()], [job.name])
        self.assertEqual([listed.edge_count for listed in client.graphs()], [4])
        graph.delete()
        self.assertEqual(set(loser.calls.values()), {2})

    def test_a_result_that_is_cut_short_is_an_error(self) -> None:
        rows = self.enterContext(Client(self.running.address)).all_pairs(long_chain(30_000))
        next(rows)
        self.running.stop()
        self.assertRaisesRegex(negpath.UnavailableError, "lost the server", list, rows)

    def test_a_closed_client_says_so(self) -> None:
        with Client(self.running.address) as client:
            graph = client.upload(TRIANGLE)
        self.assertRaisesRegex(negpath.Error, "closed", graph.delete)
