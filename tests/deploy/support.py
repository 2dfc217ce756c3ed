"""What the tests of the deployment files share."""

import subprocess
from pathlib import Path
from typing import Any

import yaml

from tests.system.api import PATIENCE
from tests.system.processes import ENVIRONMENT, run

ALERTS = Path("deploy/prometheus/alerts.yml")
CHART = Path("deploy/helm/negpath")
DASHBOARD = Path("deploy/grafana/dashboard.json")
# Helm's options for the shape with many replicas.
POSTGRESQL = ["--values", CHART / "examples/postgresql.yaml"]


def load_yaml(path: Path) -> Any:
    return yaml.safe_load(path.read_text())


def alert_rules() -> list[dict[str, Any]]:
    return [rule for group in load_yaml(ALERTS)["groups"] for rule in group["rules"]]


def attempt(*command: object, text: str = "") -> "subprocess.CompletedProcess[str]":
    """Runs a command that may fail, with `text` as its input."""
    return subprocess.run([str(word) for word in command], input=text, capture_output=True,
                          text=True, timeout=PATIENCE, env=ENVIRONMENT)


def self_signed(directory: Path, days: int = 30) -> tuple[Path, Path]:
    """A certificate for this machine, which is its own authority, and its key."""
    certificate, key = directory / "tls.crt", directory / "tls.key"
    run("openssl", "req", "-x509", "-nodes", "-days", days, "-subj", "/CN=localhost",
        "-addext", "subjectAltName=DNS:localhost,IP:127.0.0.1", "-out", certificate, "-keyout", key)
    return certificate, key
