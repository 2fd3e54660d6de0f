#!/bin/sh
# The size limit of base58, and memory that runs out.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/init.sh
. "${abs_srcdir:?}/tests/init.sh"

limit=33554432
message='base58 is limited to 32 MiB of raw data'

# Leading zeros count, and need no arithmetic.
same "$(head -c $limit /dev/zero | basenc --base58 | basenc --base58 -d | wc -c | tr -d ' ')" $limit
refuses "basenc: invalid input ($message)" basenc --base58 /dev/zero

# Endless input is refused at the symbol that passes the limit.  58 to the
# power of 45823887 is the first power that needs more than 32 MiB.
endless() {
  tr '\0' "$1" </dev/zero 2>/dev/null | basenc --base58 -d
}
refuses "basenc: invalid input at line 1, column $((limit + 1)): $message" endless 1
refuses "basenc: invalid input at line 1, column 45823888: $message" endless 2

# 5Q is 255 and 5R is 256: only the value tells whether they fit in a byte.
last_byte() {
  { repeat $((limit - 1)) 1 && echo "$1"; } | basenc --base58 -d >decoded
}
last_byte 5Q
same "$(tail -c 2 decoded | basenc --base16)" 00FF
refuses "basenc: invalid input at line 1, column $((limit + 1)): $message" last_byte 5R
test ! -s decoded

# The lower limit stops the reading, and the higher one the arithmetic, where
# mini-gmp would need time rather than memory.
limits=30000
if grep -q 'define HAVE_LIBGMP 1' "$abs_builddir/lib/config.h"; then
  limits="$limits 200000"
fi
# macOS does not enforce that limit.
if runs_natively && [ "$(uname)" != Darwin ]; then
  repeat $limit x >large
  mkdir out
  for kibibytes in $limits; do
    refuses 'basenc: memory exhausted' \
      sh -c "ulimit -v $kibibytes && basenc --base58 -o out/file large"
  done
  same "$(ls -A out)" ''
else
  echo 'not limiting memory under an emulator, a sanitizer or macOS'
fi
