"""A real Kubernetes API server on loopback, with no nodes and no controllers."""

import base64
import json
import secrets
import socket
import subprocess
from typing import Any

from tests.deploy.support import attempt, self_signed
from tests.system.processes import SystemTest, run, wait_for


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return int(listener.getsockname()[1])


class Cluster:
    """It ends with `test`. Its namespace `default` enforces the restricted Pod Security level."""

    def __init__(self, test: SystemTest) -> None:
        self._home = home = test.directory()
        certificate, key = self_signed(home)
        token, port = secrets.token_hex(16), free_port()
        (home / "tokens").write_text(f"{token},admin,admin,system:masters\n")
        etcd, peers = (f"http://127.0.0.1:{free_port()}" for _ in range(2))
        with open(home / "log", "w") as log:
            quiet = {"stdout": log, "stderr": subprocess.STDOUT}
            test.spawn("etcd", f"--data-dir={home}/etcd", f"--listen-client-urls={etcd}",
                       f"--advertise-client-urls={etcd}", f"--listen-peer-urls={peers}", **quiet)
            server = test.spawn(
                "kube-apiserver", f"--etcd-servers={etcd}", f"--secure-port={port}",
                "--bind-address=127.0.0.1", "--advertise-address=127.0.0.1",
                "--endpoint-reconciler-type=none", "--service-cluster-ip-range=10.96.0.0/24",
                f"--tls-cert-file={certificate}", f"--tls-private-key-file={key}",
                f"--token-auth-file={home}/tokens", "--authorization-mode=RBAC",
                "--service-account-issuer=test", f"--service-account-key-file={key}",
                f"--service-account-signing-key-file={key}", **quiet)
        (home / "config").touch(0o600)
        self.kubectl("config", "set-cluster", "test", f"--server=https://127.0.0.1:{port}",
                     f"--certificate-authority={certificate}")
        self.kubectl("config", "set-credentials", "test", f"--token={token}")
        self.kubectl("config", "set-context", "test", "--cluster=test", "--user=test")
        self.kubectl("config", "use-context", "test")

        def ready() -> bool:
            test.assertIsNone(server.poll(), (home / "log").read_text()[-2000:])
            return attempt(*self._kubectl(), "get", "namespace", "default").returncode == 0

        wait_for("the API server", ready, pause=1)
        self.kubectl("label", "namespace/default", "pod-security.kubernetes.io/enforce=restricted")

    def _kubectl(self) -> list[str]:
        return ["kubectl", f"--kubeconfig={self._home}/config", f"--cache-dir={self._home}/cache"]

    def kubectl(self, *arguments: object) -> str:
        return run(*self._kubectl(), *arguments)

    def helm(self, *arguments: object) -> str:
        return run("helm", f"--kubeconfig={self._home}/config", *arguments)

    def get(self, name: str) -> Any:
        return json.loads(self.kubectl("get", name, "--output=json"))

    def create(self, item: dict[str, Any]) -> Any:
        (self._home / "item.json").write_text(json.dumps(item))
        return json.loads(self.kubectl("create", "--output=json", "-f", self._home / "item.json"))

    def secret(self, name: str, key: str) -> bytes:
        return base64.b64decode(self.get(f"secret/{name}")["data"][key])

    def admit_monitoring(self) -> None:
        """Declares the Prometheus Operator's two kinds, without its schemas."""
        for kind in ("ServiceMonitor", "PrometheusRule"):
            plural, group = f"{kind.lower()}s", "monitoring.coreos.com"
            schema = {"type": "object", "x-kubernetes-preserve-unknown-fields": True}
            self.create({
                "apiVersion": "apiextensions.k8s.io/v1", "kind": "CustomResourceDefinition",
                "metadata": {"name": f"{plural}.{group}"},
                "spec": {"group": group, "scope": "Namespaced",
                         "names": {"kind": kind, "plural": plural},
                         "versions": [{"name": "v1", "served": True, "storage": True,
                                       "schema": {"openAPIV3Schema": schema}}]}})
        self.kubectl("wait", "--for=condition=Established", "crd", "--all")
