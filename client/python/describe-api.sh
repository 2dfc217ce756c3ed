#!/usr/bin/env bash
# Writes the descriptors of proto/negpath/v1, from which the package builds its messages.
# usage: client/python/describe-api.sh [OUTPUT]
set -euo pipefail
here=$(dirname "$0")
protoc --proto_path="$here/../../proto" --include_imports \
  --descriptor_set_out="${1:-$here/negpath/api.binpb}" \
  negpath/v1/error.proto negpath/v1/service.proto
