"""Makes a program's man page and shell completions from its own --help."""
