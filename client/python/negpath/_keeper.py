"""Runs a server for as long as its owner lives. usage: _keeper.py DIRECTORY COMMAND...

The owner holds the other end of standard input, so even its SIGKILL shows here, as the end of the
file. The server is then killed and DIRECTORY removed, as it also is if the server ends first. The
server's log goes to standard output.
"""

import os
import shutil
import signal
import subprocess
import sys

_PR_SET_PDEATHSIG = 1


def _die_with_keeper() -> None:
    if sys.platform == "linux":
        import ctypes
        ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, signal.SIGKILL)


def main(directory: str, *command: str) -> None:
    for stop in (signal.SIGTERM, signal.SIGHUP, signal.SIGINT):
        signal.signal(stop, lambda *_: sys.exit())
    try:
        with subprocess.Popen(command, stdin=subprocess.DEVNULL, stderr=subprocess.STDOUT,
                              preexec_fn=_die_with_keeper) as server:
            try:
                # The log must end when the server does.
                for descriptor in (1, 2):
                    os.dup2(os.open(os.devnull, os.O_WRONLY), descriptor)
                signal.signal(signal.SIGCHLD, lambda *_: sys.exit())
                if server.poll() is None:
                    os.read(0, 1)
            finally:
                signal.signal(signal.SIGCHLD, signal.SIG_DFL)
                server.kill()
    except OSError as error:
        print(error)
    finally:
        shutil.rmtree(directory, ignore_errors=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
