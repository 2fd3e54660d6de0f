#!/bin/sh
# What a job that nobody watches relies on: its log, and its exit status.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/init.sh
. "${abs_srcdir:?}/tests/init.sh"

provide "$abs_builddir/tests/system/flaky-basenc" flaky

# mail_of NAME...: a mail whose attachments each hold their own name.
mail_of() {
  printf 'Content-Type: multipart/mixed; boundary=b\n\n'
  for name; do
    printf -- '--b\nContent-Type: a/b; name=%s\n\n%s\n' "$name" "$name"
  done
  echo --b--
}
mail_of a >a.eml
mail_of b log >b.eml

# -o gets the lines that --unpack prints.  The second program has to give its
# temporary files names.
for program in basenc flaky; do
  rm -rf out log
  $program --unpack=out --fields=path -o log a.eml b.eml
  same "$(tr '\n' ' ' <log)" 'out/a out/b out/log '
  same "$(cat out/*) $(echo .basenc-* out/.basenc-*)" 'ablog .basenc-* out/.basenc-*'
done

# A log in the same directory replaces no attachment of its name.
mkdir both
basenc --unpack=both -o both/log b.eml
same "$(tr '\n' ' ' <both/log)$(cat both/log-2)" 'both/b both/log-2 log'
