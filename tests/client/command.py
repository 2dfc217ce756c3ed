"""Runs the negpath command as a user does."""

import csv
import io
import json
import subprocess
from decimal import Decimal
from pathlib import Path
from typing import Any, Sequence

from tests.system.api import PATIENCE
from tests.system.processes import BIN, ENVIRONMENT, Server, SystemTest

NEGPATH = BIN / "negpath"
VALLEY = "examples/valley.csv"
DEADLINE = "examples/deadline.gr"

RATES = "from,to,rate\nUSD,EUR,0.9\nEUR,GBP,0.8\nGBP,USD,1.4\nEUR,USD,1.1\n"
PLAN = "walls - start >= 5\nroof - walls >= 3.5\nroof - start <= 30\nparty - roof >= 0\n"

# On `CommandTest.hard_graph`, this takes far longer than any test waits for it.
SLOW = ("--source", 1, "--algorithm", "bellman-ford", "--threads", 1)

Done = subprocess.CompletedProcess[str]


def rows(done: Done) -> list[dict[str, str]]:
    return list(csv.DictReader(io.StringIO(done.stdout)))


def exact_json(text: str) -> Any:
    return json.loads(text, parse_float=Decimal)


class CommandTest(SystemTest):
    # Added to every command that `negpath` or `start` runs.
    flags: Sequence[object] = ()

    def use_server(self, *flags: object) -> Server:
        server = self.server("--data-dir", self.directory(), *flags)
        self.flags = ("--server", server.address)
        return server

    def local(self, *words: object, stdin: str = "", status: int = 0) -> Done:
        """Runs the command without `flags`, and expects this exit status."""
        done = subprocess.run(
            [NEGPATH, *map(str, words)], input=stdin, capture_output=True, encoding="utf-8",
            timeout=PATIENCE, env=ENVIRONMENT)
        self.assertEqual(done.returncode, status, f"{words}: {done.stderr}")
        return done

    def negpath(self, *words: object, stdin: str = "", status: int = 0) -> Done:
        return self.local(*words, *self.flags, stdin=stdin, status=status)

    def start(self, *words: object, **options: Any) -> "subprocess.Popen[str]":
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
        return self.spawn(NEGPATH, *words, *self.flags, **{**pipes, **options})

    def fails(self, cause: str, *words: object, stdin: str = "", status: int = 2) -> None:
        done = self.negpath(*words, stdin=stdin, status=status)
        self.assertIn(cause, done.stderr)
        self.assertEqual(done.stdout, "")

    def file(self, content: str, name: str = "graph") -> Path:
        path = self.directory() / name
        path.write_text(content, encoding="utf-8")
        return path

    def hard_graph(self) -> Path:
        return self.file(self.local("generate", "mixed", "--vertices", 200_000).stdout)

    def grid(self, vertices: int) -> Path:
        return self.file(self.local("generate", "grid", "--vertices", vertices).stdout)

    def listed(self, kind: str) -> list[dict[str, str]]:
        return rows(self.negpath(kind, "list"))
