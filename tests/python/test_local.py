"""The private server: who can use it, and that nothing of it is left behind."""

import contextlib
import os
import signal
import subprocess
import sys
import threading
from pathlib import Path
from unittest import mock

import negpath

from tests.python.support import TRIANGLE, python
from tests.system.processes import SystemTest, wait_for

# Uses the server that starts on demand, whose directory is then the only one in argv[1].
USER = """
import os, sys, tempfile, negpath
tempfile.tempdir = sys.argv[1]
def ask():
    print(negpath.single_source_bellman_ford([(0, 1, -2)], 0)[0][1], flush=True)
ask()
"""

INTERRUPTED = """
import signal, time
signal.signal(signal.SIGINT, signal.default_int_handler)
try:
    print("ready", flush=True)
    while True:
        time.sleep(0.01)
except KeyboardInterrupt:
    ask()
input()
"""

FORK = """
inherited = negpath.local.shared_server()
if os.fork() == 0:
    for attempt in (lambda: inherited.potential([]), ask):
        try:
            attempt()
        except negpath.Error as error:
            print(error, flush=True)
    inherited.close()
    sys.exit()
os.wait()
print(inherited.distances([(0, 1, -2)], 0)[1])
"""


def processes_in(directory: Path) -> list[int]:
    """Those whose arguments name something inside it: a server and its keeper."""
    found = []
    for arguments in Path("/proc").glob("[0-9]*/cmdline"):
        with contextlib.suppress(OSError):
            if f"{directory}/".encode() in arguments.read_bytes():
                found.append(int(arguments.parent.name))
    return found


class PrivateServer(SystemTest):
    def setUp(self) -> None:
        self.home = self.directory()
        self.junk = self.directory() / "junk"
        self.junk.touch(0o755)
        self.enterContext(mock.patch("tempfile.tempdir", str(self.home)))

    def assert_nothing_is_left(self) -> None:
        self.assertEqual((processes_in(self.home), list(self.home.iterdir())), ([], []))

    def test_it_refuses_others_and_hides_its_files(self) -> None:
        with negpath.LocalServer() as server, negpath.Client(server.address) as other:
            self.assertEqual(server.distances(TRIANGLE, "a")["c"], 1)
            self.assertRaises(negpath.AuthenticationError, other.distances, TRIANGLE, "a")
            self.assertEqual(server.directory.stat().st_mode & 0o777, 0o700)
            self.assertEqual(len(processes_in(self.home)), 2)
        self.assert_nothing_is_left()

    def test_it_goes_when_it_is_dropped_but_not_while_its_graph_is_in_use(self) -> None:
        graph = negpath.LocalServer().upload(TRIANGLE)
        self.assertEqual(graph.at(1).edge_count, 3)
        del graph
        self.assert_nothing_is_left()

    def test_it_outlives_the_thread_that_started_it(self) -> None:
        started = []
        thread = threading.Thread(target=lambda: started.append(negpath.LocalServer()))
        thread.start()
        thread.join()
        with started[0] as server:
            self.assertEqual(server.distances(TRIANGLE, "a")["c"], 1)

    def test_it_starts_once_on_demand_and_goes_at_exit(self) -> None:
        said = python(USER + "ask(); print(len(os.listdir(sys.argv[1])))", self.home)
        self.assertEqual(said.split(), ["-2", "-2", "1"])
        self.assert_nothing_is_left()

    def test_it_survives_ctrl_c_and_goes_when_its_owner_is_killed(self) -> None:
        owner = self.spawn(sys.executable, "-c", USER + INTERRUPTED, self.home,
                           stdin=subprocess.PIPE, stdout=subprocess.PIPE, start_new_session=True)
        self.assertEqual([owner.stdout.readline() for _ in range(2)], ["-2\n", "ready\n"])
        os.killpg(owner.pid, signal.SIGINT)
        self.assertEqual(owner.stdout.readline(), "-2\n")
        owner.kill()
        wait_for("the server to go", lambda: not processes_in(self.home))
        self.assert_nothing_is_left()

    def test_one_that_was_started_on_demand_and_killed_is_replaced(self) -> None:
        owner = self.spawn(sys.executable, "-c", USER + "input(); ask()", self.home,
                           stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.assertEqual(owner.stdout.readline(), "-2\n")
        (server,) = (pid for pid in processes_in(self.home) if os.getpgid(pid) != pid)
        os.kill(server, signal.SIGKILL)
        wait_for("the keeper to go", lambda: not processes_in(self.home))
        self.assertEqual(owner.communicate("\n")[0], "-2\n")
        self.assert_nothing_is_left()

    def test_a_forked_child_neither_hangs_nor_disturbs_its_parent(self) -> None:
        said = python(USER + FORK, self.home).splitlines()
        self.assertRegex(said[1], "does not survive fork")
        # Only some versions of gRPC can open another channel there.
        self.assertRegex(said[2], "^-2$|does not survive fork")
        self.assertEqual(said[3:], ["-2"])
        self.assert_nothing_is_left()

    def test_the_settings_of_another_server_do_not_reach_it(self) -> None:
        with mock.patch.dict(os.environ, NEGPATH_STORE="nonsense"), negpath.LocalServer() as server:
            self.assertEqual(server.distances(TRIANGLE, "a")["c"], 1)

    def test_a_failure_to_start_names_its_cause(self) -> None:
        for settings, cause in [({"program": self.home / "absent"}, "cannot find.*NEGPATHD"),
                                ({"program": self.junk}, "Exec format error"),
                                ({"flags": ["--threads", "many"]}, "--threads: expected"),
                                ({"flags": ["--tls-key", "x"]}, "start: TLS needs both")]:
            with self.subTest(cause), self.assertRaisesRegex(negpath.LocalServerError, cause):
                negpath.LocalServer(**settings)
            self.assert_nothing_is_left()
