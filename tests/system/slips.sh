#!/bin/sh
# After one or two slips, a document gives the right files or a message.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/init.sh
. "${abs_srcdir:?}/tests/init.sh"
require python3

# The arguments are the seed, and the number of documents of each kind.
python3 "$abs_srcdir/tests/system/slips.py" 1 400
