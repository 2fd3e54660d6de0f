#!/bin/sh
# A signal still ends --unpack after it has removed a temporary file.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/init.sh
. "${abs_srcdir:?}/tests/init.sh"

# This program cannot make files without names.
provide "$abs_builddir/tests/system/flaky-basenc" flaky

mkfifo fifo
exec flaky --envelope=mime --unique --unpack=out fifo >paths &
exec 3>fifo
printf 'Content-Type: multipart/mixed; boundary=b\n\n--b\n' >&3
printf 'Content-Type: a/b; name=%s\n\ndata\n--b\n' twice twice last >&3
await grep -q last paths
kill $!
exec 3>&-
dies_of TERM wait $!
same "$(find out -type f | sort | paste -s -d ' ' -)" 'out/last out/twice'
