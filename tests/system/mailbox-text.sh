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
