#!/bin/sh
# Every abbreviation that GNU basenc offers keeps its meaning.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/init.sh
. "${abs_srcdir:?}/tests/init.sh"

printf '0a*0b\n0c\n' >input

# The long options of GNU basenc.  Each has its argument, and other options that
# make its effect show.
cat >options <<'END'
base16 :
base2lsbf :
base2msbf :
base32 :
base32hex :
base58 :
base64 :
base64url :
decode : --base16 -i
help :
ignore-garbage : --base16 -d
version :
wrap =5 --base64
z85 :
END
cut -d ' ' -f 1 options >names

outcome() {
  status_of basenc "$@" input 2>&1
  echo "status $status"
}

checked=0
while read -r name argument others; do
  argument=${argument#:}
  # shellcheck disable=SC2086 # Each is an option.
  set -- $others
  outcome "$@" "--$name$argument" >expected
  if outcome "$@" | cmp -s - expected; then
    fail "--$name has no effect to compare"
  fi
  short=${name%?}
  while [ -n "$short" ] && [ "$(grep -c "^$short" names)" = 1 ]; do
    outcome "$@" "--$short$argument" | cmp - expected || fail "--$short is not --$name"
    checked=$((checked + 1))
    short=${short%?}
  done
done <options
same $checked 44

# Any other works only while it is unambiguous, and getopt names only real options.
fails basenc --in=a 2>messages
grep -q "ambiguous; possibilities: '--include' '--input'$" messages
