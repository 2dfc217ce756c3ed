"""Runs what the README shows, and follows the manual's links."""

import re
import subprocess
import sys
import unittest
from pathlib import Path

from tests.system.processes import BIN, ENVIRONMENT, PATIENCE

README = Path("README.md").read_text()


def blocks(language):
    return re.findall(rf"^```{language}\n(.*?)^```$", README, re.MULTILINE | re.DOTALL)


def output_of(*command, **environment):
    return subprocess.run(
        command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, timeout=PATIENCE,
        env={**ENVIRONMENT, "PATH": f"{BIN.resolve()}:{ENVIRONMENT['PATH']}", **environment},
        check=False).stdout


def anchors(page):
    headings = re.findall(r"^#+ (.*)$", page.read_text(), re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


class Readme(unittest.TestCase):
    def test_has_no_kind_of_block_that_goes_untested(self):
        openings = re.findall(r"^```(.*)$", README, re.MULTILINE)[::2]
        self.assertEqual(set(openings), {"sh", "console", "python"})

    def test_continuous_integration_runs_the_set_up_commands(self):
        commands = [line.split("#")[0].strip() for line in "".join(blocks("sh")).splitlines()]
        self.assertEqual(commands, ["./dev demo", "./dev test"])
        self.assertLessEqual(set(commands), set(Path(".ci/run").read_text().splitlines()))

    def test_each_command_prints_what_is_shown(self):
        session = "".join(blocks("console"))
        shown = re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", session, re.MULTILINE)
        self.assertTrue(shown)
        for command, expected in shown:
            with self.subTest(command):
                # On a terminal, as the reader has it.
                printed = output_of("script", "-qc", f"stty cols 100; {command}", "/dev/null",
                                    TERM="dumb", SHELL="/bin/sh")
                self.assertEqual(printed.strip(), expected.strip())

    def test_the_python_prints_what_its_comments_say(self):
        for code in blocks("python"):
            expected = re.findall(r"^print\(.*\) +# (.*)$", code, re.MULTILINE)
            printed = output_of(sys.executable, "-B", "-c", code, PYTHONPATH="client/python")
            self.assertEqual(printed.splitlines(), expected)
            self.assertTrue(expected)

    def test_lists_every_page_of_the_manual(self):
        for page in Path("docs").glob("*.md"):
            self.assertIn(f"({page})", README)

    def test_every_link_of_the_manual_leads_somewhere(self):
        for page in [Path("README.md"), *Path("docs").glob("*.md"), *Path("examples").glob("*.md")]:
            prose = re.sub(r"```.*?```|`[^`\n]*`", "", page.read_text(), flags=re.DOTALL)
            for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose):
                with self.subTest(page=str(page), path=path, anchor=anchor):
                    target = page.parent / path if path else page
                    self.assertTrue(target.exists())
                    if anchor:
                        self.assertIn(anchor, anchors(target))
