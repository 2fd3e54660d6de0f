#!/bin/sh
# The command line.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/transcript.sh
. "${abs_srcdir:?}/tests/transcript.sh"

transcript() {
  rule 'As GNU basenc'
  run
  run --base64 a b
  run --base64 --no-such-option
  for width in 1k -1 0x10 ''; do
    run --base64 -w "$width"
  done
  run --base64 'no such file'
  run --base64 .
  try f - --base32 --base64 --w=0
  try '6-6' --base1 --d --i
  try abcd --z
  try a --base2m
  rule 'The input as macOS names it'
  printf hi >hi.txt
  run --base64 --input=hi.txt
  try hi --base64 --input -
  run --base64 --input=hi.txt b
  run --base64 a --input=hi.txt
  run --fields=input,number invoice.eml --input=message.eml chain.pem --inp invoice.eml -- message.eml
  (export POSIXLY_CORRECT=1 && run --base64 --input=hi.txt -- -d && run --base64 hi.txt -d)
  rule 'Options for the other direction are ignored'
  try 'Zg==' --base64 -D -w1 --lower --no-padding --crlf --label=x
  try f --base64 -i --forgiving
  try f --base64 --strict
  rule 'Combinations that cannot be honoured'
  while read -r options; do
    # shellcheck disable=SC2086
    run $options </dev/null | sed '/^Try /d'
  done <<END
--base64 --lower
--base64 -d --strict -i
--base64 -d --strict --forgiving
--base64 --null -w8
--base64 --list
--base64 --label=A
--base16 --alphabet=0123
--base2msbf --alphabet=aa
--base2msbf --alphabet=$(printf '\303\251')
--base32 --alphabet=ABCDEFGHIJKLMNOPQRSTUVWXYZ23456=
--base16 --alphabet=0123456789aAbBcC --lower
--quoted-printable --alphabet=ab
--quoted-printable --no-padding
--quoted-printable -w3
--envelope=zip
--envelope=mime
--envelope=auto
--envelope=pem
--envelope=pem --base32 -d
--envelope=pem --lines -d
--envelope=pem --list --unpack=a
--envelope=pem --label=A --no-padding
--envelope=basic --label=A
--envelope=basic -w76
--envelope=basic --lower
--envelope=basic --alphabet=ab
--envelope=auto --list --lines
END
  rule 'An encoding by another name'
  for name in hex BASE32 --base16 url base85 base99; do
    run --base64 --to="$name"
  done
  run base64 hi.txt
  run -d hi.txt hex
  rule 'First tries with a mail'
  run -d message.eml
  run --utf8 message.eml
  run --unpack message.eml
  rule 'Kernels'
  basenc --kernels | tail -n 1
  (BASENC_KERNEL=abacus && run --base64)
  rule 'Under another name'
  printf f | base64
  printf MY | gbase32 -d && echo
  for name in basenc base64; do
    checked $name --help >help
    head -n 1 help
  done
  base64 a b 2>&1 || echo "status $?"
  rule 'Version'
  basenc --version | sed '1!d; s/[0-9][0-9.]*$/N/'

  rule 'A long option with one dash'
  for option in -decode -help -list -base64 -wrap=0 -envelope=pem -de -dx; do
    run --base64 "$option" file
  done
}

provide "$abs_builddir/src/basenc" base64
provide "$abs_builddir/src/basenc" gbase32

compare_transcripts
