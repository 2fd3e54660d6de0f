#!/bin/sh
# A file in a directory that another process has leased is waited for.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/init.sh
. "${abs_srcdir:?}/tests/init.sh"

require python3

mkdir folder
cp chain.pem folder
status=0
python3 - <<'END' >rows || status=$?
import fcntl, os, signal, subprocess, sys

fd = os.open("folder/chain.pem", os.O_RDWR)
signal.signal(signal.SIGIO, lambda *_: fcntl.fcntl(fd, fcntl.F_SETLEASE, fcntl.F_UNLCK))
try:
    fcntl.fcntl(fd, fcntl.F_SETLEASE, fcntl.F_WRLCK)
except (AttributeError, OSError):
    sys.exit(77)
sys.exit(subprocess.call(["basenc", "--list", "folder"]))
END
[ $status != 77 ] || skip 'this system grants no leases'
same "$status $(cut -f2 rows | tr '\n' ' ')" '0 1 2 '
