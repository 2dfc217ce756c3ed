"""Paths, cycles and schedules as a shell user asks for them, in process and through a server."""

import csv
import io
import os
import pty
import re
import select
import shutil
import signal
import subprocess
import unittest
from xml.etree import ElementTree

from tests.client.command import DEADLINE, PLAN, RATES, VALLEY, CommandTest, exact_json, rows
from tests.system.api import PATIENCE
from tests.system.processes import run

# Only s and x reach the negative cycle a, b.
TRAP = "from,to,weight\ns,a,1\na,b,-3\nb,a,2\nb,t,50\ns,u,4\nx,s,1\nu,t,2\n"


class Questions(CommandTest):
    def solve(self, graph: str, flags: str, status: int = 0) -> "subprocess.CompletedProcess[str]":
        return self.negpath("solve", "-", *flags.split(), stdin=graph, status=status)

    def test_a_target_gives_the_path_edge_by_edge(self) -> None:
        self.assertEqual(
            self.negpath("solve", VALLEY, "--source", "depot", "--target", "market").stdout,
            "from,to,weight,edge,total\n"
            "depot,ridge,6.5,1,6.5\nridge,lake,-2.25,5,4.25\nlake,market,0.75,8,5\n")

    def test_no_path_is_status_4_unless_another_outcome_is_a_cycle(self) -> None:
        done = self.solve(TRAP, "--source u --target s", status=4)
        self.assertEqual(done.stdout, "from,to,weight,edge,total\n")
        self.assertEqual(done.stderr, 'negpath: there is no path from "u" to "s"\n')
        self.solve(TRAP, "--source a --source u --target s", status=3)

    def test_a_path_of_no_edges_is_an_answer(self) -> None:
        done = self.solve(TRAP, "--source u --target u --output table")
        self.assertEqual((done.stdout, done.stderr),
                         ("", 'negpath: the path from "u" to "u" has no edges\n'))

    def test_several_targets_and_sources_are_told_apart_by_their_columns(self) -> None:
        chain = "u,v,w\na,b,1\nb,c,-2\n"
        self.assertEqual(self.solve(chain, "--source a --target c --target b").stdout,
                         "target,from,to,weight,edge,total\n"
                         "c,a,b,1,0,1\nc,b,c,-2,1,-1\nb,a,b,1,0,1\n")
        self.assertEqual(self.solve(chain, "--source b --source a --target c").stdout,
                         "source,from,to,weight,edge,total\n"
                         "b,b,c,-2,1,-2\na,a,b,1,0,1\na,b,c,-2,1,-1\n")

    def test_a_cycle_spoils_only_the_sources_that_reach_it(self) -> None:
        done = self.solve(TRAP, "--all-pairs", status=3)
        self.assertEqual([(row["source"], row["vertex"], row["distance"]) for row in rows(done)
                          if row["distance"] != "inf"],
                         [("t", "t", "0"), ("u", "t", "2"), ("u", "u", "0")])
        self.assertEqual([line.split('"')[1] for line in done.stderr.splitlines()], list("sabx"))
        self.assertEqual(self.solve(TRAP, "--source s --source x", status=3).stdout,
                         "source,vertex,distance,parent,edge\n")

    def test_sources_come_from_a_file_as_people_save_it(self) -> None:
        expected = self.negpath("solve", VALLEY, "--source", "mill", "--source", "lake").stdout
        self.assertEqual(self.negpath("solve", VALLEY, "--sources", "-",
                                      stdin="\ufeffmill \r\n\r\nlake").stdout, expected)
        wide = self.directory() / "sources"
        wide.write_text("lake\r\nmill\r\n", encoding="utf-16")
        self.assertEqual(
            {row["source"] for row in rows(self.negpath("solve", VALLEY, "--sources", wide))},
            {"lake", "mill"})
        self.fails("names no vertex", "solve", VALLEY, "--sources", self.file("\n"))
        self.fails('"mill"', "solve", VALLEY, "--sources", self.file("lake\nmil\n"))

    def test_a_name_is_taken_whole(self) -> None:
        done = self.negpath("solve", "--source", "[a,b]", "-", "--target", "-1",
                            stdin='u,v,w\n"[a,b]",-1,3\n')
        self.assertEqual(rows(done)[0]["total"], "3")

    def test_reverse_longest_and_max_hops_change_the_question(self) -> None:
        graph = "u,v,w\na,b,1\nb,c,1\na,c,5\nd,a,1\n"
        for flags, distances in {"--source c --reverse": "2 1 0 3",
                                 "--source a --longest": "0 1 5 -inf",
                                 "--source a --max-hops 1": "0 1 5 inf"}.items():
            self.assertEqual([row["distance"] for row in rows(self.solve(graph, flags))],
                             distances.split())
        self.assertIn("a positive cycle of 1 edge",
                      self.solve("u,v,w\na,a,2\n", "--source a --longest", status=3).stderr)

    def test_minus_infinity_answers_despite_a_cycle(self) -> None:
        flags = "--source s --on-cycle minus-infinity"
        self.assertEqual([row["distance"] for row in rows(self.solve(TRAP, flags))],
                         ["0", "-inf", "-inf", "-inf", "4", "inf"])
        done = self.solve(TRAP, f"{flags} --target t", status=3)
        self.assertEqual(sorted(row["edge"] for row in rows(done)), ["1", "2"])

    def test_a_battery_shows_the_charge(self) -> None:
        hill = "u,v,w\ns,a,-5\na,t,12\ns,t,9\n"
        self.assertEqual(self.solve(hill, "--source s --target t --battery 10").stdout,
                         "from,to,weight,edge,total,charge\ns,t,9,2,9,1\n")
        done = self.solve(hill, "--source s --battery 10 --charge 2.5")
        self.assertEqual([row["charge"] for row in rows(done)], ["2.5", "7.5", ""])
        self.assertIn("battery", self.solve(hill, "--source s --target t --battery 8", 4).stderr)

    def test_the_best_cycle_comes_with_its_mean_and_is_status_3_only_if_negative(self) -> None:
        for graph, status, said in (
                ("a,b,1\nb,c,1\nc,a,-4\nc,c,0\n", 3, "a mean of -2/3"),
                ("a,b,1\nb,a,2\nb,b,1.6\n", 0, "a mean of 1.5"),
                # Rounded up, these weigh more than 0.
                ("a,b,1000.00000000000000001\nb,a,-1000.00000000000000005\n", 3,
                 "a total of -0.00000000000000004 and a mean of about -2e-17"),
                ("a,b,-1\n", 0, "the graph has no cycle")):
            done = self.negpath("cycle", "-", "--best", stdin=f"u,v,w\n{graph}", status=status)
            self.assertIn(said, done.stderr)

    def test_counted_cycles_are_numbered(self) -> None:
        done = self.negpath("cycle", "-", "--count", 3, stdin="u,v,w\na,a,-1\nb,b,-2\n", status=3)
        self.assertEqual([row["cycle"] for row in rows(done)], ["0", "1"])
        self.assertEqual(sorted(row["total"] for row in rows(done)), ["-1", "-2"])
        self.assertIn("the rest of the graph has no negative cycle", done.stderr)

    def test_an_arbitrage_prints_its_rates_and_their_product(self) -> None:
        words = ["cycle", "-", "--weights", "rate"]
        done = self.negpath(*words, stdin=RATES, status=3)
        self.assertEqual(sorted(row["weight"] for row in rows(done)), ["0.8", "0.9", "1.4"])
        self.assertEqual(rows(done)[-1]["total"], "1.008")
        self.assertIn("an arbitrage cycle of 3 trades, with a product of 1.008", done.stderr)
        self.assertIn("rounded up to 12 decimal places", done.stderr)
        self.assertRegex(self.negpath(*words, "--output", "table", stdin=RATES, status=3).stdout,
                         "^from +to +rate +edge +product\n")
        self.assertIn("no arbitrage cycle after a fee of 1%",
                      self.negpath(*words, "--fee", "1%", stdin=RATES).stderr)

    def test_a_best_cycle_is_an_arbitrage_by_its_exact_product(self) -> None:
        for rate, status in (("0.50000000000000001", 3), ("0.5", 0)):
            self.negpath("cycle", "-", "--weights", "rate", "--best", status=status,
                         stdin=f"u,v,w\na,b,2\nb,a,{rate}\n")

    def test_a_table_shows_the_rate_that_a_distance_stands_for(self) -> None:
        done = self.solve("u,v,w\na,b,0.9\nb,c,150\nx,a,1\n",
                          "--source a --weights rate --output table")
        self.assertEqual([line.split()[-1] for line in done.stdout.splitlines()],
                         ["rate", "1", "0.9", "135", "inf"])

    def test_suggests_the_name_that_spells_a_number_otherwise(self) -> None:
        self.assertIn('did you mean "1.000e+00"?',
                      self.solve("u,v,w\n0.000e+00,1.000e+00,2\n", "--source 1", 2).stderr)

    def test_a_schedule_has_earliest_latest_and_slack(self) -> None:
        done = self.negpath("schedule", "-", "--zero", "start", stdin=PLAN)
        heading, *times = done.stdout.splitlines()
        self.assertEqual(heading, "vertex,earliest,latest,slack")
        self.assertCountEqual(
            times, ["start,0,0,0", "walls,5,26.5,21.5", "roof,8.5,30,21.5", "party,8.5,inf,inf"])

    def test_a_conflict_comes_back_as_the_users_own_lines(self) -> None:
        done = self.negpath("schedule", "-", "--zero", "start", status=3,
                            stdin=PLAN + "roof - start  <= 8\n")
        self.assertEqual(sorted((row["line"], row["constraint"]) for row in rows(done)),
                         [("1", "walls - start >= 5"), ("2", "roof - walls >= 3.5"),
                          ("5", "roof - start  <= 8")])
        self.assertIn("the constraints on lines 1, 2, 5 conflict", done.stderr)

    def test_an_undirected_negative_edge_is_explained(self) -> None:
        done = self.negpath("cycle", "-", "--undirected", stdin="u,v,w\na,b,2\nb,c,-1\n", status=3)
        self.assertEqual([row["edge"] for row in rows(done)], ["1", "1"])
        self.assertIn("a negative edge is a cycle of two edges", done.stderr)

    def test_each_flag_for_reading_reaches_the_reader(self) -> None:
        for flags, text, total in (
                ("--transpose", b"u,v,w\nb,a,2\n", "2"),
                ("--default-weight -1", b"u,v\na,b\n", "-1"),
                ("--header no", b"from,to,3\na,b,4\n", "4"),
                ("--delimiter |", b"u|v|w\na|b|5\n", "5"),
                ("--decimal-mark ,", b"u;v;w\na;b;1,234\n", "1.234"),
                ("--encoding utf-16be", "u,v,w\na,b,6\n".encode("utf-16-be"), "6"),
                ("--format edge-list", b"a b 7\n", "7"),
                ("--from-column x --to-column y --weight-column z", b"z,y,x\n8,b,a\n", "8")):
            with self.subTest(flags):
                path = self.directory() / "graph"
                path.write_bytes(text)
                done = self.negpath("solve", path, "--source", "a", "--target", "b", *flags.split())
                self.assertEqual(rows(done)[-1]["total"], total)
        self.assertIn("to 3 decimal places", self.negpath(
            "cycle", "-", "--weights", "rate", "--precision", 3, stdin="u,v,w\na,b,2\n").stderr)

    def test_graph_show_says_how_a_file_was_understood(self) -> None:
        text = "Source;Target;Cost\na;b;1,5\nb;c;inf\n"
        done = self.negpath("graph", "show", "-", "--output", "json", stdin=text)
        shown = exact_json(done.stdout)
        self.assertEqual([shown[key] for key in ("vertices", "edges", "format")], [3, 1, "csv"])
        self.assertIn("Cost", shown["weight_column"])
        self.assertRegex(done.stderr, "^negpath: warning: .*infinite")
        self.assertEqual(self.negpath("components", "-", stdin=text).stderr, done.stderr)

    def test_dot_marks_the_answer_over_the_whole_graph(self) -> None:
        drawing = self.solve(TRAP, "--source s --output dot", status=3).stdout
        colours = dict(re.findall(r"(\w -> \w) .* color=(\w+)", drawing.replace('"', "")))
        self.assertEqual(len(colours), 7)
        self.assertEqual([colours[edge] for edge in ("a -> b", "b -> a", "s -> a", "u -> t")],
                         ["red", "red", "blue", "gray60"])

    def test_dot_draws_only_the_answer_of_a_large_graph(self) -> None:
        chain = "u,v,w\n" + "".join(f"{v},{v + 1},1\n" for v in range(1001))
        done = self.solve(chain, "--source 0 --target 2 --output dot")
        self.assertEqual(done.stdout.count("->"), 2)
        self.assertIn("only the answer is drawn", done.stderr)

    def test_a_closed_pipe_ends_the_work_in_silence(self) -> None:
        solving = self.start("solve", self.grid(600), "--all-pairs")
        assert solving.stdout is not None and solving.stderr is not None
        self.assertEqual(solving.stdout.readline(), "source,vertex,distance,parent,edge\n")
        solving.stdout.close()
        self.assertEqual(solving.wait(PATIENCE), -signal.SIGPIPE)
        self.assertEqual(solving.stderr.read(), "")


