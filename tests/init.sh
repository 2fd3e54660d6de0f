# shellcheck shell=sh
# Start a shell test: enter a scratch directory, with basenc on the PATH.
# A test stops, and fails, at the first command that fails.  It also fails if
# basenc does so in a pipeline or in $(...), where the shell drops the status.
# So run whatever should fail under 'fails', 'refuses' or 'status_of'.
# SPDX-License-Identifier: GPL-3.0-or-later

set -eu
: "${abs_srcdir:?run the tests with make check}" "${abs_builddir:?}"
TEST_RUNNER=${TEST_RUNNER-}
export LC_ALL=C PYTHONDONTWRITEBYTECODE=1
unset BASENC_KERNEL OMP_NUM_THREADS OMP_THREAD_LIMIT POSIXLY_CORRECT

umask 022
scratch=$(mktemp -d "${TMPDIR:-/tmp}/basenc-test.XXXXXX")
scratch=$(cd "$scratch" && pwd -P)

# Failures are noted in a file, since a subshell cannot end the test.
failures=$scratch/failures
finish() {
  status=$?
  if [ -s "$failures" ]; then
    sed 's/^/FAILED: /' "$failures" >&2
    status=1
  fi
  cd / && rm -rf "$scratch"
  exit "$status"
}
trap finish EXIT

mkdir "$scratch/bin" "$scratch/work"
cd "$scratch/work"
cp "$abs_srcdir"/tests/samples/* .
chmod u+w ./*

# provide PROGRAM NAME: make PROGRAM run as the command NAME.
provide() {
  if [ -z "$TEST_RUNNER" ]; then
    ln -s "$1" "$scratch/bin/$2"
  else
    mkdir -p "$scratch/emulated"
    ln -s "$1" "$scratch/emulated/$2"
    printf '#!/bin/sh\nexec %s "%s" "$@"\n' "$TEST_RUNNER" \
      "$scratch/emulated/$2" >"$scratch/bin/$2"
    chmod +x "$scratch/bin/$2"
  fi
}
provide "$abs_builddir/src/basenc" basenc
system_path=$PATH
PATH=$scratch/bin:$system_path

note_failure() {
  printf '%s\n' "$*" >>"$failures"
}

fail() {
  note_failure "$@"
  exit 1
}

skip() {
  echo "skipped: $*" >&2
  exit 77
}

require() {
  for tool; do
    command -v "$tool" >/dev/null || skip "$tool is not installed"
  done
}

# Is the program running by itself, so that limits and signals apply to it?
runs_natively() {
  [ -z "$TEST_RUNNER" ] && ! grep -q '__[at]san_init' "$abs_builddir/src/basenc"
}

# same ACTUAL EXPECTED
same() {
  [ "$1" = "$2" ] || fail "got '$1', not '$2'"
}

# checked PROGRAM ARGUMENT...: PROGRAM must succeed, even if the caller drops
# its status.
may_fail=no
checked() {
  command "$@" && return
  checked_status=$?
  [ $may_fail = yes ] || note_failure "status $checked_status from: $*"
  return $checked_status
}

# For $! to be the program itself, start it with 'exec basenc ... &'.
basenc() {
  checked basenc "$@"
}

# status_of COMMAND...: run COMMAND, which may fail, and set $status.
status_of() {
  may_fail=yes
  "$@" && status=0 || status=$?
  may_fail=no
}

# fails COMMAND...: COMMAND must exit with 1.  The test goes on if it does not,
# since to exit here would send the report wherever COMMAND's messages go.
fails() {
  status_of "$@"
  [ "$status" = 1 ] || note_failure "status $status, not 1, from: $*"
}

# dies_of SIGNAL COMMAND...: COMMAND must be ended by SIGNAL.
dies_of() {
  fatal_signal=$1
  shift
  status_of "$@"
  [ "$status" -gt 128 ] || fail "status $status, not SIG$fatal_signal, from: $*"
  same "$(kill -l "$status")" "$fatal_signal"
}

# refuses MESSAGE COMMAND...: COMMAND must print just MESSAGE and exit with 1.
refuses() {
  refusal=$1
  shift
  status_of "$@" 2>"$scratch/stderr"
  same "$status: $(cat "$scratch/stderr")" "1: $refusal"
}

# await COMMAND...: wait until COMMAND succeeds, but not for ever.
await() {
  tries=600
  until "$@"; do
    [ $((tries -= 1)) -gt 0 ] || fail "gave up waiting for: $*"
    sleep 0.1
  done
}

# noise SIZE: write SIZE bytes of every value, the same on each run.
noise() {
  awk -v size="$1" 'BEGIN {
    for (i = 0; i < size; i++) {
      x = (x * 69069 + 1) % 4294967296
      printf "%02X", int(x / 16777216)
    }
  }' | checked env BASENC_KERNEL=portable basenc --base16 -d
}

# repeat COUNT CHARACTER
repeat() {
  head -c "$1" /dev/zero | tr '\0' "$2"
}
