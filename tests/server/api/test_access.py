"""TLS, client certificates, tokens and tenants."""

import secrets
from typing import Optional

import grpc
from negpath.v1 import service_pb2

from tests.server.api.support import TRIANGLE, ApiTest, Client, events, http_get, paths_from
from tests.system.api import Code
from tests.system.processes import Server, run


class Access(ApiTest):
    def setUp(self) -> None:
        super().setUp()
        self.files = self.directory()
        self.make_certificate("server")
        self.tls = ["--tls-cert", self.files / "server.pem", "--tls-key", self.files / "server.key"]
        self.tokens = {tenant: secrets.token_hex(16) for tenant in ("acme", "zenith")}
        self.token_file = self.files / "tokens"
        self.token_file.write_text(
            "# tenant token\n\n" + "".join(f"{t} {token}\r\n" for t, token in self.tokens.items()))

    def make_certificate(self, name: str, issuer: Optional[str] = None) -> None:
        signing = ["-CA", self.files / f"{issuer}.pem", "-CAkey", self.files / f"{issuer}.key"]
        run("openssl", "req", "-x509", "-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:P-256",
            "-nodes", "-subj", f"/CN={name}", "-addext", "subjectAltName=IP:127.0.0.1",
            "-keyout", self.files / f"{name}.key", "-out", self.files / f"{name}.pem",
            *(signing if issuer else []))

    def secure(self, server: Server, token: str = "", certificate: str = "") -> Client:
        own = [f"{certificate}.key", f"{certificate}.pem"] if certificate else []
        credentials = grpc.ssl_channel_credentials(
            *((self.files / name).read_bytes() for name in ["server.pem", *own]))
        if token:
            credentials = grpc.composite_channel_credentials(
                credentials, grpc.access_token_call_credentials(token))
        return self.client(server, credentials)

    def test_every_method_refuses_a_missing_or_wrong_token_and_no_token_is_logged(self) -> None:
        server, _ = self.start(*self.tls, "--token-file", self.token_file)
        wrong = self.tokens["acme"][:-1] + "x"
        for client in (self.secure(server), self.secure(server, wrong)):
            self.assertTrue(client.serving())
            for method in service_pb2.DESCRIPTOR.services_by_name["NegpathService"].methods:
                with self.subTest(method.name), self.refused(Code.UNAUTHENTICATED):
                    if method.name == "WriteUpload":
                        client.write([{}])
                    else:
                        list(client.call(method.name))
        self.assertEqual(self.secure(server, self.tokens["acme"]).names("graphs"), [])
        server.stop()
        self.assertEqual(events(server, "call")[-1]["tenant"], "acme")
        self.assertNotIn(wrong[:8], "".join(server.log))

    def test_no_request_is_decoded_before_its_token_is_accepted(self) -> None:
        server, _ = self.start(*self.tls, "--token-file", self.token_file)
        stranger, tenant = self.secure(server), self.secure(server, self.tokens["acme"])
        for method in service_pb2.DESCRIPTOR.services_by_name["NegpathService"].methods:
            path = f"/negpath.v1.NegpathService/{method.name}"
            for client, code in ((stranger, Code.UNAUTHENTICATED), (tenant, Code.INVALID_ARGUMENT)):
                with self.subTest(method.name), self.refused(code):
                    list(client.channel.unary_stream(path)(b"\xff is no message"))

    def test_a_tenant_cannot_tell_anothers_ids_from_unknown_ones(self) -> None:
        server, _ = self.start(*self.tls, "--token-file", self.token_file)
        acme, zenith = (self.secure(server, token) for token in self.tokens.values())
        graph, upload = acme.upload(TRIANGLE), acme.create_upload("same id")
        job = acme.create_job(graph, paths_from("a"))
        acme.write([{"name": upload, "data": TRIANGLE}])

        by_name = {"GetGraph": graph, "DeleteGraph": graph, "GetUpload": upload,
                   "DeleteUpload": upload, "GetJob": job, "WatchJob": job, "ReadJobResult": job,
                   "CancelJob": job, "DeleteJob": job}
        for method, name in by_name.items():
            with self.subTest(method), self.refused(Code.NOT_FOUND):
                list(zenith.call(method, name=name))
        for attempt in (lambda: zenith.outcome(graph=graph, question=paths_from("a")),
                        lambda: zenith.create_job(graph, paths_from("a")),
                        lambda: zenith.write([{"name": upload, "data": b"x"}]),
                        lambda: zenith.finish_upload(upload)):
            with self.refused(Code.NOT_FOUND):
                attempt()
        self.assertEqual(zenith.names("graphs") + zenith.names("jobs"), [])
        self.assertNotEqual(zenith.create_upload("same id"), upload)
        self.assertEqual(acme.result(job), [0, 4, 1])

    def test_mutual_tls_admits_only_its_authoritys_clients_and_leaves_probes_open(self) -> None:
        self.make_certificate("authority")
        self.make_certificate("friend", issuer="authority")
        self.make_certificate("stranger")
        server, plain = self.start(*self.tls, "--tls-client-ca", self.files / "authority.pem")
        self.assertEqual(self.secure(server, certificate="friend").names("graphs"), [])
        for client in (plain, self.secure(server), self.secure(server, certificate="stranger")):
            with self.refused(Code.UNAVAILABLE):
                client.names("graphs")
        for path in ("/livez", "/readyz"):
            self.assertEqual(http_get(server.metrics_address, path)[0], 200)

    def test_a_faulty_guard_stops_the_start_and_no_secret_is_repeated(self) -> None:
        self.make_certificate("other")
        secret = self.tokens["acme"]
        cert, key = self.tls[:2], self.tls[2:]
        for cause, flags in [
            ("both --tls-cert and --tls-key", cert),
            ("both --tls-cert and --tls-key", ["--tls-client-ca", self.files / "other.pem"]),
            ("not the key of", [*cert, "--tls-key", self.files / "other.key"]),
            ("no PEM certificate", ["--tls-cert", self.token_file, *key]),
            ("cannot open", ["--token-file", secret]),
            ("postgresql://", ["--store", f"mysql://user:{secret}@/negpath"]),
            ("unknown flag", [f"--stor=postgresql://user:{secret}@/negpath"]),
        ]:
            with self.subTest(cause):
                self.assertNotIn(secret, self.fails_to_start(2, cause, *flags))
        for cause, text in [("line 1", secret), ("line 2", f"a {secret}\nb {secret}"),
                            ("at least 16", "acme short"), ("no token", "# nobody\n")]:
            self.token_file.write_text(text)
            with self.subTest(cause):
                message = self.fails_to_start(2, cause, "--token-file", self.token_file)
                self.assertNotIn(secret, message)

    def test_listening_beyond_loopback_needs_a_guard_or_the_flag(self) -> None:
        # The bad store, which is checked next, makes sure that the port is never opened.
        exposed = ["--listen", "0.0.0.0:0", "--store", "none"]
        self.fails_to_start(2, "--allow-insecure", *exposed)
        self.fails_to_start(2, "--allow-insecure", *exposed, "--token-file", self.token_file)
        self.fails_to_start(2, "--store must", *exposed, "--allow-insecure")
        self.fails_to_start(2, "--store must", *exposed, *self.tls, "--token-file", self.token_file)
