#!/bin/sh
# Many From lines in a row mean the same however the mailbox is split into reads.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/init.sh
. "${abs_srcdir:?}/tests/init.sh"

# This copy of the program gets short reads of many sizes.
provide "$abs_builddir/tests/system/flaky-basenc" flaky

# lines COUNT TEXT: write TEXT, which may have escapes, COUNT times.
lines() {
  awk -v count="$1" -v text="$2" 'BEGIN { while (count--) printf "%s", text }'
}

# check SIZES BEFORE TEXT AFTER: a mailbox whose first body holds BEFORE, TEXT
# 3000 times and AFTER must have bodies of these SIZES.
check() {
  { lines 1 "From a\nSubject: 1\n\n$2" && lines 3000 "$3" && lines 1 "$4"; } >box
  for program in basenc flaky; do
    same "$(checked $program --envelope=mime --fields=size box | paste -s -d ' ' -)" "$1"
  done
}

dated='From a Mon Jan  1 09:00:00 2024' # 32 bytes with its LF.
second='Subject: 2\n\nhi\n'

# With no header after them they are text.
check 21000 '' 'From a\n' ''
check 24005 '' 'From a\r\n' 'text\n'
check 96005 '' "$dated\n" 'text\n'

# So are those without a date, unless an empty line comes first.
check 21017 'x\n' 'From a\n' "$second"
check '21002 3' 'x\n' 'From a\n' "\nFrom a\n$second"

# A message starts at the first dated line that is within 16 KiB of "Subject:".
check "$(((3000 - 16376 / 32) * 32)) 3" '' "$dated\n" "$second"
check "$(((3000 - 16376 / 33) * 33)) 3" '' "$dated\r\n" "$second"
check "$(((3000 - 16376 / 40) * 39)) 3" '' "$dated\n>From a\n" "$second"

# What was seen of one row of lines says nothing about the next.
check '96005 3 3' '' "$dated\n" "text\n$dated\n$dated\n$second$dated\n$second"
