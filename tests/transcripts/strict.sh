#!/bin/sh
# --strict takes only what the encoder writes.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/transcript.sh
. "${abs_srcdir:?}/tests/transcript.sh"

strict() {
  try "$@" -d --strict
}

transcript() {
  rule 'Canonical forms'
  strict 'Zm9vYg==' --base64
  strict 'Zm9vYg==\n' --base64
  strict 'Zm9\r\nvYg\r\n==\r\n' --base64 -w3 --crlf
  strict 'mzxw6' --base32 --lower --no-padding
  strict '\n' --base64
  rule 'Padding'
  strict 'Zm9vYg' --base64
  strict 'Zg==' --base64 --no-padding
  strict 'Zg==Zg==' --base64
  strict 'Zh==' --base64
  rule 'Lines'
  strict 'Zm9v\nYg==' --base64
  strict 'Zm\n9vYg==\n' --base64 -w4
  strict 'Zm9vYg==\n' --base64 -w6
  strict 'Zm9v\n\n' --base64 -w4
  strict 'Zg==\n\n' --base64
  strict 'Zg==\r\n' --base64
  strict 'Zg==\n' --base64 --crlf
  strict 'Zg==\r' --base64 --crlf
  rule 'Case, blanks and marks'
  strict '6f' --base16
  strict '6F' --base16 --lower
  strict '66 66' --base16
  strict '\357\273\277Zg==' --base64
  strict '\377\376Z\0' --base64
  rule 'Among many records'
  for odd in Zg Zh== 'Zg==\r' ' Zg==' Zg==; do
    { yes Zm9vZg== | head -n 50 && printf '%b\n' "$odd" && yes Zm9v | head -n 50; } >records
    status_of basenc --base64 -d --strict --lines records >decoded 2>stderr
    sed 1q stderr
    echo "status $status"
    wc -l <decoded | tr -d ' '
  done
}

compare_transcripts
