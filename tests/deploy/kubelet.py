"""Stands in for a node: runs the image as a Pod that the API server has admitted says to."""

import os
from pathlib import Path
from typing import Any, Mapping

from tests.deploy.cluster import Cluster
from tests.deploy.container import Container
from tests.system.processes import SystemTest


class Kubelet:
    def __init__(self, test: SystemTest, cluster: Cluster) -> None:
        self._test = test
        self._cluster = cluster
        self._claims: dict[str, Path] = {}

    def start(self, deployment: str, mounts: Mapping[str, Path]) -> Container:
        """Starts a replica, with some further mounts, and sees that its probes pass."""
        template = self._cluster.get(f"deployment/{deployment}")["spec"]["template"]
        template["metadata"]["generateName"] = f"{deployment}-"
        pod = self._cluster.create({"apiVersion": "v1", "kind": "Pod", **template})["spec"]
        (spec,) = pod["containers"]
        identity = pod["securityContext"]
        volumes = {volume["name"]: self._volume(volume, identity["fsGroup"])
                   for volume in pod["volumes"]}
        container = Container(
            self._test, spec["args"],
            variables={entry["name"]: self._value(entry) for entry in spec.get("env", [])},
            mounts={"/sys/fs/cgroup": self._cgroup(spec["resources"]["limits"]), **mounts,
                    **{use["mountPath"]: volumes[use["name"]] for use in spec["volumeMounts"]}},
            user=f"{identity['runAsUser']}:{identity['runAsGroup']}")
        self._test.assertTrue(spec["securityContext"]["readOnlyRootFilesystem"])
        ports = {port["name"]: port["containerPort"] for port in spec["ports"]}
        for probe in ("startupProbe", "livenessProbe", "readinessProbe"):
            request = spec[probe]["httpGet"]
            self._test.assertEqual(container.get(ports[request["port"]], request["path"])[0], 200)
        return container

    def stop(self, deployment: str, container: Container) -> int:
        pod = self._cluster.get(f"deployment/{deployment}")["spec"]["template"]["spec"]
        if lifecycle := pod["containers"][0].get("lifecycle"):
            container.execute(*lifecycle["preStop"]["exec"]["command"])
        return container.stop(pod["terminationGracePeriodSeconds"])

    def _value(self, variable: Any) -> str:
        if "value" in variable:
            return str(variable["value"])
        return self._cluster.secret(**variable["valueFrom"]["secretKeyRef"]).decode()

    def _volume(self, volume: Any, group: int) -> Path:
        """Owned by root and open to the Pod's group alone."""
        directory = self._test.directory()
        os.chown(directory, 0, group)
        directory.chmod(0o2770)
        if claim := volume.get("persistentVolumeClaim"):
            self._cluster.get(f"pvc/{claim['claimName']}")
            return self._claims.setdefault(claim["claimName"], directory)
        secret = volume.get("secret", {})
        for item in secret.get("items", []):
            file = directory / item["path"]
            file.write_bytes(self._cluster.secret(secret["secretName"], item["key"]))
            file.chmod(secret["defaultMode"])
        return directory

    def _cgroup(self, limits: dict[str, str]) -> Path:
        """The files in which cgroup v2 shows whole cores and GiB. Nothing enforces them."""
        directory = self._test.directory()
        directory.chmod(0o755)
        (directory / "cpu.max").write_text(f"{int(limits['cpu']) * 100_000} 100000\n")
        (directory / "memory.max").write_text(f"{int(limits['memory'].removesuffix('Gi')) << 30}\n")
        return directory
