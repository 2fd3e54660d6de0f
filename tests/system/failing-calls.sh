#!/bin/sh
# Whichever call fails, -o and --unpack leave nothing partial, and say so.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/init.sh
. "${abs_srcdir:?}/tests/init.sh"
require cc python3
runs_natively || skip 'the program does not run by itself'
cc -w -shared -fPIC -o failing-calls.so "$abs_srcdir/tests/system/failing-calls.c" -ldl ||
  skip 'this needs Linux'
env LD_PRELOAD=./failing-calls.so CALL_LOG=calls basenc --base64 body.txt >text ||
  skip 'the program has another C library'
[ -s calls ] || skip 'the program is linked statically'

python3 "$abs_srcdir/tests/system/failing-calls.py"
