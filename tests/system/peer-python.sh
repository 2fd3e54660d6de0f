#!/bin/sh
# Compare with Python's modules for mail and for other encodings.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/init.sh
. "${abs_srcdir:?}/tests/init.sh"
require python3

python3 "$abs_srcdir/tests/system/formats.py"

for style in lf crlf; do
  python3 "$abs_srcdir/tests/system/make-mail.py" $style
  basenc --envelope=auto --list made.eml | diff list -
  for part in part-*; do
    basenc --envelope=mime --select="${part#part-}" made.eml | cmp - "$part"
  done
done

if runs_natively; then rounds=10; else rounds=2; fi
python3 "$abs_srcdir/tests/system/mailboxes.py" $rounds

# A mail that is cut off is not a success, once its headers promise a body.
unpromising=$(sed '/^Content-Type:/,$d' made.eml | wc -c)
size=$(($(wc -c <made.eml) - 3))
while [ $size -gt $((unpromising)) ]; do
  head -c $size made.eml >first-$size
  fails basenc --envelope=mime --list first-$size >/dev/null 2>&1
  size=$((size * 9 / 10))
done
