#!/usr/bin/env bash
# Checks all code, tests too, with warnings as errors.
# usage: scripts/lint.sh BUILD_DIRECTORY [PATTERN]
# With a pattern, clang-tidy checks only the targets whose path matches it.
set -euo pipefail
build=$1
pattern=${2:-.}

git ls-files -z '*.h' '*.cc' '*.proto' | xargs -0 clang-format-16 --dry-run --Werror
git ls-files -z dev .ci/run '*.sh' 'deploy/debian/p*' | xargs -0 shellcheck
git ls-files -z '*.py' | xargs -0 --no-run-if-empty /usr/bin/python3 -m flake8 --max-line-length 100
git ls-files -z '*.py' ':!tests' |
  xargs -0 --no-run-if-empty /usr/bin/python3 -m mypy --strict --ignore-missing-imports

cmake --build "$build" --target negpath_proto_sources
# Largest first, so that no core idles at the end. The generated Protobuf code is not ours.
grep -o '"file": ".*"' "$build/compile_commands.json" | cut -d '"' -f 4 |
  grep -vE "/$build/proto/(CMakeFiles|negpath)/" | grep -E "$pattern" | xargs ls -S |
  xargs -n 1 -P "$(nproc)" clang-tidy-16 -p "$build" --quiet --extra-arg=-Wno-unknown-warning-option
