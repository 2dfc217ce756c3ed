"""Each shape of the chart, installed on a real API server, and its Pods run from the image."""

import json
from pathlib import Path

from tests.deploy.cluster import Cluster
from tests.deploy.container import FROM_DEPOT, VALLEY
from tests.deploy.kubelet import Kubelet
from tests.deploy.support import CHART, POSTGRESQL, self_signed
from tests.system.processes import Postgres, SystemTest, run

EXTRAS = ["--set", "networkPolicy.enabled=true,monitoring.serviceMonitor=true,"
          "monitoring.alerts=true,monitoring.dashboard=true"]
GUARDED = ["--tls-ca", "/client/ca.crt", "--token-file", "/client/token"]


class Shapes(SystemTest):
    def setUp(self) -> None:
        self.cluster = Cluster(self)
        self.cluster.admit_monitoring()
        self.kubelet = Kubelet(self, self.cluster)
        self.client = self.directory()

    def install(self, *options: object) -> None:
        self.cluster.helm("upgrade", "--install", "negpath", CHART, *options)

    def values(self, **values: object) -> list[object]:
        file = self.directory() / "values.json"
        file.write_text(json.dumps(values))
        return ["--values", file]

    def credentials(self) -> dict[str, Path]:
        """The client's files, as a mount that the container's user can read."""
        run("chown", "--recursive", 10001, self.client)
        return {"/client": self.client}

    def test_one_replica_on_a_volume_keeps_its_graphs_and_credentials_over_an_upgrade(self) -> None:
        self.install()
        (self.client / "ca.crt").write_bytes(self.cluster.secret("negpath-tls", "ca.crt"))
        (self.client / "token").write_bytes(self.cluster.secret("negpath-tokens", "client-token"))
        credentials = self.credentials()
        pod = self.kubelet.start("negpath", credentials)
        graph = pod.negpath("graph", "upload", VALLEY, *GUARDED).strip()
        with self.assertRaisesRegex(RuntimeError, "Bearer"):
            pod.negpath("graph", "list", "--tls-ca", "/client/ca.crt")
        self.assertEqual(self.kubelet.stop("negpath", pod), 0)

        self.install(*EXTRAS, *self.values(
            flags={"max-queue": 1_000_000},
            resources={"limits": {"cpu": 1, "memory": "1Gi"}, "requests": {"memory": "1Gi"}}))
        pod = self.kubelet.start("negpath", credentials)
        self.assertEqual(pod.distances(graph, *GUARDED), FROM_DEPOT)
        page = pod.get(9464, "/metrics")[1].splitlines()
        for line in ("negpath_machine_cores 1", f"negpath_max_memory_bytes {1 << 29}",
                     f"negpath_max_cache_bytes {1 << 28}", "negpath_max_queued_jobs 1000000"):
            self.assertIn(line, page)

        self.cluster.helm("uninstall", "negpath")
        self.assertNotIn("deletionTimestamp", self.cluster.get("pvc/negpath")["metadata"])

    def test_replicas_on_postgresql_share_graphs_under_mutual_tls(self) -> None:
        home = self.directory()
        postgres = Postgres(home)
        self.addCleanup(postgres.crash)
        # The containers have no network, so they reach the database through its socket.
        home.chmod(0o755)
        url = postgres.url.replace(str(home), "/run/postgresql")
        certificate, key = self_signed(self.client)
        (self.client / "ca.crt").write_text(certificate.read_text())
        (self.client / "token").write_text("0123456789abcdef")
        for secret in (["tls", "own-tls", f"--cert={certificate}", f"--key={key}"],
                       ["generic", "own-ca", f"--from-file=ca.crt={certificate}"],
                       ["generic", "own-tokens", "--from-literal=tokens=acme 0123456789abcdef"],
                       ["generic", "negpath-database", f"--from-literal=uri={url}"]):
            self.cluster.kubectl("create", "secret", *secret)
        self.install(*POSTGRESQL, *EXTRAS, *self.values(
            tls={"secret": "own-tls", "clientCaSecret": "own-ca"}, tokens={"secret": "own-tokens"},
            store={"postgresql": {"caSecret": "own-ca"}},
            networkPolicy={"database": [{"podSelector": {"matchLabels": {"app": "database"}}}]}))
        self.assertEqual(self.cluster.get("hpa/negpath")["spec"]["minReplicas"], 2)
        self.assertEqual(self.cluster.get("pdb/negpath")["spec"]["maxUnavailable"], 1)

        mounts = {"/run/postgresql": home, **self.credentials()}
        first, second = (self.kubelet.start("negpath", mounts) for _ in range(2))
        mutual = [*GUARDED, "--tls-cert", "/client/tls.crt", "--tls-key", "/client/tls.key"]
        graph = first.negpath("graph", "upload", VALLEY, *mutual).strip()
        with self.assertRaisesRegex(RuntimeError, "cannot reach the server"):
            first.negpath("graph", "list", *GUARDED)
        self.assertEqual(self.kubelet.stop("negpath", first), 0)
        self.assertEqual(second.distances(graph, *mutual), FROM_DEPOT)

    def test_plain_text_is_served_if_it_is_asked_for(self) -> None:
        self.install("--set", "allowInsecure=true,tls.enabled=false,tokens.enabled=false")
        self.assertEqual(self.kubelet.start("negpath", {}).distances(VALLEY), FROM_DEPOT)
