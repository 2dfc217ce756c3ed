"""A private negpathd that ends with the program that started it."""

import contextlib
import json
import os
import secrets
import shutil
import subprocess
import sys
import tempfile
import threading
import weakref
from collections.abc import Iterable, Sequence
from pathlib import Path

from negpath._channel import FilePath
from negpath.client import Client
from negpath.errors import LocalServerError
from negpath.questions import Options

_KEEPER = Path(__file__).with_name("_keeper.py")

# Its one user may take any time over a question or a result, and ask more while a result is open.
_UNHURRIED = ["--stall-timeout", "100000h", "--max-job-time", "100000h", "--workers", "16"]


def _find_program(program: FilePath | None) -> str:
    wanted = os.fspath(program or os.environ.get("NEGPATHD") or "negpathd")
    if (found := shutil.which(wanted)) is None:
        raise LocalServerError(
            f"cannot find the program {wanted}: install negpath or build it with `./dev build`, "
            "then put negpathd on PATH or name it in the variable NEGPATHD; or use a Client of a "
            "running server")
    return found


def _await_address(log: Iterable[bytes]) -> str:
    said = []
    for line in log:
        try:
            event = json.loads(line)
            if event["event"] == "listening":
                return str(event["grpc"])
            said.append(event["error"])
        except (ValueError, TypeError, KeyError):
            said.append(line.decode(errors="replace").strip())
    raise LocalServerError(f"negpathd did not start: {' '.join(said) or 'it said nothing'}")


def _stop(keeper: "subprocess.Popen[bytes]", directory: Path, owner: int) -> None:
    if os.getpid() != owner:
        return
    assert keeper.stdin
    # A byte, because a forked child may hold the pipe open.
    with contextlib.suppress(BrokenPipeError), keeper.stdin:
        keeper.stdin.write(b"\n")
    keeper.wait()
    shutil.rmtree(directory, ignore_errors=True)


class LocalServer(Client):
    """Starts a server of its own, and is a client of it.

    The server answers only to a token that no other user can read. It and its data go when this
    object is closed or no longer in use, or when the process ends in any way.

    Args:
        program: The path of negpathd. By default the variable NEGPATHD, or else PATH, gives it.
        flags: More flags for it, such as ["--max-memory", "4GiB"].
        options: For every question that brings none of its own.
    """

    def __init__(self, *, program: FilePath | None = None, flags: Sequence[str] = (),
                 options: Options = Options()) -> None:
        program = _find_program(program)
        token = secrets.token_hex(32)
        self.directory = Path(tempfile.mkdtemp(prefix="negpath-"))
        (self.directory / "tokens").write_text(f"local {token}\n")
        command = [program, *_UNHURRIED, *flags, "--listen", "127.0.0.1:0",
                   "--metrics-listen", "off", "--data-dir", str(self.directory / "data"),
                   "--token-file", str(self.directory / "tokens")]
        # NEGPATH_STORE and its like describe some other server.
        environment = {name: value for name, value in os.environ.items()
                       if not name.startswith("NEGPATH_")}
        # In a session of its own, so that Ctrl-C interrupts a question and spares the server.
        keeper = subprocess.Popen([sys.executable, "-I", "-S", _KEEPER, self.directory, *command],
                                  stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                                  stderr=subprocess.STDOUT, env=environment, start_new_session=True)
        assert keeper.stdout
        try:
            # The server outlives the reader of its log.
            with keeper.stdout as log:
                address = _await_address(log)
            super().__init__(address, token=token, options=options, retry_for=5)
        except BaseException:
            _stop(keeper, self.directory, os.getpid())
            raise
        # Graphs, jobs and results share the connection, and so keep the server too.
        self._stop = weakref.finalize(self._connection, _stop, keeper, self.directory, os.getpid())
        self._keeper = keeper

    @property
    def running(self) -> bool:
        return self._keeper.poll() is None and self.directory.exists()

    def close(self) -> None:
        super().close()
        self._stop()


_shared: dict[int, LocalServer] = {}
_starting = threading.Lock()


def shared_server() -> LocalServer:
    """This process's own server, started at the first call, and again if it was killed."""
    with _starting:
        server = _shared.get(os.getpid())
        if server is None or not server.running:
            server = _shared[os.getpid()] = LocalServer()
        return server
