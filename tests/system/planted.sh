#!/bin/sh
# Every payload comes out whole, or the run says that it did not.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/init.sh
. "${abs_srcdir:?}/tests/init.sh"
require python3

if runs_natively; then rounds=40; else rounds=2; fi
python3 "$abs_srcdir/tests/system/planted.py" $rounds
