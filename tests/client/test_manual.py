"""Help, and the man pages and completions that are made from it."""

import os
import pty
import re
import select
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

from scripts.manual.help import read_help
from tests.client.command import NEGPATH, PLAN, RATES, VALLEY, CommandTest
from tests.system.api import PATIENCE
from tests.system.processes import BIN, ENVIRONMENT, run

PROGRAMS = (NEGPATH, BIN / "negpathd")

# What was typed, and the only way to finish its last word.
COMPLETIONS = {
    "negpath sch": "schedule",
    "negpath graph upl": "upload",
    "negpath --server host job res": "results",
    "negpath solve roads.csv --all": "--all-pairs",
    "negpath job show jobs/1 --out": "--output",
    "negpath solve cycle --on-cycle m": "minus-infinity",
    "negpath generate terr": "terrain",
    "negpathd --metrics-l": "--metrics-listen",
}


def flags_in(text: str) -> set[str]:
    return set(re.findall(r"(?<![\w-])--[a-z][a-z-]*[a-z]", text))


class Help(CommandTest):
    def test_every_command_has_examples_that_work(self) -> None:
        address = self.use_server().address
        folder = self.directory()
        for name, text in {"roads.csv": Path(VALLEY).read_text(), "rates.csv": RATES,
                           "plan.txt": PLAN, "streets.gr": "p sp 2 1\na 1 2 3\n"}.items():
            (folder / name).write_text(text)
        environment = {**ENVIRONMENT, "PATH": f"{BIN.absolute()}:{os.environ['PATH']}"}
        for command in read_help(NEGPATH).walk():
            if not command.commands:
                self.assertIn(" ".join(command.words), " ".join(command.examples))
            for example in command.examples:
                line = example.replace("localhost:50051", address)
                for name, words in (("graphs/ID", ["graph", "upload"]),
                                    ("jobs/ID", ["cycle", "--detach"])):
                    if name in line:
                        line = line.replace(name, self.negpath(*words, VALLEY).stdout.strip())
                done = subprocess.run(["bash", "-o", "pipefail", "-c", line], cwd=folder, text=True,
                                      env=environment, capture_output=True, timeout=PATIENCE)
                self.assertEqual(done.returncode, 3 * ("rates.csv" in line), line + done.stderr)

    def test_the_docs_name_every_command_and_flag(self) -> None:
        docs = Path("docs/cli.md").read_text()
        commands = list(read_help(NEGPATH).walk())
        self.assertEqual(flags_in(docs),
                         {flag.name for command in commands for flag in command.flags})
        for command in commands:
            self.assertIn(command.words[-1], docs)


class Manual(CommandTest):
    def setUp(self) -> None:
        self.share = self.directory()
        run(sys.executable, "-B", "-m", "scripts.manual", self.share, *PROGRAMS)

    def need(self, program: str) -> None:
        if shutil.which(program) is None:
            self.skipTest(f"{program} is not installed")

    def test_each_man_page_renders_cleanly_with_every_flag(self) -> None:
        self.need("groff")
        for program in PROGRAMS:
            done = subprocess.run(
                ["groff", "-man", "-ww", "-Tutf8", "-P-cbou", f"man/man1/{program.name}.1"],
                cwd=self.share, capture_output=True, encoding="utf-8", check=True)
            self.assertEqual(done.stderr, "")
            for command in read_help(program).walk():
                shown = run(program, *command.words[1:], "--help")
                self.assertLessEqual(flags_in(shown), flags_in(done.stdout))

    def test_bash_completes(self) -> None:
        for typed, expected in COMPLETIONS.items():
            name = typed.split()[0]
            script = (f"source {self.share}/bash-completion/completions/{name}; "
                      f"COMP_WORDS=({typed}); COMP_CWORD={typed.count(' ')}; "
                      f"_{name}; echo ${{COMPREPLY[@]}}")
            self.assertEqual(run("bash", "-c", script).split(), [expected])

    def test_fish_completes(self) -> None:
        self.need("fish")
        for typed, expected in COMPLETIONS.items():
            script = (f"source {self.share}/fish/vendor_completions.d/{typed.split()[0]}.fish; "
                      f"complete -C {shlex.quote(typed)}")
            offered = run("env", f"HOME={self.share}", "fish", "--no-config", "-c", script)
            self.assertEqual([line.split("\t")[0] for line in offered.splitlines()], [expected])

    def test_zsh_completes(self) -> None:
        self.need("zsh")
        (self.share / ".zshrc").write_text(
            f"fpath+={self.share}/zsh/vendor-completions; autoload compinit; compinit -u -D\n"
            "report() { print -r \"<$BUFFER>\"; BUFFER=; }; zle -N report; bindkey '^B' report\n"
            "PS1=ready\n")
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        self.addCleanup(os.close, terminal)
        self.spawn("setsid", "--ctty", "env", f"ZDOTDIR={self.share}", "zsh", "-d", "-i",
                   stdin=terminal, stdout=terminal, stderr=terminal)

        def read_until(pattern: str) -> str:
            shown = ""
            while not (found := re.search(pattern, shown)):
                self.assertTrue(select.select([screen], [], [], PATIENCE)[0], shown)
                shown += os.read(screen, 4096).decode()
            return found[1]

        read_until("(ready)")
        for typed, expected in COMPLETIONS.items():
            os.write(screen, f"{typed}\t\x02".encode())
            self.assertEqual(read_until("<(negpath.*)>").split()[-1].rstrip("="), expected)
