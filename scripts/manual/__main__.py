"""usage: python3 -m scripts.manual DIRECTORY PROGRAM...

Writes each program's man page and completions under DIRECTORY, laid out as in /usr/share.
"""

import sys
from pathlib import Path

from scripts.manual import completion, man
from scripts.manual.help import read_help, run


def main(directory: Path, programs: list[Path]) -> None:
    for program in programs:
        top = read_help(program)
        name = top.words[0]
        others = [other.name for other in programs if other != program]
        for path, text in {
            f"man/man1/{name}.1": man.page(top, run(program, "--version").strip(), others),
            f"bash-completion/completions/{name}": completion.bash(top),
            f"zsh/vendor-completions/_{name}": completion.zsh(top),
            f"fish/vendor_completions.d/{name}.fish": completion.fish(top),
        }.items():
            (directory / path).parent.mkdir(parents=True, exist_ok=True)
            (directory / path).write_text(text, encoding="utf-8")


if __name__ == "__main__":
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    main(Path(sys.argv[1]), [Path(word) for word in sys.argv[2:]])
