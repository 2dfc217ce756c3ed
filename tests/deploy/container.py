"""Runs the image as its configuration says, on a read-only root and with a loopback of its own.

Buildah unpacks it and Bubblewrap isolates it. Unlike a container runtime they need no cgroups, so
this also works where the caller is in a container itself.
"""

import csv
import json
import os
import signal
from pathlib import Path
from typing import Any, Mapping, Optional, Sequence

from tests.system.api import PATIENCE
from tests.system.processes import SystemTest, run, wait_for

IMAGE = os.environ["TEST_IMAGE"]

VALLEY = "/examples/valley.csv"
FROM_DEPOT = {"depot": "0", "bridge": "1.2", "ridge": "6.5", "mill": "3.4", "lake": "4.25",
              "market": "5", "quarry": "inf"}

GET = """import http.client, sys
connection = http.client.HTTPConnection('127.0.0.1', int(sys.argv[1]))
connection.request('GET', sys.argv[2])
reply = connection.getresponse()
print(reply.status, reply.read().decode(), sep='\\n')"""


def image_config() -> Any:
    return json.loads(run("buildah", "inspect", "--type=image", IMAGE))["Docker"]["config"]


class Container:
    """A negpathd that has begun to listen; else RuntimeError gives its exit status and its log.

    `mounts` maps paths in the container to directories outside it. A volume of the image that is
    not among them gets a new directory. `user` is UID:GID. It all goes when `test` ends.
    """

    def __init__(self, test: SystemTest, arguments: Sequence[str] = (),
                 variables: Optional[Mapping[str, str]] = None,
                 mounts: Optional[Mapping[str, Path]] = None, user: str = "") -> None:
        config = image_config()
        name = run("buildah", "from", "--pull-never", IMAGE).strip()
        test.addCleanup(run, "buildah", "rm", name)
        root = run("buildah", "mount", name).strip()

        self.mounts = {"/examples": Path("examples").resolve(), **(mounts or {})}
        for volume in config["Volumes"].keys() - self.mounts.keys():
            self.mounts[volume] = test.directory() / "volume"
            run("cp", "--archive", root + volume, self.mounts[volume])
        binds: list[object] = []
        for target, source in self.mounts.items():
            Path(root + target).mkdir(parents=True, exist_ok=True)
            binds += ["--bind", source, target]

        uid, gid = (user or config["User"]).split(":")
        self._as_user = [
            "/usr/bin/setpriv", f"--reuid={uid}", f"--regid={gid}", "--clear-groups",
            "--bounding-set=-all", "--no-new-privs", "/usr/bin/env", "-i",
            *config["Env"], *(f"{key}={value}" for key, value in (variables or {}).items())]
        self._log = test.directory() / "log"
        with open(self._log, "w") as log:
            self._process = test.spawn(
                "bwrap", "--ro-bind", root, "/", "--proc", "/proc", "--dev", "/dev", *binds,
                "--unshare-net", "--unshare-pid", "--as-pid-1", "--chdir", "/",
                *self._as_user, *config["Entrypoint"], *arguments, stderr=log)
        wait_for("the container to listen", self._listening, pause=0.1)
        outer = self._process.pid
        self._pid = int(Path(f"/proc/{outer}/task/{outer}/children").read_text())
        # Bubblewrap's end would not end it: by then it may not signal another user's process.
        test.addCleanup(lambda: self._process.poll() is None and self.stop())

    def _listening(self) -> bool:
        if (status := self._process.poll()) is not None:
            raise RuntimeError(f"the container exited with {status}: {self._log.read_text()}")
        return '"event":"listening"' in self._log.read_text()

    def execute(self, *command: object) -> str:
        return run("nsenter", "--target", self._pid, "--mount", "--net", "--pid", "--root", "--wd",
                   *self._as_user, *command)

    def negpath(self, *arguments: object) -> str:
        return self.execute("negpath", *arguments, "--server", "localhost:50051")

    def distances(self, graph: str, *flags: object) -> dict[str, str]:
        rows = self.negpath("solve", graph, "--source", "depot", *flags).splitlines()
        return {row["vertex"]: row["distance"] for row in csv.DictReader(rows)}

    def get(self, port: int, path: str) -> tuple[int, str]:
        """As a kubelet would: from outside the image, and with no credentials."""
        status, body = run("nsenter", "--target", self._pid, "--net",
                           "/usr/bin/python3", "-c", GET, port, path).split("\n", 1)
        return int(status), body

    def stop(self, seconds: float = PATIENCE) -> int:
        os.kill(self._pid, signal.SIGTERM)
        return self._process.wait(seconds)
