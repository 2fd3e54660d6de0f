#!/bin/sh
# Ascii85.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/transcript.sh
. "${abs_srcdir:?}/tests/transcript.sh"

git='0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz!#$%&()*+-;<=>?@^_`{|}~'

transcript() {
  rule 'Encoding'
  try 'Hello, world' --ascii85
  try '\0\0\0\0\0\0\0\0a\0\0\0\0\0' --ascii85 -w2
  try '\0\0\0\0hi' --ascii85 --alphabet="$git"
  rule 'Decoding'
  for text in ' <\n~87cUR D_*#T\fDfTZ)~\n>\n' '87cUR~>' '<+oue' 'z@/' '<~~>'; do
    try "$text" --ascii85 -d
  done
  try 'xy<~87c~UR~>{}' --ascii85 -di
  try '<~z~>\n@/\n' --ascii85 -d --lines
  try 'z<~>00' --ascii85 -d --alphabet="$git"
  rule 'Faults'
  for text in 87zUR 87cURD 's8W-"' s8W- '87cUR~>87' '<~87cUR' '87cUR~'; do
    try "$text" --ascii85 -d
  done
  for text in 'z!!!!!' '@0' '<~z~>'; do
    try "$text" --ascii85 -d --strict
  done
}

compare_transcripts
