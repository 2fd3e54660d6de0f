#!/bin/sh
# Every abbreviation that a release has offered keeps its meaning.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/init.sh
. "${abs_srcdir:?}/tests/init.sh"

printf '%s\n' '-----BEGIN A-----' Zg== '-----END A-----' >input
printf '0a 0b\n0c\n' >>input

# The long options of version 1.0, which include those of GNU basenc.  Each has
# its argument, and other options that make its effect show.
cat >released <<'END'
alphabet =0123456789abcdef --base16
base16 :
base2lsbf :
base2msbf :
base32 :
base32hex :
base58 :
base64 :
base64url :
crlf : --base64
decode : --envelope=pem
envelope =pem -d
forgiving : --base64 -d
help :
ignore-garbage : --base16 -d
kernels :
label =A --envelope=pem
lines : --base64
list : --envelope=pem
lower : --base16
no-padding : --base32
null : --base16
output =/dev/null --base64
quoted-printable :
select =1 --envelope=pem
strict : --base64 -di
version :
wrap =5 --base64
z85 :
END

outcome() {
  basenc "$@" input 2>&1 || echo "status $?"
}

checked=0
cut -d' ' -f1 released >names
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
    outcome "$@" "--$short$argument" | cmp - expected || fail "--$short is no longer --$name"
    checked=$((checked + 1))
    short=${short%?}
  done
done <released
test $checked -gt 100
