#!/bin/sh
# Encode as GNU basenc does, and decode whatever it decodes, to the same bytes.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/init.sh
. "${abs_srcdir:?}/tests/init.sh"

gnu=$(unset -f basenc && PATH=$system_path && command -v basenc) || skip 'GNU basenc is not installed'
"$gnu" --version | grep -q coreutils || skip "$gnu is not GNU basenc"

encodings='base64 base64url base32 base32hex base16 base2msbf base2lsbf z85 base58'
noise 200000 >all
for encoding in $encodings; do
  if ! "$gnu" "--$encoding" </dev/null; then
    echo "this GNU basenc has no $encoding"
    continue
  fi
  for size in 0 1 2 3 4 57 200000; do
    [ "$encoding" != z85 ] || [ $((size % 4)) = 0 ] || continue
    # A GNU basenc that was built without GMP would take minutes over more.
    [ "$encoding" != base58 ] || [ $size -lt 10000 ] || size=10000
    head -c $size all >raw
    for width in 0 1 61 76; do
      "$gnu" "--$encoding" -w$width raw >theirs
      basenc "--$encoding" -w$width raw | cmp - theirs
      basenc "--$encoding" -d theirs | cmp - raw
    done
  done
done

# Before 9.8, GNU accepted some input that it now refuses, as basenc does.
version=$("$gnu" --version | sed '1!d; s/.* //')
if ! echo "$version" | awk -F. '{ exit !($1 * 100 + $2 >= 908) }'; then
  echo "not comparing damaged input, since GNU basenc $version is older than 9.8"
  exit
fi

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

head -c 4 all >raw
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