class QuestionsThroughServer(Questions):
    def setUp(self) -> None:
        self.use_server()

    def tearDown(self) -> None:
        self.assertEqual(self.listed("graph") + self.listed("job"), [], "left on the server")


class Detached(CommandTest):
    def test_a_job_prints_what_each_question_would_have_and_can_be_verified(self) -> None:
        self.use_server()
        for graph, line, status in (
                (VALLEY, "solve --all-pairs --target lake --target quarry", 4),
                (VALLEY, "solve --source depot --battery 9 --charge 6.125", 0),
                (DEADLINE, "solve --source 5 --max-hops 6 --reverse", 0),
                (DEADLINE, "cycle --count 2", 3),
                (VALLEY, "cycle --best", 0),
                (self.file(PLAN), "schedule --zero start", 0)):
            with self.subTest(line):
                words = [*line.split(), graph, "--threads", 1]
                job = self.negpath(*words, "--detach").stdout.strip()
                for output in ("csv", "json"):
                    fetched = self.negpath("job", "results", job, "--output", output, status=status)
                    direct = self.local(*words, "--output", output, status=status)
                    self.assertEqual((fetched.stdout, fetched.stderr),
                                     (direct.stdout, direct.stderr))
                self.local("verify", graph, "-", stdin=fetched.stdout)


