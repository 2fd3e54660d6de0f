#!/bin/sh
# What auto chooses, and what it says of the text that it passes over.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/transcript.sh
. "${abs_srcdir:?}/tests/transcript.sh"

uri='data:a/b;base64,aGk='
pem='-----BEGIN X-----\naGk=\n-----END X-----\n'
flat='-----BEGIN X-----\\naGk=\\n-----END X-----\\n'
uu='begin 644 a\n#86)C\n`\nend\n'

# late FIRST LAST OPTION...: texts with 70 KB between them.
late() {
  # shellcheck disable=SC2059
  { printf -- "$1\n" && yes 'some text' | head -n 7000 && printf -- "$2"; } >late
  fed="'$1' ... '$2'"
  shift 2
  run --list "$@" <late
}

transcript() {
  rule 'A text is read to its end'
  late '' "<img src='$uri'>"
  late '' "'data:a/b;base64,' + x"
  late '' "$uu$pem"
  late '\0' "$uri"
  { printf '\377\376' && yes ' ' | head -n 40000 | tr '\n' '\0' &&
    echo "($uri)" | sed 's/./&_/g' | tr -d '\n' | tr _ '\0'; } >utf16
  run --list utf16
  rule 'What is not text is named'
  for start in '\37\213\10\0' '\320\317\21\340\241\261\32\341\0' '%%PDF-1.4\n' '\0\1\2'; do
    try "$start" --list
  done
  try '\37\213\10\0' --list --envelope=mime
  rule 'A mention of PEM is no block'
  try "It starts with -----BEGIN X----- and ($uri)" --list
  try "-----BEGIN X----- is its first line.\n($uri)" --list
  try "s = \"-----BEGIN X-----\\\\n\" + key; ($uri)" --list --forgiving
  late 'See -----BEGIN X----- below.' "($uri)"
  late 'See -----BEGIN X----- below.' "$pem"
  late 'See -----BEGIN X----- below.' ''
  try "See -----BEGIN X----- below.\n$uu" --list
  try "See -----BEGIN X----- below.\n$uu$pem" --list
  rule 'Each other kind gets one warning'
  try "($uri)\n$pem($uri)\n$uu$uu" --list
  try "$uu$pem$pem($uri) 'data:a/b,text'" --list
  try "{\"key\": \"$flat\", \"logo\": \"$uri\"}" --list
  try "{\"key\": \"$flat\", \"logo\": \"$uri\"}" --list --forgiving
  try "${pem}begin 100 days later\nor so. 'data:a/b;base64,' + x" --list
  try "begin 644 empty\n\nend\n($uri)" --list
  try "x -----BEGIN X----- -----END X----- ---- BEGIN S ---- aGk= ---- END S ---- ($uri)" --list --forgiving
  rule 'So does a PEM block in a string, beside other blocks or alone'
  strings='key = "-----BEGIN X-----\\n" +\n  "aGVsbG8gaGVsbG8gaGVsbG8g\\n" +\n  "-----END X-----";\n'
  try "$pem{\"key\": \"$flat\"}" --list
  try "$pem{\"key\": \"$flat\"}" --list --forgiving
  try "$pem$strings" --list
  mkdir -p keys
  # shellcheck disable=SC2059
  printf "{\"key\": \"$flat\"}" >keys/key.json && printf "$strings" >keys/key.go
  printf 's = "-----BEGIN X-----\\n" + key + "-----END X-----"\n' >keys/template.js
  run --list keys
  run --list --envelope=pem keys
  run --list --envelope=pem --allow-empty keys/key.json
  run --list --forgiving keys/key.json keys/template.js
  rule 'Unless the kind was named'
  try "($uri)\n$pem$uu" --list --envelope=pem
  try "($uri)\n$pem$uu" --list --envelope=page
  try "($uri)\n$pem$uu" --list --envelope=uuencode
  rule 'A saved HTTP body that is still in chunks'
  head='HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n'
  try "${head}27\r\n$pem\r\n0\r\n\r\n" --envelope=auto -d
  try "${head}0016\r\n-----BEGIN X-----\naGkh\r\n0015\r\naGk=\n-----END X-----\n\r\n0\r\n\r\n" --list
  try "${head}15\r\n data:a/b;base64,aGkh\r\n4\r\naGk=\r\n0\r\n\r\n" --list --envelope=page
  try "${head}27\r\n$pem\r\n27\r\n$pem\r\n0\r\n\r\n" --list --envelope=pem
  rule 'In mail'
  multipart='Content-Type: multipart/mixed; boundary=b\n\n'
  try "From: a\n\nhi\n$uu($uri)\n$pem" --list
  try "From: a\n\nhi\n$uu" --envelope=mime -d
  try "From: a\n\nWe\nbegin 100 minutes late.\nBye.\n" --list
  try "$multipart--b\n\n$uu--b\nContent-Type: a/b\n\n$uu--b--\n" --list --select=2
  try "$multipart$uu--b\n\nx\n--b--\n$pem" --list
  try "$multipart$uu--b\n\nx\n--b--\n$pem" --list --envelope=mime
  rule 'A damaged boundary in a text part'
  for line in --c ' --b' '>--b' '--b and more' 'a list:' '--------<br>' '--other' '- item'; do
    try "$multipart--b\n\ntext\n$line\nContent-Type: a/b\n\nx\n--b--\n" --list
  done
  try "$multipart--b\nContent-Transfer-Encoding: quoted-printable\n\na=\nb\n-b\ncontent-type: a/b\n--b--\n" --select=1
}

compare_transcripts
