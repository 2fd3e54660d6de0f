#!/bin/sh
# The uuencode envelope.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/transcript.sh
. "${abs_srcdir:?}/tests/transcript.sh"

uu() {
  try "$@" --envelope=uuencode
}

# shellcheck disable=SC2016 # The grave accents are data.
transcript() {
  rule 'Encoding'
  uu '' --label='a b'
  uu "$(repeat 45 a)\0" --crlf
  uu a -w0
  rule 'Decoding'
  try 'Here:\r\nbegin 600 a\r\n#86)C\r\n`\r\nend\r\nbye\r\n' --envelope=auto -d
  uu 'begin 644 a\n#80\n#80  \n#80``X\n\nend' -d
  uu 'begin-base64 644 a\nYWJj\nYQ\n==\n====\nbegin 0644 b c\n!80``\nend\n' --list
  rule 'Faults'
  uu 'begin 644 a\n#86)C\n#86' -d
  uu 'begin-base64 644 a\nYWJj\n' -d
  uu 'begin 644 a\n#86)c\nend\n' -d
  uu 'begin 644 a\n#86)C86)C\nend\n' -d
  uu 'begin here\n' -d
  rule 'A short line is damage if the first zero is a grave accent'
  uu 'begin 644 a\n#80``\n#86\n!80``\n`\nend\n' -d
  uu 'begin 644 a\n#86\n#86\n!80``\n`\nend\n' -d --forgiving
  uu 'begin 644 a\n!80``\n#86)\nend\nbegin 644 b\n#86)C\nend\nbegin 644 c\n#80\n`\nend\n' --list
  try 'Content-Transfer-Encoding: x-uuencode\n\nbegin 644 a\n!80``\n#86\nend\n' \
    --envelope=mime --list
  full=M$(repeat 60 A)
  uu "begin 644 a\n$full\n${full%A}\`\n$full\n$full\n#86\nend\n" --list
  rule 'These lack nothing but blanks or spare symbols'
  uu 'begin 644 a\n#80``\n!80\n"86(\n`\nend\n' -d
  uu 'begin 644 a\n#80``\n#80  \n#86)C`\nend\n' -d
  uu 'begin 644 a\n#86)C`\n#80\n``\nend\n' -d
  rule 'A short mode, and prose that seems to have one'
  for kind in uuencode auto; do
    try 'begin 2 days later\nor so\nbegin 40 a\n#86)C\n`\nend\n' --envelope=$kind --list
  done
  try 'begin-base64 0 a\nYQ==\n====\n' --envelope=auto -d
}

compare_transcripts
