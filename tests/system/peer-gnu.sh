#!/bin/sh
# Encode as GNU basenc does, and decode what it writes.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/init.sh
. "${abs_srcdir:?}/tests/init.sh"

gnu=$(unset -f basenc && PATH=$system_path && command -v basenc) || skip 'GNU basenc is not installed'
"$gnu" --version | grep -q coreutils || skip "$gnu is not GNU basenc"

noise 200000 >all
for encoding in base64 base64url base32 base32hex base16 base2msbf base2lsbf z85 base58; do
  if ! "$gnu" --$encoding </dev/null; then
    echo "this GNU basenc has no $encoding"
    continue
  fi
  for size in 0 1 2 3 4 57 200000; do
    [ $encoding != z85 ] || [ $((size % 4)) = 0 ] || continue
    head -c $size all >raw
    for width in 0 1 61 76; do
      "$gnu" --$encoding -w$width raw >theirs
      basenc --$encoding -w$width raw | cmp - theirs
      basenc --$encoding -d theirs | cmp - raw
    done
  done
done
