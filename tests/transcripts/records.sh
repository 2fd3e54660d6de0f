#!/bin/sh
# --lines and --null.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/transcript.sh
. "${abs_srcdir:?}/tests/transcript.sh"

transcript() {
  rule 'One value on each line'
  try 'f\n\nfoo\r\nfo\r' --base64 --lines
  try "$(repeat 60 a)" --base64 --lines --crlf -w0
  try '' --base64 --lines
  try 'Zg\n\nZm9v\r\n Zm8= \nZg==' --base64 --lines -d
  try '\357\273\277ZiCa\n1\n' --base58 --lines -d
  rule 'Raw values that end with NUL'
  try 'a\r\nb\0\0c' --base64 --null
  try 'YQpi\nYw==\n' --base64 --null -d
  try 'a\nb \0c\0' --quoted-printable --null
  try 'a=0Ab=20\nc\n' --quoted-printable --null -d
  rule 'The first bad line stops the run'
  try 'Zg==\nZg==\nZm9v*\nZg==\n' --base64 --lines -d
  try 'Zg==\nZg=\n=\n' --base64 --lines -d
  try 'abcd\nabc\nabcd\n' --z85 --lines
  try 'abcd\0abc' --z85 --null
  try 'Zg==\nZg==\r\n' --base64 --lines -d --strict
  try 'Zg==\r\nZg==' --base64 --lines -d --strict --crlf
}

compare_transcripts
