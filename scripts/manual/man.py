"""One man page for a program and all of its commands."""

from collections import Counter
from typing import Iterator

from scripts.manual.help import Command, Flag

# Help shows these defaults as they are on the machine that runs it, which is not the reader's.
MACHINE_DEFAULTS = {"--data-dir", "--workers", "--threads", "--max-memory", "--cache-size"}

Group = tuple[str, tuple[Flag, ...]]


def escape(text: str) -> str:
    """Also keeps what a reader may paste as ASCII, and any line from being a request."""
    for plain, escaped in (("\\", r"\e"), ("-", r"\-"), ("'", r"\(aq"), ("`", r"\(ga")):
        text = text.replace(plain, escaped)
    return rf"\&{text}" if text.startswith(".") else text


def signature(flag: Flag) -> str:
    if not flag.name.startswith("-"):
        return rf"\fI{escape(flag.name)}\fR"
    value = escape(flag.value).replace("|", r"|\:")
    return rf"\fB{escape(flag.name)}\fR" + (rf" \fI{value}\fR" if value else "")


def synopsis(command: Command) -> str:
    needed = [flag for flag in command.operands + command.flags if flag.required]
    return " ".join([rf"\fB{' '.join(command.words)}\fR", *map(signature, needed),
                     r"[\fIOPTIONS\fR]"])


def flag_list(flags: list[Flag]) -> Iterator[str]:
    for flag in flags:
        sentences = [flag.help]
        if flag.default and flag.name in MACHINE_DEFAULTS:
            sentences.append("The default depends on the machine; --help shows it")
        elif flag.default:
            sentences.append(f"Default: {flag.default}")
        if flag.variable:
            sentences.append(f"Environment: {flag.variable}")
        yield from (".TP", signature(flag))
        yield from (escape(sentence if sentence.endswith(".") else f"{sentence}.")
                    for sentence in sentences)


def verbatim(lines: list[str]) -> list[str]:
    return [".PP", ".EX", *map(escape, lines), ".EE"] if lines else []


def note(lines: list[str]) -> list[str]:
    """Prose, or a list under its heading."""
    if lines[0].endswith(":"):
        return [".PP", escape(lines[0]), *verbatim(lines[1:])]
    return [".PP", *map(escape, lines)]


def groups_of(command: Command) -> list[Group]:
    return [(title, tuple(flags)) for title, flags in command.groups.items()]


def topic(group: Group) -> str:
    return group[0].split(" (")[0]


def command_section(command: Command, shared: list[Group]) -> Iterator[str]:
    yield from (f".SS {' '.join(command.words)}", escape(f"{command.summary}."))
    for lines in command.notes:
        yield from note(lines)
    own = [flag for group in groups_of(command) if group not in shared for flag in group[1]]
    yield from flag_list(command.operands + [flag for flag in own if flag.name != "--help"])
    if topics := [topic(group) for group in groups_of(command) if group in shared]:
        yield from (".PP", f"It also takes these groups of OPTIONS: {', '.join(topics)}.")
    yield from verbatim(command.examples)


def sections(top: Command, version: str, others: list[str]) -> Iterator[str]:
    name = top.words[0]
    leaves = [command for command in top.walk() if not command.commands]
    uses = Counter(group for command in leaves for group in groups_of(command))
    shared = [group for group, count in uses.items() if count > 1 and group[0] != "Options"]
    purpose = top.summary.split(". ")[0].rstrip(".")

    yield from (".nr HY 0", f'.TH {name.upper()} 1 "" "{version}" "User Commands"', ".ad l")
    yield from (".SH NAME", rf"{name} \- {escape(purpose[0].lower() + purpose[1:])}")
    yield from (".SH SYNOPSIS", "\n.br\n".join(map(synopsis, leaves)))
    yield from (".SH DESCRIPTION", escape(top.summary))
    for lines in top.notes:
        if not lines[0].endswith(":"):
            yield from note(lines)
    if top.commands:
        yield ".SH COMMANDS"
        for command in leaves:
            yield from command_section(command, shared)
    yield ".SH OPTIONS"
    for title, flags in groups_of(top) + shared:
        if title != "Options":
            yield f".SS {escape(title)}"
        yield from flag_list(list(flags))
    for heading, *lines in top.notes:
        if heading.endswith(":"):
            yield from (f".SH {escape(heading[:-1].upper())}", *verbatim(lines))
    if top.examples:
        yield from (".SH EXAMPLES", *verbatim(top.examples))
    yield from (".SH SEE ALSO", *(f".BR {other} (1)" for other in others))
    yield from (".PP", "The full manual is installed in", r".IR share/doc/negpath .")


def page(top: Command, version: str, others: list[str]) -> str:
    return "\n".join(sections(top, version, others)) + "\n"
