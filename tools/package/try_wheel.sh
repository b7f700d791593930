#!/usr/bin/env bash
# try_wheel.sh WHEEL FOLDER: installs the wheel on a minimal Debian in FOLDER, and tests it there. Needs root.
set -euo pipefail
wheel=$(realpath "$1")
root=$(realpath -m "$2")
cd "$(dirname "$0")/../.."
source tools/debian_archive.sh

if [[ ! -f $root/complete ]]; then
  mirror=$(debian_mirror)
  debootstrap --variant=minbase --include=python3-venv "$(debian_release)" "$root" "$mirror" >/dev/null
  touch "$root/complete"
fi
rm -rf "$root/trial"
mkdir "$root/trial"
cp -r "$wheel" examples tests "$root/trial"

# The loader reads /proc to find the libraries beside a program.
unshare --fork --pid --mount-proc --root="$root" --wd=/trial env -i PATH=/trial/venv/bin:/usr/bin:/sbin bash -ec '
  mount -t devpts devpts /dev/pts  # a test gives the command a terminal
  python3 -m venv venv
  venv/bin/pip install --quiet --no-index ./*.whl
  venv/bin/python tests/install/wheel_check.py
  COVTOUR=/trial/venv/bin/covtour venv/bin/python tests/cli/command_test.py'
