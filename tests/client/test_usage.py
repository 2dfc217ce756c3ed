"""Flags and `generate`."""

import os
import pty
import shlex

from tests.client.command import DEADLINE, VALLEY, CommandTest
from tests.system.api import PATIENCE


class Usage(CommandTest):
    def test_says_its_version(self) -> None:
        self.assertRegex(self.negpath("--version").stdout, r"^negpath \d+\.\d+\.\d+\n$")

    def test_help_is_a_command_too(self) -> None:
        for command in ([], ["solve"], ["graph", "show"]):
            self.assertEqual(self.negpath("help", *command).stdout,
                             self.negpath(*command, "--help").stdout)

    def test_bad_usage_is_status_2_and_names_the_flag(self) -> None:
        for line, cause in {
            "": "a command is missing",
            "graph": "a command is missing; see negpath graph --help",
            "sovle": '"sovle" is not expected here (did you mean solve?)',
            "graph uplod G": "did you mean upload?",
            "solve G --source 1 --fee=1%": "it is a flag of negpath cycle",
            "solve G": "--source is required",
            "solve G --sorce 1": '"--sorce" is not expected here (did you mean --source?)',
            "solve G --source 1 2": '"2" is not expected',
            "solve G --source 1 --all-pairs": "--all-pairs takes no --source",
            "solve - --sources -": "only one of GRAPH, --sources and --targets",
            "solve G --source 1 --charge 2": "--charge needs --battery",
            "solve G --source 1 --max-hops 1 --max-hops 2": "--max-hops",
            "schedule G": "--zero is required",
            "cycle G --count 0": "--count takes a whole number from 1",
            "cycle G --revision 2": "--revision needs a stored graph",
            "cycle graphs/1 --undirected": "--undirected needs a file",
            "graph list --output dot": '--output takes table|csv|json, not "dot"',
            "--server host:1 verify G R": "--server needs a command that uses a server",
            "cycle G --output xml": '--output takes table|csv|json|dot, not "xml"',
            "cycle G --seed -1": "--seed takes a whole number",
            "cycle G --threads 2x": "--threads takes a whole number",
            "cycle G --timeout soon": "--timeout takes a positive time",
            "cycle G --server ''": "--server takes a value",
            "cycle G --detach": "--detach needs --server",
            "cycle G --oracle skeleton": "--oracle needs --backend congest",
            "cycle G --backend quantum --failure-probability nan": "at most 0.5",
            "cycle graphs/1": "a stored graph needs --server",
            "graph list": "--server is required",
            "verify - -": "cannot both be standard input",
            "generate maze --vertices 9": "maze",
        }.items():
            with self.subTest(line):
                self.fails(cause, *shlex.split(line))

    def test_a_terminal_gets_a_table(self) -> None:
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        self.addCleanup(os.close, terminal)
        self.assertEqual(self.start("components", VALLEY, stdout=terminal).wait(PATIENCE), 0)
        self.assertTrue(os.read(screen, 4096).startswith(b"vertex  part"))

    def test_output_that_is_lost_is_status_1(self) -> None:
        with open("/dev/full", "w") as full:
            self.assertEqual(self.start("cycle", DEADLINE, stdout=full).wait(PATIENCE), 1)
        done = self.negpath("components", VALLEY, "--stats", "/dev/full", status=1)
        self.assertIn("--stats: cannot write", done.stderr)
        self.assertIn("quarry,0", done.stdout)


class Generate(CommandTest):
    def test_the_comment_is_the_command_that_makes_the_file_again(self) -> None:
        graph = self.negpath("generate", "random", "--vertices", 50, "--seed", "010", "--masked",
                             "--edges-per-vertex", 6, "--cycle", "short").stdout
        comment, problem = graph.splitlines()[:2]
        self.assertIn("--seed 10 ", comment)
        self.assertEqual(problem, "p sp 50 303")
        self.assertEqual(self.negpath(*comment.split()[2:]).stdout, graph)

    def test_only_a_planted_cycle_is_negative(self) -> None:
        for cycle, status in (("none", 0), ("short", 3), ("long", 3)):
            graph = self.negpath("generate", "grid", "--vertices", 100, "--cycle", cycle).stdout
            self.negpath("cycle", "-", stdin=graph, status=status)
