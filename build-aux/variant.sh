# shellcheck shell=sh
# Build variants of the package, each in a directory of its own under _build.
# Source this in a directory that is configured.  The variants are built from
# what 'make dist' ships, since the source tree may itself be configured.
# SPDX-License-Identifier: GPL-3.0-or-later

set -eu
unset MAKEFLAGS MAKELEVEL
jobs=$(getconf _NPROCESSORS_ONLN)
builds=$PWD/_build
source=$builds/source
# shellcheck disable=SC2034 # For the scripts that source this.
sanitize='-O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all'

mkdir -p "$builds"
make -s distdir distdir=_build/source >/dev/null

# configure_variant NAME ARGUMENT...: configure afresh, and stay there.
configure_variant() {
  rm -rf "${builds:?}/$1"
  mkdir "$builds/$1"
  cd "$builds/$1"
  shift
  "$source/configure" --quiet --disable-dependency-tracking "$@"
}

# run_suite [VARIABLE=VALUE]...
run_suite() {
  make -s -j"$jobs" check VERBOSE=yes "$@"
}
