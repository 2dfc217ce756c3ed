#!/usr/bin/env bash
# Fuzzes the readers side by side under AddressSanitizer and UndefinedBehaviorSanitizer.
# usage: scripts/fuzz.sh [SECONDS [FORMAT...]]
# By default, every format for 600 seconds; 0 only builds. It needs clang-16 and libclang-rt-16-dev.
# The build, the corpus, the logs and any failing input stay in $FUZZ_DIRECTORY, or build-fuzz.
set -euo pipefail
cd "$(dirname "$0")/.."
seconds=${1:-600}
formats=("${@:2}")
directory=${FUZZ_DIRECTORY:-build-fuzz}

cmake -S . -B "$directory" -G Ninja --log-level=WARNING \
  -DCMAKE_C_COMPILER=clang-16 -DCMAKE_CXX_COMPILER=clang++-16 \
  -DNEGPATH_FUZZ=ON -DNEGPATH_SERVICE=OFF -DNEGPATH_SANITIZE=address,undefined \
  -DCMAKE_UNITY_BUILD=ON -DCMAKE_CXX_FLAGS_RELEASE="-O1 -gline-tables-only" \
  -DCMAKE_CXX_FLAGS="-fsanitize=fuzzer-no-link -DFUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION"
cmake --build "$directory" --parallel "${FUZZ_BUILD_JOBS:-$(nproc)}" --target fuzzers
((seconds > 0)) || exit 0

if ((${#formats[@]} == 0)); then
  for program in "$directory"/bin/fuzz-*; do formats+=("${program##*/fuzz-}"); done
fi
mkdir -p "$directory"/{seeds,logs,findings}
"$directory/bin/write_seeds" "$directory/seeds"

# The entropic schedule is off: its bookkeeping costs more than the readers do.
declare -A running
trap 'kill "${running[@]}" 2>/dev/null' INT TERM
for format in "${formats[@]}"; do
  mkdir -p "$directory/corpus/$format"
  "$directory/bin/fuzz-$format" "$directory/corpus/$format" "$directory/seeds" \
    -max_total_time="$seconds" -max_len=1024 -entropic=0 -timeout=120 -rss_limit_mb=1024 \
    -dict=tests/fuzz/words.dict -artifact_prefix="$directory/findings/$format-" \
    >"$directory/logs/$format" 2>&1 &
  running[$format]=$!
done

status=0
for format in "${formats[@]}"; do
  if wait "${running[$format]}"; then
    printf '%-14s %s\n' "$format" "$(grep '^Done' "$directory/logs/$format")"
  else
    printf '%-14s FAILED: see %s\n' "$format" "$directory/logs/$format"
    status=1
  fi
done
exit "$status"
