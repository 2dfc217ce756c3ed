"""Runs each example, and checks what it prints."""

import json
import shutil
import sys
import textwrap
import unittest

from tests.system.processes import SystemTest, run


class PythonExamples(unittest.TestCase):
    maxDiff = None

    def assert_prints(self, example: str, expected: str) -> None:
        self.assertEqual(run(sys.executable, f"examples/{example}"), textwrap.dedent(expected))

    def test_arbitrage_opens_and_closes(self) -> None:
        # 0.92 * 0.862 * 1.265 = 1.0031956, of which three fees of 0.05% leave 1.0016916.
        self.assert_prints("arbitrage.py", """\
            09:00:01 no arbitrage
            09:00:02 at a fee of 0%, EUR > GBP > USD > EUR turns 1 into 1.003196
            09:00:02 at a fee of 0.05%, EUR > GBP > USD > EUR turns 1 into 1.001692
            09:00:02 at a fee of 0.2%, nothing is left
            09:00:03 no arbitrage
            """)

    def test_schedule_gives_windows_and_then_a_conflict(self) -> None:
        self.assert_prints("schedule.py", """\
            job       earliest  latest  slack
            dig              0       2      2
            start            0       0      0
            pour             3       5      2
            frame           10      12      2
            roof            16      18      2
            wire            16      20      4
            plaster         20      22      2
            handover        25      27      2
            critical path: start > dig > pour > frame > roof > plaster > handover

            The changed plan is 3 days short. These lines conflict:
               9: plaster - roof >= 4
              11: handover - plaster >= 5
              12: handover - start <= 27
              13: roof - start >= 21
            """)

    def test_ev_routing_avoids_the_ridge_when_the_charge_is_low(self) -> None:
        self.assert_prints("ev_routing.py", """\
            least energy: 'depot' -> 'ridge' -> 'lake' -> 'market' (total 5)

            leaving with 10 kWh:
              depot > ridge, 3.5 kWh left
              ridge > lake, 5.75 kWh left
              lake > market, 5 kWh left

            leaving with 6 kWh:
              depot > bridge, 4.8 kWh left
              bridge > mill, 2.4 kWh left
              mill > lake, 0.9 kWh left
              lake > market, 0.15 kWh left

            leaving with 5 kWh:
              the market is out of range
            """)


@unittest.skipUnless(shutil.which("grpcurl"), "grpcurl is not on PATH; conda-forge has it")
class Grpcurl(SystemTest):
    def test_it_finds_a_path_and_a_cycle(self) -> None:
        said = run("examples/grpcurl.sh", self.server("--data-dir", self.directory()).address)
        replies = json.loads("[" + said.replace("}\n{", "},{") + "]")
        path, cycle = (outcome for reply in replies
                       for outcome in reply["chunk"].get("outcomes", []))
        self.assertEqual((path["kind"], path["path"]["weights"]), ("KIND_PATH", ["4", "-1.5"]))
        self.assertEqual((cycle["kind"], sorted(cycle["cycle"]["from"])),
                         ("KIND_NEGATIVE_CYCLE", ["a", "b", "c"]))
