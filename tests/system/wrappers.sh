#!/bin/sh
# No wrapper around a value gives wrong bytes with status 0 and no warning.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/init.sh
. "${abs_srcdir:?}/tests/init.sh"
require python3

if runs_natively; then rounds=30; else rounds=2; fi
python3 "$abs_srcdir/tests/system/wrappers.py" $rounds
