#!/bin/sh
# A long preamble means the same however it is split into reads.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/init.sh
. "${abs_srcdir:?}/tests/init.sh"

# This copy of the program gets short reads of many sizes.
provide "$abs_builddir/tests/system/flaky-basenc" flaky

# check BEFORE TEXT AFTER: after BEFORE, TEXT 2000 times and AFTER, which may
# have escapes, the headers and the body of a part are found.
check() {
  awk -v before="$1" -v text="$2" -v after="$3" 'BEGIN {
    printf "%s", before
    for (i = 0; i < 2000; i++) printf "%s", text
    printf "%sContent-Type: a/b; name=c\nMIME-Version: 1.0\n\nbody", after
  }' >mail
  for program in basenc flaky; do
    same "$(checked $program --fields=name,size mail | tr '\t' ' ')" 'c 4'
  done
}

check '' '\r\n\n \n' ''
check '' '          ' '\n'
check '' 'From a\n' ''
check 'From ' 'a b c d e ' '\n'
check '' 'GET / HTTP/1.1\n' ''
check '' 'HTTP/1.1 100 Continue\r\n\r\n' 'HTTP/1.1 200 OK\r\n'
check 'HTTP/1.1 301 Moved\nContent-Length: 99\n' 'Link: a\n' '\nHTTP/1.1 200 OK\n'
check 'HTTP/1.1 200 OK\nContent-Length: 99\nContent-Encoding: gzip\n' 'Link: a\n' ''
