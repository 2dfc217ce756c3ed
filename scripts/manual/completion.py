"""Completion of commands, flags and their values, for bash, zsh and fish.

Each script finds the command by taking those words before the cursor that extend a known one.
"""

import re
import shlex

from scripts.manual.help import Command, Flag

PATH_VALUES = ("FILE", "DIR")
PATH_OPERANDS = ("GRAPH", "FILE", "RESULT")


def path_of(command: Command) -> str:
    return "/".join(command.words)


def takes_files(command: Command) -> bool:
    return any(operand.name in PATH_OPERANDS for operand in command.operands)


def next_words(command: Command) -> dict[str, str]:
    """The commands that may follow, or the values that a note lists, with their descriptions."""
    words = {child.words[-1]: child.summary for child in command.commands}
    if any(operand.name == "FAMILY" for operand in command.operands):
        listed = (line.split(maxsplit=1) for note in command.notes for line in note[1:])
        words.update((name, text) for name, text in listed)
    return words


def known_paths(top: Command, separator: str) -> str:
    return separator.join(path_of(command) for command in top.walk())


def bash_case(command: Command) -> str:
    lines = [f"    {path_of(command)})",
             f"      flags='{' '.join(flag.name for flag in command.flags)}'",
             f"      words='{' '.join(next_words(command))}'",
             f"      files={int(takes_files(command))}",
             "      case $previous in"]
    lines += [f"        {flag.name}) flags='' words='{' '.join(flag.choices)}' "
              f"files={int(flag.value in PATH_VALUES)} ;;" for flag in command.flags if flag.value]
    return "\n".join([*lines, "      esac ;;"])


def bash(top: Command) -> str:
    name = top.words[0]
    cases = "\n".join(map(bash_case, top.walk()))
    return f"""# shellcheck shell=bash
_{name}() {{
  local current=${{COMP_WORDS[COMP_CWORD]}} previous=${{COMP_WORDS[COMP_CWORD - 1]}}
  local command={name} word flags words files
  # Bash splits --flag=value into three words.
  [[ $previous == = ]] && previous=${{COMP_WORDS[COMP_CWORD - 2]}}
  [[ $current == = ]] && current=
  for word in "${{COMP_WORDS[@]:1:COMP_CWORD - 1}}"; do
    case $command/$word in {known_paths(top, " | ")}) command+=/$word ;; esac
  done
  case $command in
{cases}
  esac
  if [[ $current == -* || ( -z $words && $files == 0 ) ]]; then
    words=$flags
  elif ((files)); then
    compopt -o default 2>/dev/null
  fi
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}}
complete -F _{name} {name}
"""


def zsh_flag(flag: Flag) -> str:
    def escape(text: str) -> str:
        return re.sub(r"([][:\\])", r"\\\1", text)

    if not flag.value:
        return shlex.quote(f"{flag.name}[{escape(flag.help)}]")
    action = f"({' '.join(flag.choices)})" if flag.choices else " "
    if flag.value in PATH_VALUES:
        action = "_files"
    return shlex.quote(f"*{flag.name}=[{escape(flag.help)}]:{escape(flag.value)}:{action}")


def zsh_case(command: Command) -> str:
    specs = list(map(zsh_flag, command.flags))
    described = " ".join(shlex.quote(f"{word}:{text}")
                         for word, text in next_words(command).items())
    if described:
        specs.append("'*: :{_describe argument described}'")
    else:
        specs.append("'*:file:_files'" if takes_files(command) else "'*: :{false}'")
    arguments = " \\\n        ".join(specs)
    return "\n      ".join([f"    {path_of(command)})", f"described=({described})",
                            f"_arguments {arguments} ;;"])


def zsh(top: Command) -> str:
    name = top.words[0]
    cases = "\n".join(map(zsh_case, top.walk()))
    return f"""#compdef {name}
local command={name} word
local -a described
for word in "${{(@)words[2,CURRENT-1]}}"; do
  case $command/$word in {known_paths(top, " | ")}) command+=/$word ;; esac
done
case $command in
{cases}
esac
"""


def fish_quote(text: str) -> str:
    return "'" + re.sub(r"(['\\])", r"\\\1", text) + "'"


def fish_lines(command: Command) -> list[str]:
    start = f"complete -c {command.words[0]} -n '__{command.words[0]}_at {path_of(command)}'"
    lines = [] if takes_files(command) else [f"{start} -f"]
    lines += [f"{start} -a {word} -d {fish_quote(text)}"
              for word, text in next_words(command).items()]
    for flag in command.flags:
        value = " -r -F" if flag.value in PATH_VALUES else " -x" if flag.value else ""
        if flag.choices:
            value += f" -a '{' '.join(flag.choices)}'"
        lines.append(f"{start} -l {flag.name[2:]}{value} -d {fish_quote(flag.help)}")
    return lines


def fish(top: Command) -> str:
    name = top.words[0]
    lines = "\n".join(line for command in top.walk() for line in fish_lines(command))
    return f"""function __{name}_at
    set -l command {name}
    for word in (commandline -opc)[2..]
        contains -- $command/$word {known_paths(top, " ")}
        and set command $command/$word
    end
    test $command = $argv[1]
end
{lines}
"""
