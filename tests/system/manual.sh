#!/bin/sh
# The manual formats without warnings and quotes messages rightly, and basenc(1) stays short.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/init.sh
. "${abs_srcdir:?}/tests/init.sh"
require groff
[ -f "$abs_srcdir/man/basenc.1" ] || skip 'basenc.1 has not been made'

# On a terminal of 100 columns, man makes lines of 97.
for page in basenc.1 basenc-envelopes.7; do
  groff -ww -man -Tutf8 -rLL=97n -rLT=97n "$abs_srcdir/man/$page" >$page 2>warnings
  same "$(cat warnings)" ''
  grep -q Maildir $page
done
[ "$(wc -l <basenc.1)" -lt 400 ] || fail "basenc(1) has $(wc -l <basenc.1) lines"

# The messages that the last section quotes are the program's.
sed -n '/^\.SH "WHEN SOMETHING IS WRONG"/,$p' "$abs_srcdir/man/basenc-envelopes.7" |
  sed -n '/^\.T[PQ]$/ { n; s/^\.B "\(.*\)"$/\1/p; }' >quoted
[ "$(wc -l <quoted)" -gt 20 ]
while read -r words; do
  grep -qF "$words" "$abs_builddir/src/basenc" || fail "no message says '$words'"
done <quoted
