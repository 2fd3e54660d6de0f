#!/bin/sh
# A signal ends the first process of a container, where it has no default action.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/init.sh
. "${abs_srcdir:?}/tests/init.sh"
require python3 unshare
runs_natively || skip 'an emulator or a sanitizer would be process 1'
[ -r /proc/self/stat ] || skip 'there is no /proc to tell the number of a process'

# Only root can do without a user namespace.
for options in -pf -rpf ''; do
  [ -n "$options" ] || skip "unshare may not make a PID namespace here: $(cat refusal)"
  unshare $options true 2>refusal && break
done

provide "$abs_builddir/tests/system/flaky-basenc" flaky
python3 "$abs_srcdir/tests/system/process-1.py" unshare "$options"
