#!/bin/sh
# Quoted-printable.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/transcript.sh
. "${abs_srcdir:?}/tests/transcript.sh"

qp() {
  try "$@" --quoted-printable
}

transcript() {
  rule 'Encoding'
  qp 'a=b\f\177\351 \tc\n'
  qp 'a \nb\t'
  qp 'a\r\nb\r'
  qp 'a \r\nb\nc \r' --crlf
  rule 'Soft breaks'
  qp 'abcdef\nabcdefg\nabcd\351\nabc\351\nabc\351d\nabcd ' -w6
  qp '\351\351' -w4 --crlf
  qp "$(repeat 77 a)"
  qp "$(repeat 77 a)" -w0
  rule 'Decoding'
  qp 'a=\r\nb= \t\nc=c3=A9 \t\r\n\351 \rd =' -d
  qp 'a \t' -d
  qp '\357\273\277a' -d
  rule 'More than 4096 blanks are data'
  for count in 4096 4097; do
    { repeat $count ' ' && echo; } | basenc --quoted-printable -d | wc -c | tr -d ' '
  done
  rule 'Malformed escapes'
  qp 'a\nb =ZZ' -d
  qp 'a=4' -d
  qp '1+1=2 ==41= x' -d --forgiving
  qp 'a=\rb' -di
  rule '--strict'
  qp 'a=\nb=C3\n' -d --strict
  qp '=Cb' -d --strict
  qp 'a\351' -d --strict
  qp 'a \n' -d --strict
  qp 'a= \n' -d --strict
  qp 'a\r\n' -d --strict
  qp 'a\rb' -d --strict
  qp "$(repeat 77 a)" -d --strict
  qp 'ab=41' -d --strict -w4
  qp 'abcd=\n' -d --strict -w4
}

compare_transcripts
