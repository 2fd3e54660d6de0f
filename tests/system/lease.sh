#!/bin/sh
# A file that another process has leased is waited for.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/init.sh
. "${abs_srcdir:?}/tests/init.sh"

require python3

# with_lease FILE COMMAND...: hold a lease on FILE until COMMAND asks for it.
with_lease() {
  status=0
  python3 - "$@" <<'END' || status=$?
import fcntl, os, signal, subprocess, sys

fd = os.open(sys.argv[1], os.O_RDWR)
signal.signal(signal.SIGIO, lambda *_: fcntl.fcntl(fd, fcntl.F_SETLEASE, fcntl.F_UNLCK))
try:
    fcntl.fcntl(fd, fcntl.F_SETLEASE, fcntl.F_WRLCK)
except (AttributeError, OSError):
    sys.exit(77)
sys.exit(subprocess.call(sys.argv[2:]))
END
  [ $status != 77 ] || skip 'this system grants no leases'
  same $status 0
}

mkdir folder
cp chain.pem folder
with_lease folder/chain.pem basenc --list folder >rows
same "$(cut -f2 rows | tr '\n' ' ')" '1 2 '

# So is one that --unique compares a payload with.
basenc --unpack=out message.eml >paths
with_lease out/report.pdf basenc --unpack=out --unique message.eml >paths
same "$(cat paths)$(ls out)" report.pdf
