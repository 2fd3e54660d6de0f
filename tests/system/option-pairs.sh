#!/bin/sh
# Each pair of options is refused at the start, or the two compose.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/init.sh
. "${abs_srcdir:?}/tests/init.sh"
require python3

if runs_natively; then percent=100; else percent=2; fi
python3 "$abs_srcdir/tests/system/option-pairs.py" $percent
