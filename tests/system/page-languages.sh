#!/bin/sh
# Percent-encoded data survives the languages that Python wraps it in.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/init.sh
. "${abs_srcdir:?}/tests/init.sh"
require python3

if runs_natively; then rounds=40; else rounds=2; fi
python3 "$abs_srcdir/tests/system/page-languages.py" $rounds
