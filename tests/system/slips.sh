#!/bin/sh
# After one or two slips, a document gives the right files, or no wrong file
# and status 1.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/init.sh
. "${abs_srcdir:?}/tests/init.sh"
require python3

# The arguments are the seed, and the number of documents for each kind of slip.
if runs_natively; then count=25; else count=10; fi
python3 "$abs_srcdir/tests/system/slips.py" 1 $count
