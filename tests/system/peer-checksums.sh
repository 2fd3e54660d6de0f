#!/bin/sh
# Checksums as programs print them are refused, and the command in the hint
# leaves just the checksums.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/system/advice.sh
. "${abs_srcdir:?}/tests/system/advice.sh"
require md5sum sha1sum sha224sum sha256sum sha384sum sha512sum openssl
md5sum --tag -z </dev/null >/dev/null || skip 'md5sum lacks the options of GNU coreutils'

for name in db 2024-01-01 'a\b' 'a = b' 'x (1).txt'; do
  echo "$name" >"$name"
done

# expect ALGORITHM FILE...: put the checksums in 'expected', in base64.
expect() {
  algorithm=$1
  shift
  for file; do
    openssl dgst "-$algorithm" -binary <"$file" | openssl base64 -A
    echo
  done >expected
}

# follow_advice OPTION...: do as the last message says, on the file 'saved'.
follow_advice() {
  filter=$(sed -n 's/.*take the checksums* with //p' said)
  ! grep -q 'use --lines' said || set -- "$@" --lines
  sh -c "${filter:?}" <saved >filtered
  basenc --base16 --to=base64 -w0 "$@" filtered >result 2>said
  [ ! -s said ] || fail "after $filter: $(cat said)"
  same "$(cat result)" "$(cat expected)"
}

# check COMMAND...: the output of COMMAND holds what is in 'expected'.
check() {
  echo "$*"
  "$@" >printed
  for form in $forms; do
    save_as "$form" <printed >saved
    for option in -d --forgiving -i --lines; do
      objects_to 'a checksum' saved "$option"
      follow_advice "$option"
    done
    refuses_bytewise saved
    refuses_bytewise saved --forgiving
  done
}

forms=plain
for algorithm in sha1 sha224 sha256 sha384 sha512; do
  expect $algorithm db
  check "${algorithm}sum" db
done

# -z writes no line ends for an editor to change.
expect md5 db 2024-01-01
check md5sum -z db 2024-01-01
check md5sum -z --tag db 2024-01-01

expect md5 db
check md5sum -b db
check md5sum <db
check openssl dgst -md5 <db
check openssl dgst -md5 -r db
check openssl dgst -md5 -c db
for name in 2024-01-01 'a = b' 'x (1).txt'; do
  expect md5 "$name"
  check md5sum "$name"
  check md5sum --tag "$name"
done

forms='plain crlf bom utf16'
for name in db 'a\b'; do
  expect md5 "$name"
  check md5sum "$name"
  check md5sum --tag "$name"
done
expect sha256 db 'a\b' 2024-01-01
check sha256sum db 'a\b' 2024-01-01
check sha256sum --tag db 'a\b' 2024-01-01
check openssl dgst -sha256 db 'a\b' 2024-01-01

openssl x509 -in chain.pem -outform der -out der
expect sha1 der
check openssl x509 -in chain.pem -sha1 -fingerprint -noout

# Without -noout the certificate follows.
openssl x509 -in chain.pem -sha1 -fingerprint >saved
for option in -d --lines; do
  objects_to 'a checksum' saved $option
  follow_advice $option
done
