#!/bin/sh
# Mail as it arrives: footers, mailboxes, broken headers and damage.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/transcript.sh
. "${abs_srcdir:?}/tests/transcript.sh"

mail() {
  try "$@" --envelope=mime
}

footers() {
  rule 'A footer is not data'
  for body in 'aGkh\n-- \nlist' 'aGkh\r\n__\r' 'aGkh\n \nSent by' 'aGk=\nThanks' \
    'aGk=\naGk=\n\naGkh' 'aA=\n=' 'aG!\n kh'; do
    save footer.eml <<END
Content-Transfer-Encoding: base64

$body
END
    run --envelope=mime -d footer.eml
  done
}

mailboxes() {
  rule 'Mailboxes'
  save five.mbox <<'END'
From a
Content-Type: a/b; name=c
Content-Transfer-Encoding: base64

aGk=

From b
To: c

text

From here
on
From d
To: e

From f
To: g

From h
Content-Type: multipart/mixed; boundary=b

--b
Content-Type: a/b; name=c
Content-Transfer-Encoding: base64

aGkh
--b--
From i
To: j

last
END
  for option in --list -d --select=2 --select=4; do
    run --envelope=mime $option five.mbox
  done

  save first-is-cut.mbox <<'END'
From a
Content-Type: multipart/mixed; boundary=b

--b

cut

From b
Content-Type: a/b; name=c
Content-Transfer-Encoding: base64

aGk=
END
  run --envelope=mime --list first-is-cut.mbox

  save no-mailbox.eml <<'END'
To: a

text

From b
To: c
END
  run --envelope=mime -d no-mailbox.eml
}

before_headers() {
  rule 'Before the headers'
  for start in '\n ' '>From a' 'HTTP/1.1 100 Continue\r\n\r\nHTTP/1.1 200 OK\r' 'PUT /a HTTP/1.0'; do
    save late-headers.eml <<END
$start
Content-Type: a/b; name=c
Content-Transfer-Encoding: base64

aGk=
END
    run --envelope=auto -d late-headers.eml
  done
  try '11   \nTo: a\n\ntext<plist/>\n' --envelope=auto -d
  mail '99\nTo: a\n\ntext' -d
  mail '\nhttp://example.com/\n' -d

  save pem.http <<'END'
HTTP/1.1 200 OK
Content-Type: a/b

-----BEGIN A-----
aGk=
-----END A-----
END
  run --envelope=auto -d pem.http
}

lost_indents() {
  rule 'Header lines that lost their indent'
  save no-indent.eml <<'END'
To: a,
b
c d
Content-Type: a/b; name=c
Content-Transfer-Encoding: base64

aGk=
END
  run --envelope=mime -d no-indent.eml
  mail 'Content-Type: a/b;\nname="c:d"\n\n' --list
  mail 'To: a\nbody\n\nContent-Type: a/b\n' -d
}

transfer_encodings() {
  rule 'Transfer encodings'
  for name in 8-bit 8bits '"Quoted Printable"' 'quoted_printable; a=b' none x-rot13; do
    mail "Content-Transfer-Encoding: $name\n\n=41" -d
  done
  mail 'Content-Transfer-Encoding: x-rot13\n\nuv' -d --forgiving

  save uuencoded.eml <<'END'
Content-Transfer-Encoding: x-uue

begin 644 a
#86)C
`
end
END
  run --envelope=mime -d uuencoded.eml
  mail 'Content-Transfer-Encoding: x-uue\n\ntext\n' --list
}

damage() {
  rule 'Damage costs only the part that has it'
  save damaged.eml <<'END'
Content-Type: multipart/mixed; boundary=b

--b
Content-Transfer-Encoding: base64

aGkhA
--b
Content-Transfer-Encoding: base64

a===
--b
Content-Type: a/b; name=c
Content-Transfer-Encoding: base64

aGk=
--b

cut\c
END
  for options in --list '--list --forgiving' -d --select=1 --select=4 '--select=4 --forgiving'; do
    # shellcheck disable=SC2086 # Each is an option.
    run --envelope=mime $options damaged.eml
  done
  rm -rf out
  run --envelope=mime --select='*' --unpack=out damaged.eml
  ls -A out

  save inner-lacks-boundary.eml <<'END'
Content-Type: multipart/mixed; boundary=b

--b
Content-Type: multipart/mixed

--b
Content-Type: a/b; name=c
Content-Transfer-Encoding: base64

aGk=
--b--\c
END
  run --envelope=mime -d inner-lacks-boundary.eml
}

forwarded() {
  rule 'A forwarded message, whole'
  save forwarded.eml <<'END'
Content-Type: multipart/mixed; boundary=b

--b
Content-Type: message/rfc822; name=f.eml

To: a

hi
--b--\c
END
  run --envelope=mime --select=f.eml forwarded.eml
  run --envelope=mime -d --shallow forwarded.eml
}

charsets() {
  rule 'Text as UTF-8'
  for type in 'text/plain; charset=utf-8' text/plain 'text/plain; charset=x-none' image/png; do
    mail "Content-Type: $type\n\ncaf\351 \303\251" -d --utf8
  done
}

transcript() {
  footers
  mailboxes
  before_headers
  lost_indents
  transfer_encodings
  damage
  forwarded
  charsets
}

compare_transcripts
