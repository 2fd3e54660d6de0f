#!/bin/sh
# Every abbreviation that a release has offered keeps its meaning.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/init.sh
. "${abs_srcdir:?}/tests/init.sh"

printf '%s\n' '-----BEGIN A-----' Zg== '-----END A-----' >input
printf '0a 0b\n0c\n' >>input

# The long options, after the version that brought them; 1.0 has all those of GNU
# basenc.  Each has its argument, and other options that make its effect show.
cat >released <<'END'
1.0 alphabet =0123456789abcdef --base16
1.0 base16 :
1.0 base2lsbf :
1.0 base2msbf :
1.0 base32 :
1.0 base32hex :
1.0 base58 :
1.0 base64 :
1.0 base64url :
1.0 crlf : --base64
1.0 decode : --envelope=pem
1.0 envelope =pem -d
1.0 forgiving : --base64 -d
1.0 help :
1.0 ignore-garbage : --base16 -d
1.0 kernels :
1.0 label =A --envelope=pem
1.0 lines : --base64
1.0 list : --envelope=pem
1.0 lower : --base16
1.0 no-padding : --base32
1.0 null : --base16
1.0 output =/dev/null --base64
1.0 quoted-printable :
1.0 select =1 --envelope=pem
1.0 strict : --base64 -di
1.0 version :
1.0 wrap =5 --base64
1.0 z85 :
1.1 ascii85 :
1.1 break =5 --base64
1.1 percent :
1.1 shallow : --base64 -d
1.1 to =base16 --envelope=pem
1.1 unpack =/dev/null/a --envelope=pem
1.1 utf8 : --base64 -d
1.2 adjust-extension : --envelope=pem -d
1.3 exclude =1 --envelope=pem -d
1.3 fields =size --envelope=pem
1.3 include =2 --envelope=pem -d
1.3 unique : --envelope=pem -d
1.4 allow-empty : --list --envelope=uuencode
1.4 input =absent --base64
END

outcome() {
  status_of basenc "$@" input 2>&1
  echo "status $status"
}

checked=0
cp released versions
while read -r version name argument others; do
  awk -v version="$version" '$1 <= version { print $2 }' versions >names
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