@unittest.skipUnless(shutil.which("dot"), "Graphviz is not installed")
class Drawing(CommandTest):
    def test_graphviz_shows_any_name_as_it_is(self) -> None:
        names = ["node", "a\\", "\\N\\n", 'x" -> "y', "&lt;", "%3", "<b>é</b>"]
        ring = io.StringIO()
        csv.writer(ring).writerows([["u", "v", "w"], *zip(names, names[1:] + names, [-1] * 9)])
        for words, status in ((["cycle"], 3), (["components"], 0)):
            drawing = self.negpath(*words, "-", "--output", "dot", stdin=ring.getvalue(),
                                   status=status).stdout
            picture = ElementTree.fromstring(run("dot", "-Tsvg", self.file(drawing)))
            self.assertCountEqual([node.findtext("{*}text")
                                   for node in picture.iterfind(".//{*}g[@class='node']")], names)


class ProgressBar(CommandTest):
    def test_many_sources_show_a_bar_at_a_terminal(self) -> None:
        graph = self.grid(40_000)
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        self.addCleanup(os.close, terminal)
        self.start("solve", graph, "--all-pairs", stdout=subprocess.DEVNULL, stderr=terminal)
        shown = b""
        while b"%  " not in shown:
            self.assertTrue(select.select([screen], [], [], PATIENCE)[0], shown)
            shown += os.read(screen, 4096)
        self.assertRegex(shown, rb"\r\d+ s  \[[#-]{24}\] +\d+%  ")

    def test_long_work_shows_nothing_elsewhere(self) -> None:
        waiting = self.start("cycle", "-", "--timeout", "1.5s", stdin=subprocess.PIPE)
        self.assertEqual(waiting.wait(PATIENCE), 1)
        assert waiting.stderr is not None
        self.assertRegex(waiting.stderr.read(), r"\Anegpath: [ -~]*time limit[ -~]*\n\Z")
