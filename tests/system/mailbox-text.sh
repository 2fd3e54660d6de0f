#!/bin/sh
# What a mailbox adds to a message is not data.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/init.sh
. "${abs_srcdir:?}/tests/init.sh"

# This copy of the program gets short reads of many sizes.
provide "$abs_builddir/tests/system/flaky-basenc" flaky

from='From a Mon Jan  1 09:00:00 2024\n'
headers='Content-Type: text/csv; name=a.csv\n\n'

# gives STORED TEXT: the first part of STORED is TEXT.  Both may have escapes.
gives() {
  printf %b "$1" >box
  printf %b "$2" >expected
  for program in basenc flaky; do
    checked $program --select=1 box | cmp - expected
  done
}

# With one empty line after the headers of a file, the mailbox has been cut.
printf %b "$from$headers" | fails basenc --select=1 2>messages
grep -q 'ends inside its headers' messages

gives "$from${headers}a\n\n" 'a\n'
gives "$from${headers}a\r\n\r\n\r\n" 'a\r\n\r\n'
gives "$from${headers}a\n" 'a\n'
gives "$from${headers}a\n\r" 'a\n\r'
gives "$from$headers\n" ''
gives "${from}Subject: a\n\n" ''
gives "${headers}a\n\n" 'a\n\n'

gives "$from$headers>From a\n>>From b\n>From \n\n>From c" 'From a\n>From b\nFrom \n\nFrom c'
gives "$from$headers\n>$from$headers" "\n${from}Content-Type: text/csv; name=a.csv\n"
quotes=$(repeat 100000 '>')
gives "$from$headers$quotes>From a\n" "${quotes}From a\n"
for text in '> From a' ' >From a' 'a>From b' '>From: a' '>from a' '>From' '>' "a${quotes}From b"; do
  gives "$from$headers$text" "$text"
done
gives "$headers>From a\n" '>From a\n'

# Each place in a block of the search, and across the end of its reach.
awk 'BEGIN { for (line = "a "; length(line) < 4200; line = line "a") print line "\nFrom b" }' >text
{ printf %b "$from$headers" && sed 's/^From />&/' text; } >box
for kernel in $(basenc --kernels); do
  checked env BASENC_KERNEL="$kernel" basenc --select=1 box | cmp - text
done

# A place counts the '>'.
multipart='Content-Type: multipart/mixed; boundary=b\n\n--b\n'
for place in '>From a:line 7, column 8' '>From a\n>>From b:line 8, column 9' '>From a\nb:line 8, column 2'; do
  printf %b "$from$multipart$headers${place%:*}" >box
  fails basenc --select=1 box >/dev/null 2>messages
  grep -q "invalid input at ${place#*:}:" messages
done
