#!/bin/sh
# Mail as it arrives: footers, mailboxes, broken headers and damage.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/transcript.sh
. "${abs_srcdir:?}/tests/transcript.sh"

multipart='Content-Type: multipart/mixed; boundary=b\n\n'
base64='Content-Transfer-Encoding: base64\n\n'
file="Content-Type: a/b; name=c\n$base64"

mail() {
  try "$@" --envelope=mime
}

transcript() {
  rule 'A footer is not data'
  for body in 'aGkh\n-- \nlist\n' 'aGkh\r\n__\r\n' 'aGkh\n \nSent by\n' 'aGk=\nThanks\n' \
    'aGk=\naGk=\n\naGkh\n' 'aA=\n=\n' 'aG!\n kh\n'; do
    mail "$base64$body" -d
  done
  rule 'Mailboxes'
  box="From a\n${file}aGk=\n\nFrom b\nTo: c\n\ntext\n\nFrom here\non\nFrom d\nTo: e\n\nFrom f\nTo: g\n"
  box="$box\nFrom h\n$multipart--b\n${file}aGkh\n--b--\nFrom i\nTo: j\n\nlast\n"
  for option in --list -d --select=2 --select=4; do
    mail "$box" $option
  done
  mail "From a\n$multipart--b\n\ncut\n\nFrom b\n${file}aGk=\n" --list
  mail 'To: a\n\ntext\n\nFrom b\nTo: c\n' -d
  rule 'Before the headers'
  for start in '\n \n' '>From a\n' 'HTTP/1.1 100 Continue\r\n\r\nHTTP/1.1 200 OK\r\n' 'PUT /a HTTP/1.0\n'; do
    try "$start${file}aGk=\n" --envelope=auto -d
  done
  try '11   \nTo: a\n\ntext<plist/>\n' --envelope=auto -d
  mail '99\nTo: a\n\ntext' -d
  mail '\nhttp://example.com/\n' -d
  try 'HTTP/1.1 200 OK\nContent-Type: a/b\n\n-----BEGIN A-----\naGk=\n-----END A-----\n' --envelope=auto -d
  rule 'Header lines that lost their indent'
  mail "To: a,\nb\nc d\n${file}aGk=\n" -d
  mail 'Content-Type: a/b;\nname="c:d"\n\n' --list
  mail 'To: a\nbody\n\nContent-Type: a/b\n' -d
  rule 'Transfer encodings'
  for name in 8-bit 8bits '"Quoted Printable"' 'quoted_printable; a=b' none x-rot13; do
    mail "Content-Transfer-Encoding: $name\n\n=41" -d
  done
  mail 'Content-Transfer-Encoding: x-rot13\n\nuv' -d --forgiving
  mail 'Content-Transfer-Encoding: x-uue\n\nbegin 644 a\n#86)C\n`\nend\n' -d
  mail 'Content-Transfer-Encoding: x-uue\n\ntext\n' --list
  mail "Content-Type: message/rfc822\nContent-Transfer-Encoding: 8-bit\n\n$multipart" --list
  rule 'Damage costs only the part that has it'
  damaged="$multipart--b\n${base64}aGkhA\n--b\n${base64}a===\n--b\n${file}aGk=\n--b\n\ncut"
  for options in --list '--list --forgiving' -d --select=1 --select=4 '--select=4 --forgiving'; do
    # shellcheck disable=SC2086 # Each is an option.
    mail "$damaged" $options
  done
  rm -rf out
  mail "$damaged" --select='*' --unpack=out
  ls -A out
  mail "$multipart--b\nContent-Type: multipart/mixed\n\n--b\n${file}aGk=\n--b--" -d
  rule 'A forwarded message, whole'
  forwarded="$multipart--b\nContent-Type: message/rfc822; name=f.eml\n\nTo: a\n\nhi\n--b--"
  mail "$forwarded" --select=f.eml
  mail "$forwarded" -d --shallow
  rule 'Text as UTF-8'
  for type in 'text/plain; charset=utf-8' text/plain 'text/plain; charset=x-none' image/png; do
    mail "Content-Type: $type\n\ncaf\351 \303\251" -d --utf8
  done
}

compare_transcripts
