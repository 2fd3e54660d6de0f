#!/bin/sh
# One slip in the headers of a good mail gives its attachment whole, or status 1.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/init.sh
. "${abs_srcdir:?}/tests/init.sh"
require python3

# The arguments are the sizes of the attachments.
if runs_natively; then set -- 1 3 20 57 200; else set -- 200; fi
python3 "$abs_srcdir/tests/system/header-slips.py" "$@"
