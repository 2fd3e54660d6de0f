#!/bin/sh
# --unpack keeps as much of a name as is safe.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/init.sh
. "${abs_srcdir:?}/tests/init.sh"

# saved NAME...: unpack attachments with these names, as in RFC 2231, and print
# the names of their files.
saved() {
  rm -rf out
  {
    printf 'Content-Type: multipart/mixed; boundary=b\n\n'
    printf -- "--b\nContent-Disposition: attachment; filename*=utf-8''%s\n\ndata\n" "$@"
    echo --b--
  } | basenc --unpack=out | sed 's,^out/,,' | paste -s -d '|' -
}

# Only a path loses what comes before its last slash.
same "$(saved FV%2012/2024.pdf FV%2011/2024.pdf v1.2/3 a/../../b dir/)" \
  'FV 12_2024.pdf|FV 11_2024.pdf|v1.2_3|a_.._.._b|dir_'
same "$(saved /tmp/a ./b ../c %7E/d C:%5Cdir/e dir/sub%5Cf %7Eg)" 'a|b|c|d|e|f|~g'

# A number goes before both halves of a compressed file's extension.
same "$(saved a.tar.gz a.tar.gz b.json.zst b.json.zst c.gz c.gz d.final.gz d.final.gz e.v2.pdf e.v2.pdf)" \
  'a.tar.gz|a-2.tar.gz|b.json.zst|b-4.json.zst|c.gz|c-6.gz|d.final.gz|d.final-8.gz|e.v2.pdf|e.v2-10.pdf'
same "$(saved "$(repeat 300 x).tar.gz")" "$(repeat 248 x).tar.gz"
