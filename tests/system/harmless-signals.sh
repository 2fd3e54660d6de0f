#!/bin/sh
# -o and --unpack finish whole after a signal that should not end them.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/init.sh
. "${abs_srcdir:?}/tests/init.sh"
require python3

provide "$abs_builddir/tests/system/flaky-basenc" flaky
python3 "$abs_srcdir/tests/system/harmless-signals.py"
