#!/bin/sh
# Every part of a mail comes out whole, or a message says that it did not.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/transcript.sh
. "${abs_srcdir:?}/tests/transcript.sh"

date='Mon Jan  1 00:00:00 2024'
git='From 12ab Mon Sep 17 00:00:00 2001\nSubject: x\n\ndiff\n'
multipart='Content-Type: multipart/mixed; boundary=b\n'
base64='Content-Transfer-Encoding: base64\n\n'
file="Content-Type: a/b; name=c\n$base64"
http='HTTP/1.1 200 OK\r\n'
chunked="${http}Transfer-Encoding: gzip, Chunked\r\n"

mail() {
  try "$@" --envelope=mime
}

transcript() {
  rule 'Where a mailbox splits'
  mail "From a $date\n${file}QUJD\nFrom b $date\n>From b\nTo: c\n\nhi\n" --list
  for first in "From a $date" 'From a'; do
    mail "$first\nTo: b\n\nHi\n\nFrom the minutes\nNote: pay\n\nFrom c\nTo: d\n\n" --list
  done
  mail "$git\n$git" --list
  for part in "\n$git" "Content-Type: message/rfc822\n\nFrom b $date\nTo: c\n\nhi\n" \
    "Content-Type: application/mbox\n\nFrom b $date\nTo: c\n\nhi\n\nFrom d $date\nTo: e\n\n"; do
    mail "From a $date\n$multipart\n--b\n$part--b--\nFrom f $date\nTo: g\n\nhi" --list
  done
  rule 'A boundary ends the headers that declare it'
  mail "$multipart--b\n${file}aGk=\n--b\n\ntext\n--b--\n" --list
  mail "${multipart}This is MIME.\n--b\n${file}aGk=\n--b--\n" --list
  rule 'Text that is skipped'
  mail "$multipart\n--b\n\na\n--b\nContent-Type: multipart/mixed; boundary=c\n\nhi\n--b--\n" --list
  mail "$multipart\ntext\n" --list
  mail "$multipart\n- -b\n${file}aGk=\n--b\n\ntext\n--b--\n" --list
  mail "$multipart\n--b\n${file}aGk=\n--b--\nTo: a\n${file}aGk=\n" -d
  mail "$multipart\nNote: MIME\n--b\n${file}aGk=\n--b--\nTo leave: write\n" -d
  mail "${file}QUJD\nSubject: two\n${file}QUJD\n" -d
  mail "${file}QU: JD\n" -d
  mail "${file}aA== ignored\n" -d
  mail "${file}aA== \naA== aGk=\n" -d
  rule 'A body that Apple Mail keeps elsewhere'
  for part in "4\n$file\n" "4\n${file}aGk=" "0\n$file" '4\nContent-Type: message/rfc822\n\n'; do
    mail "$multipart\n--b\nX-Apple-Content-Length: $part\n--b--\n" --list
  done
  rule 'HTTP'
  for body in '5\r\nhello\r\n0\r\n\r\n' '1f;a=b\r\ncut' 'hello\r\n' '2\r\nlonger\r\n' '42\n'; do
    mail "${chunked}Content-Length: 99\r\n\r\n$body" -d
  done
  mail "$chunked$multipart\r\n7\r\n--b\n\nab\r\n8\r\nc\n--b--\n\r\n0\r\n\r\n" --list
  for length in 4 5 6; do
    mail "${http}Content-Length: $length\r\n\r\nhello" -d
  done
  mail "${http}Content-Length: 999\r\n$multipart\r\n--b\n${file}aGk=\n--b--" -d
  mail "HTTP/2 302\r\nContent-Length: 20\r\n\r\n${http}Content-Length: 2\r\n\r\nhi" -d
  mail "${http}Content-Length: 2\r\n\r\nhi${http}To: a\r\n\r\nho" -d
  mail "${http}Content-Length: 26\r\n\r\n${http}To: a\r\n\r\n" -d
  rule 'Names'
  mail 'Content-Type: a/b; name="C:\\dir\\\\a \\"b\\".txt"\n\n' --list
  rule 'What --unpack saves'
  forwarded="Content-Type: message/rfc822; name=f.eml\n\n${file}aGk=\n"
  for select in '' '--select=a/*' '--select=*.eml' --shallow; do
    rm -rf out
    mail "$multipart\n--b\n\ntext\n--b\nContent-Type: image/png\n\n1\n--b\n$forwarded--b--\n" \
      --unpack=out ${select:+"$select"}
  done
  rule 'A body that has been decompressed has lost its length'
  for coded in 'gzip\n\nhi' 'gzip\n\n\37\213\10' 'br\n\nhi' 'br\n\n\13\1\200' 'UTF-8\n\nhi'; do
    mail "HTTP/1.1 200 OK\nContent-Length: 22\nContent-Encoding: $coded" --list
  done
  rule 'Parts that hide others'
  for type in application/x-pkcs7-mime application/vnd.ms-tnef 'a/b; name=WINMAIL.DAT' \
    application/pkcs7-signature; do
    mail "$multipart\n--b\n\nhi\n--b\nContent-Type: $type\n\nx\n--b--\n" --list --select=1
  done
  encrypted='Content-Type: multipart/encrypted; boundary=b\n\n--b\n'
  encrypted="${encrypted}Content-Type: application/pgp-encrypted\n\nx\n--b\nContent-Type: a/b\n\nx\n--b--\n"
  mail "$encrypted" --list
  rm -rf hidden
  mail "$encrypted" --unpack=hidden
  rule 'Hints'
  mail "$multipart\n--b\n\nbegin 644 f\n#86)C\n\`\nend\n--b--\n" -d
  try "From a $date\rSubject: x\r\rhi\r" --envelope=auto --select=2
  for option in --list '--list --forgiving' '--base64 -d'; do
    # shellcheck disable=SC2086
    try 'From: a\rTo: b\r\rhi\r' $option
  done
  try 'From: a\r\r\nTo: b\r\n\r\nhi' --list
  rule "Headers of more than 64 KiB are mail, if one is a mail's"
  for first in 'Subject: =?utf-8?q?a?=' 'From a' 'date: today'; do
    { echo "$first" && yes 'X-Filler: abc' | head -n 6000 && printf '\nhi'; } >long.eml
    run --envelope=auto -d long.eml
  done
  for last in 'Content-Type: a/b' 'logo: "data:a/b;base64,aGk="'; do
    { yes 'key: value' | head -n 7000 && printf '%s\n\nhi' "$last"; } >long.eml
    run --list long.eml
  done
}

compare_transcripts
