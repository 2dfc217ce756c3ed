"""Reads the help that CLI11 prints, for a program and each of its commands."""

import re
import subprocess
from dataclasses import dataclass, field
from pathlib import Path
from typing import Iterator

SIGNATURE = re.compile(r"(?:-\w,)?(?P<name>\S+)(?: (?!REQUIRED|\(Env:)(?P<value>[^ =]+))?"
                       r"(?:=(?P<default>.*?))? *(?P<required>REQUIRED)? *"
                       r"(?:\(Env:(?P<variable>\w+)\))?")


@dataclass(frozen=True)
class Flag:
    """A flag, an operand or a line in a list of commands."""

    name: str
    help: str
    # What the value is called; empty if there is none.
    value: str
    default: str
    required: bool
    variable: str

    @property
    def choices(self) -> list[str]:
        return self.value.split("|") if "|" in self.value else []


@dataclass
class Command:
    # Such as ("negpath", "graph", "show").
    words: tuple[str, ...]
    summary: str
    operands: list[Flag] = field(default_factory=list)
    groups: dict[str, list[Flag]] = field(default_factory=dict)
    commands: list["Command"] = field(default_factory=list)
    examples: list[str] = field(default_factory=list)
    # Any other paragraphs, each as its lines.
    notes: list[list[str]] = field(default_factory=list)

    @property
    def flags(self) -> list[Flag]:
        return [flag for group in self.groups.values() for flag in group]

    def walk(self) -> Iterator["Command"]:
        yield self
        for command in self.commands:
            yield from command.walk()


def run(program: Path, *words: str) -> str:
    return subprocess.run([program.absolute(), *words], check=True, stdout=subprocess.PIPE,
                          encoding="utf-8").stdout


def read_flags(lines: list[str], column: int) -> Iterator[Flag]:
    """Each description starts at `column`, on the next line if its signature is too long."""
    for line, following in zip(lines, [*lines[1:], ""]):
        if line[:column].isspace():
            continue
        wraps = following[:column].isspace()
        signature, text = (line, following) if wraps else (line[:column], line[column:])
        parts = SIGNATURE.fullmatch(signature.strip())
        if parts is None:
            raise ValueError(f"cannot understand this line of help: {line}")
        yield Flag(parts["name"], text.strip(), parts["value"] or "", parts["default"] or "",
                   bool(parts["required"]), parts["variable"] or "")


def read_help(program: Path, *words: str) -> Command:
    text = run(program, *words, "--help")
    help_flag = re.search(r"^  -h,--help +", text, re.MULTILINE)
    if help_flag is None:
        raise ValueError(f"the help of {program} does not list --help")
    column = len(help_flag[0])
    opening, *paragraphs = (part.splitlines() for part in re.split(r"\n\n+", text.strip()))
    command = Command((program.name, *words), opening[0])
    for heading, *lines in paragraphs:
        if heading == "Positionals:":
            command.operands = list(read_flags(lines, column))
        elif heading in ("Commands:", "Subcommands:"):
            command.commands = [read_help(program, *words, listed.name)
                                for listed in read_flags(lines, column)]
        elif heading.lower().endswith(("example:", "examples:")):
            command.examples += [line.strip() for line in lines]
        elif lines and lines[0].startswith("  -"):
            command.groups[heading.rstrip(":")] = list(read_flags(lines, column))
        else:
            command.notes.append([heading, *lines])
    return command
