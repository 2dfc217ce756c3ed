"""The questions, whose answers must not depend on where they are worked out."""

import csv
import os
import pty
import re
import select
import signal
import subprocess
import unittest
from decimal import Decimal
from pathlib import Path
from typing import Any

from tests.client.command import DEADLINE, SLOW, VALLEY, CommandTest, exact_json, rows
from tests.system.api import PATIENCE
from tests.system.graphs import ShiftedGraph
from tests.system.processes import BIN, run

DATA = Path("../shared/data")


class InProcess(CommandTest):
    def test_prints_distances_in_the_order_and_units_of_the_input(self) -> None:
        self.assertEqual(
            self.negpath("solve", VALLEY, "--source", "depot").stdout,
            "vertex,distance,parent,edge\ndepot,0,,\nbridge,1.2,depot,0\nridge,6.5,depot,1\n"
            "mill,3.4,ridge,4\nlake,4.25,ridge,5\nmarket,5,lake,8\nquarry,inf,,\n")

    def test_a_negative_cycle_is_a_closed_walk_and_status_3(self) -> None:
        for question in (["solve", "--source", "5"], ["cycle"], ["potential"]):
            done = self.negpath(*question, DEADLINE, status=3)
            steps = rows(done)
            self.assertEqual(sorted(step["edge"] for step in steps), ["0", "1", "2", "3"])
            self.assertEqual([step["to"] for step in steps],
                             [step["from"] for step in steps[1:] + steps[:1]])
            self.assertEqual(steps[-1]["total"], "-1")
            self.assertIn("negative cycle of 4 edges", done.stderr)

    def test_says_when_there_is_no_cycle(self) -> None:
        done = self.negpath("cycle", VALLEY)
        self.assertEqual(done.stdout, "from,to,weight,edge,total\n")
        self.assertIn("no negative cycle", done.stderr)

    def test_a_potential_makes_every_edge_non_negative(self) -> None:
        price = {row["vertex"]: Decimal(row["potential"])
                 for row in rows(self.negpath("potential", VALLEY))}
        edges = list(csv.reader(Path(VALLEY).read_text().splitlines()[2:]))
        self.assertGreaterEqual(min(Decimal(w) + price[u] - price[v] for u, v, w in edges), 0)

    def test_parts_come_in_topological_order(self) -> None:
        graph = "u,v,w\nb,c,1\nc,b,1\na,b,1\nc,d,9\n"
        self.assertEqual(self.negpath("components", "-", stdin=graph).stdout,
                         "vertex,part\nb,1\nc,1\na,0\nd,2\n")
        ring = "u,v,w\na,b,0.6\nb,a,1\n"
        parts = rows(self.negpath("decompose", "-", "--diameter", "0.5", stdin=ring))
        self.assertEqual(sorted(row["part"] for row in parts), ["0", "1"])

    def test_distances_pass_both_ends_of_int64(self) -> None:
        low, high = -2**63, 2**63 - 1
        graph = f"p sp 5 4\na 1 2 {low}\na 2 3 {low}\na 1 4 {high}\na 4 5 {high}\n"
        done = self.negpath("solve", "-", "--source", 1, "--output", "json", stdin=graph)
        self.assertEqual([row["distance"] for row in exact_json(done.stdout)["distances"]],
                         [0, low, 2 * low, high, 2 * high])

    def test_a_graph_may_have_one_vertex_or_none(self) -> None:
        self.assertEqual(self.negpath("solve", "-", "--source", 1, stdin="p sp 1 0").stdout,
                         "vertex,distance,parent,edge\n1,0,,\n")
        self.assertEqual(self.negpath("potential", "-", stdin="u,v,w").stdout, "vertex,potential\n")

    def test_names_stay_text_in_every_output(self) -> None:
        graph = 'to,from,km\n"say ""é""\x1b[2J",=1+1,2\n'
        words = ["solve", "-", "--source", "=1+1", "--weight-column", "km", "--output"]
        self.assertEqual([row["vertex"] for row in rows(self.negpath(*words, "csv", stdin=graph))],
                         ["'=1+1", 'say "é"\x1b[2J'])
        result = exact_json(self.negpath(*words, "json", stdin=graph).stdout)
        self.assertEqual(result["distances"][1]["vertex"], 'say "é"\x1b[2J')
        self.assertIn('say "é"\\x1b[2J', self.negpath(*words, "table", stdin=graph).stdout)

    def test_a_file_of_many_blocks_gives_the_same_distances_from_disk_and_from_a_pipe(self) -> None:
        graph = ShiftedGraph(25_000, seed=1)
        text = graph.dimacs.decode()
        for done in (self.negpath("solve", self.file(text), "--source", 7),
                     self.negpath("solve", "-", "--source", 7, stdin=text)):
            self.assertEqual([int(row["distance"]) for row in rows(done)], graph.distances(7))

    def test_stats_name_the_route_and_count_its_work(self) -> None:
        path = self.directory() / "stats.json"
        graph = ShiftedGraph(300, seed=2).dimacs.decode()
        self.negpath("potential", "-", "--algorithm", "paper", "--stats", path, stdin=graph)
        stats = exact_json(path.read_text())
        self.assertEqual(stats["algorithm"], "paper")
        for key in ("load_seconds", "solve_seconds", "certify_seconds", "oracle_calls",
                    "decompositions", "scales", "edge_scans"):
            self.assertGreater(stats[key], 0, key)

    def test_a_simulator_gives_the_same_distances_and_its_own_counts(self) -> None:
        words = ["solve", VALLEY, "--source", "depot"]
        expected = self.local(*words).stdout

        def simulate(count: str, *flags: object) -> Any:
            done = self.negpath(*words, "--stats", "-", "--threads", 1, "--backend", *flags)
            self.assertEqual(done.stdout, expected)
            stats = exact_json(done.stderr)
            self.assertEqual(sum(phase[count] for phase in stats["phases"]), stats[count])
            return stats

        plain = simulate("rounds", "congest")
        skeleton = simulate("rounds", "congest", "--oracle", "skeleton")
        self.assertNotEqual(plain["rounds"], skeleton["rounds"])
        self.assertLessEqual(plain["max_message_bits"], plain["bandwidth_bits"])
        self.assertGreater(plain["bellman_ford_rounds"], 0)
        matrix = simulate("queries", "quantum", "--query-model", "matrix")
        self.assertNotEqual(matrix["whole_graph_queries"],
                            simulate("queries", "quantum")["whole_graph_queries"])

    def test_bad_input_is_status_2_with_its_place_and_cause(self) -> None:
        self.fails('bad.gr: line 2: the weight "x" is not a number',
                   "cycle", self.file("p sp 2 1\na 1 2 x\n", "bad.gr"))
        self.fails("standard input: line 200001: the file ends after 200000 of the 200001 arcs",
                   "cycle", "-", stdin="p sp 2 200001\n" + "a 1 2 3\n" * 200_000)
        self.fails('the source "0" is not a vertex; the vertices are 1 to 5',
                   "solve", DEADLINE, "--source", 0)
        self.fails("cannot open missing.gr: No such file", "cycle", "missing.gr")
        self.fails("cannot read examples: Is a directory", "cycle", "examples")
        self.fails("the file is empty", "cycle", "-")
        self.fails("negative", "decompose", VALLEY, "--diameter", 5)
        self.fails("expected the problem line", "cycle", VALLEY, "--format", "dimacs")

    def test_timeout_ends_a_solve_or_a_wait_for_input(self) -> None:
        self.fails("time limit", "solve", self.hard_graph(), *SLOW, "--timeout", "0.5s", status=1)
        waiting = self.start("cycle", "-", "--timeout", "50ms", stdin=subprocess.PIPE)
        self.assertEqual(waiting.wait(PATIENCE), 1)

    def test_a_terminal_shows_progress_until_ctrl_c(self) -> None:
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        self.addCleanup(os.close, terminal)
        solving = self.start("solve", self.hard_graph(), *SLOW, stderr=terminal)

        def await_text(pattern: bytes) -> None:
            shown = b""
            while not re.search(pattern, shown):
                self.assertTrue(select.select([screen], [], [], PATIENCE)[0], shown)
                shown += os.read(screen, 4096)

        await_text(b" s  ")
        solving.send_signal(signal.SIGINT)
        await_text(rb"\r\x1b\[Knegpath: .*the work was cancelled")
        self.assertEqual(solving.wait(PATIENCE), 1)


