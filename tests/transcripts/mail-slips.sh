#!/bin/sh
# Mail with one small slip: the bytes are right, or there is a message.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/transcript.sh
. "${abs_srcdir:?}/tests/transcript.sh"

base64='Content-Transfer-Encoding: base64\n'
mixed='Content-Type: multipart/mixed; boundary=b\n\n'

transcript() {
  rule 'A stray character in base64 gets one warning for its part'
  try "$base64\nHello, world! How are you doing?\n" --select=1
  try "$base64\naGVs!!!!bG8K\n" --select=1
  try "$base64\naGVs!!!!bG8K\n" --select=1 -i
  try "$base64\naGVs!!!!bG8K\n" --select=1 --forgiving
  try "$base64\naGVs!!!!bG8K\n" --select=1 --strict
  try "$base64\naGVs\nbG8K\naGVs\nbG8K\naG\000Vs\nbG\3778K\n" --select=1
  try "$base64\naGk=\377\n" --select=1
  try "$mixed--b\n$base64\naG.k=\n--b\n$base64\naGk=\n--b\n$base64\naG*k=\n--b--\n" --list
  try "$mixed--b\n$base64\naG.k=\n--b\n$base64\naGk=\n--b--\n" --select=2
  try 'Content-Transfer-Encoding: x-uuencode\n\nbegin-base64 644 a\naG!k=\n====\n' --select=1
  rule 'White space gets none'
  try "$base64\n aG\fV\vs\t\r\n\r\nbG8K \n" --select=1
}

compare_transcripts
