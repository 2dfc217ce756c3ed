#!/usr/bin/env bash
# Checks the image, the Compose file, the Helm chart, the monitoring and the proto with real tools.
# usage: scripts/check-deploy.sh [--from-source] [UNITTEST OPTION...]
# The image takes the programs in build/bin, or with --from-source compiles its own. No registry is
# asked: the base image is made from Debian's packages. Images stay in Buildah's store, as a
# cache, under the names below.
set -euo pipefail
((EUID == 0)) || exec sudo env PATH="$PATH" "$0" "$@"
cd "$(dirname "$0")/.."

bin=$PWD/build/bin
base=localhost/negpath-check-base
image=localhost/negpath-check
programs=(--build-context "programs=$bin")
if [[ ${1:-} == --from-source ]]; then
  programs=()
  shift
fi

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# Debian 12 lacks these, or has them too old.
find_tools() {
  local prefix=$PWD/build-deploy tools=(helm kubectl kube-apiserver etcd buf docker-compose)
  PATH=$prefix/bin:$PATH
  hash "${tools[@]}" 2>/dev/null && return
  if ! hash micromamba 2>/dev/null; then
    echo "Put ${tools[*]} on PATH, or else micromamba, which will install them." >&2
    exit 1
  fi
  micromamba create --quiet --yes --prefix "$prefix" --channel conda-forge \
    kubernetes-helm kubernetes-client kubernetes-server etcd buf docker-compose
}

build_image() {
  if ! buildah inspect --type image "$base" &>/dev/null; then
    mmdebstrap --variant=minbase bookworm "$scratch/base.tar"
    printf 'FROM scratch\nADD base.tar /\n' >"$scratch/Dockerfile"
    buildah build --isolation chroot --format docker --tag "$base" "$scratch"
  fi
  # Only Docker's format has a place for the health check.
  buildah build --isolation chroot --format docker --layers --pull-never --build-arg "BASE=$base" \
    "${programs[@]}" --file deploy/Dockerfile --tag "$image" .
}

find_tools
echo "Linting the proto"
buf lint proto
build_image

(cd proto && protoc --python_out="$scratch" --grpc_out="$scratch" \
  --plugin=protoc-gen-grpc="$(command -v grpc_python_plugin)" negpath/v1/*.proto)
# These could point Helm at a cluster other than the one that the checks start.
unset "${!HELM_@}"
# In namespaces of their own, so that no container or mount outlives an interrupted run.
PYTHONPATH=$scratch TEST_BIN=$bin TEST_IMAGE=$image unshare --pid --kill-child --mount-proc \
  /usr/bin/python3 -B -m unittest -v "$@" tests/deploy/check_*.py tests/deploy/test_*.py
