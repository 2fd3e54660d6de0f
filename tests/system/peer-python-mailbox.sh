#!/bin/sh
# Read the text in the mailboxes that Python writes.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/init.sh
. "${abs_srcdir:?}/tests/init.sh"
require python3

python3 "$abs_srcdir/tests/system/mailbox-text.py"
