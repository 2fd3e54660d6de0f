#!/bin/sh
# Exchange files with uuencode and uudecode.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/init.sh
. "${abs_srcdir:?}/tests/init.sh"
require uuencode uudecode

for size in 0 1 44 45 46 100000; do
  noise $size >raw
  (umask 022 && uuencode name <raw) >theirs
  basenc --envelope=uuencode --label=name raw | cmp - theirs
  basenc --envelope=uuencode raw | uudecode -o /dev/stdout | cmp - raw
  basenc --envelope=auto -d theirs | cmp - raw
  tr '`' ' ' <theirs | sed 's/ *$//' | basenc --envelope=uuencode -d | cmp - raw
  uuencode -m raw name | basenc --envelope=auto -d | cmp - raw
done
