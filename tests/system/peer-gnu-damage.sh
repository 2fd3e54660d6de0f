#!/bin/sh
# Decode to the same bytes whatever damaged input GNU basenc decodes.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/init.sh
. "${abs_srcdir:?}/tests/init.sh"
# shellcheck source=tests/system/gnu.sh
. "$abs_srcdir/tests/system/gnu.sh"

version=$("$gnu" --version | sed '1!d; s/.* //')
echo "$version" | awk -F. '{ exit !($1 * 100 + $2 >= 908) }' ||
  skip "GNU basenc $version accepts damaged input that 9.8 and later refuse"

# damage: print variants of the input line, with the escapes of printf's %b.
# Near either end, each has lost a character, gained one, had one replaced,
# or been cut off.
damage() {
  awk '{
    count = split("\\0012 \\0015 \\0040 \\0000 \\0303 = * - + 0 A a Z", strays, " ")
    print $0 $0
    for (i = 0; i <= length($0); i++) {
      if (i > 1 && i < length($0) - 4)
        continue
      before = substr($0, 1, i)
      print before
      print before substr($0, i + 2)
      for (j = 1; j <= count; j++) {
        print before strays[j] substr($0, i + 1)
        print before strays[j] substr($0, i + 2)
      }
    }
  }'
}

# is_exception ENCODING OPTIONS TEXT: does the manual list this as a difference?
is_exception() {
  case "$1 $2 $3" in
  base32*' -di '*[a-z]* | 'base32hex '*[W-Z]*) true ;;
  *) false ;;
  esac
}

noise 4 >raw
for encoding in $encodings; do
  "$gnu" "--$encoding" raw | damage >variants
  compared=0
  while IFS= read -r text; do
    printf %b "$text" >damaged
    for options in -d -di; do
      if ! is_exception "$encoding" $options "$text" &&
        "$gnu" "--$encoding" $options damaged >theirs 2>/dev/null; then
        status_of basenc "--$encoding" $options damaged >ours
        cmp ours theirs || fail "other bytes from --$encoding $options on '$text'"
        [ "$status" = 0 ] || fail "status $status from --$encoding $options on '$text'"
        compared=$((compared + 1))
      fi
    done
  done <variants
  echo "$encoding: GNU decodes $compared damaged inputs"
  test $compared -gt 0
done