class ThroughServer(InProcess):
    def setUp(self) -> None:
        self.use_server()

    def tearDown(self) -> None:
        self.assertEqual(self.listed("graph") + self.listed("job"), [], "left on the server")


@unittest.skipUnless(DATA.is_dir(), f"the public sample graphs are not in {DATA}")
class KnownAnswers(CommandTest):
    def test_real_graphs_give_their_listed_answers_through_the_server(self) -> None:
        self.use_server()
        known = [row for row in csv.DictReader((DATA / "answers.tsv").read_text().splitlines(),
                                               delimiter="\t")
                 if row["file"].endswith((".gr", ".d", ".csv"))]
        self.assertGreater(len(known), 0)
        for row in known:
            with self.subTest(row["file"]):
                graph = DATA / row["file"]
                done = self.negpath(
                    "solve", graph, "--source", row["source"], "--algorithm", "scaledown",
                    "--output", "json", status=3 if row["outcome"] == "cycle" else 0)
                self.local("verify", graph, "-", stdin=done.stdout)
                if row["outcome"] == "distances":
                    finite = [vertex["distance"] for vertex in exact_json(done.stdout)["distances"]
                              if vertex["distance"] != "inf"]
                    self.assertEqual([len(finite), min(finite), sum(finite)],
                                     [Decimal(row[key]) for key in ("reached", "least", "sum")])


class Demo(unittest.TestCase):
    def test_prints_distances_and_a_negative_cycle(self) -> None:
        shown = run("scripts/demo.sh", BIN)
        self.assertRegex(shown, r"\nmarket +5  lake")
        self.assertRegex(shown, r"from +to +weight +edge +total\n(.*\n){3}.* -1\n")
