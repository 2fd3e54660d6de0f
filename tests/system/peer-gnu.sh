#!/bin/sh
# Encode as GNU basenc does, and decode what it writes.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/init.sh
. "${abs_srcdir:?}/tests/init.sh"
# shellcheck source=tests/system/gnu.sh
. "$abs_srcdir/tests/system/gnu.sh"

noise 200000 >all
for encoding in $encodings; do
  if ! "$gnu" "--$encoding" </dev/null; then
    echo "this GNU basenc has no $encoding"
    continue
  fi
  for size in 0 1 2 3 4 57 200000; do
    [ "$encoding" != z85 ] || [ $((size % 4)) = 0 ] || continue
    # A GNU basenc that was built without GMP would take minutes over more.
    [ "$encoding" != base58 ] || [ $size -lt 10000 ] || size=10000
    head -c $size all >raw
    for width in 0 1 61 76; do
      "$gnu" "--$encoding" -w$width raw >theirs
      basenc "--$encoding" -w$width raw | cmp - theirs
      basenc "--$encoding" -d theirs | cmp - raw
    done
  done
done
