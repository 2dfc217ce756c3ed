#!/usr/bin/env bash
# Tries each way of getting negpath in a Debian 12 root of its own, far from this checkout.
# usage: scripts/check-package.sh PACKAGE_DIRECTORY [deb] [fetch] [readme]
#   deb     installs the two packages, solves a graph, and builds a project with find_package
#   fetch   builds a project with FetchContent, in a root that has no gRPC
#   readme  runs the README's set-up commands
# The last two take the commit at HEAD. With no names, all three run.
set -euo pipefail
((EUID == 0)) || exec sudo "$0" "$@"

install() {
  DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@" >/dev/null
}

# consume [CMAKE OPTION...]
consume() {
  cmake -S checkout/tests/package/consumer -B build -G Ninja --log-level=WARNING "$@"
  cmake --build build | tail -n 1
  [[ $(build/with_core) == -1.5 ]]
}

check_deb() {
  install ./negpath_*.deb
  negpath solve checkout/examples/valley.csv --source depot | grep -x 'market,5,lake,8'
  setpriv --reuid nobody --regid nogroup --clear-groups checkout/scripts/demo.sh /usr/bin

  install man-db systemd
  man --where negpath negpathd
  [[ -z $(systemd-analyze verify /lib/systemd/system/negpathd.service 2>&1 | tee /dev/stderr) ]]
  bash -c 'source /usr/share/bash-completion/completions/negpath && complete -p negpath'

  install ./libnegpath-dev_*.deb g++ cmake ninja-build
  consume
  apt-get purge -y -qq negpath libnegpath-dev >/dev/null
  [[ ! -e /usr/bin/negpath && ! -e /etc/default/negpathd ]]
}

check_fetch() {
  install git g++ cmake ninja-build
  # What the development package needs is what the core needs to build.
  apt-get satisfy -y -qq --no-install-recommends \
    "$(dpkg-deb --field libnegpath-dev_*.deb Depends)" >/dev/null
  [[ ! -e /usr/include/grpc ]]
  consume -DNEGPATH_URL="file://$PWD/checkout"
}

check_readme() {
  cd checkout
  # shellcheck disable=SC2016 # The backticks are Markdown's.
  bash -ex -c "$(sed -n '/^```sh$/,/^```$/{/^```/!p}' README.md)"
}

if [[ ${1:-} == --inside ]]; then
  cd /trial
  "check_$2"
  exit
fi

packages=${1:?usage: scripts/check-package.sh PACKAGE_DIRECTORY [deb] [fetch] [readme]}
shift
(($#)) || set -- deb fetch readme
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
mkdir "$scratch/trial"
cp "$0" "$packages"/*.deb "$scratch/trial"
git clone --quiet "$(dirname "$0")/.." "$scratch/trial/checkout"

for check in "$@"; do
  echo "== $check"
  mmdebstrap --quiet --variant=minbase \
    --customize-hook="copy-in $scratch/trial /" \
    --customize-hook="chroot \"\$1\" env -i PATH=/usr/sbin:/usr/bin HOME=/root \
      /trial/$(basename "$0") --inside $check >>$scratch/log 2>&1" \
    bookworm /dev/null || failed=$check
  tail -n 40 "$scratch/log"
  [[ -z ${failed:-} ]] || exit 1
  : >"$scratch/log"
done
echo "Passed: $*"
