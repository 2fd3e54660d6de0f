#!/bin/sh
# Every part of a mail comes out whole, or a message says that it did not.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/transcript.sh
. "${abs_srcdir:?}/tests/transcript.sh"

date='Mon Jan  1 00:00:00 2024'

mail() {
  try "$@" --envelope=mime
}

mailbox_splits() {
  rule 'Where a mailbox splits'
  save no-empty-line.mbox <<END
From a $date
Content-Type: a/b; name=c
Content-Transfer-Encoding: base64

QUJD
From b $date
>From b
To: c

hi
END
  run --envelope=mime --list no-empty-line.mbox

  for first in "From a $date" 'From a'; do
    save from-in-text.mbox <<END
$first
To: b

Hi

From the minutes
Note: pay

From c
To: d

END
    run --envelope=mime --list from-in-text.mbox
  done

  save patches.mbox <<'END'
From 12ab Mon Sep 17 00:00:00 2001
Subject: x

diff

From 12ab Mon Sep 17 00:00:00 2001
Subject: x

diff
END
  run --envelope=mime --list patches.mbox

  list_mailbox_with_part <<'END'

From 12ab Mon Sep 17 00:00:00 2001
Subject: x

diff
END
  list_mailbox_with_part <<END
Content-Type: message/rfc822

From b $date
To: c

hi
END
  list_mailbox_with_part <<END
Content-Type: application/mbox

From b $date
To: c

hi

From d $date
To: e

END
}

# List two messages, of which the first holds the part on standard input.
list_mailbox_with_part() {
  save from-in-part.mbox <<END
From a $date
Content-Type: multipart/mixed; boundary=b

--b
$(cat && echo --b--)
From f $date
To: g

hi\c
END
  run --envelope=mime --list from-in-part.mbox
}

boundary_in_headers() {
  rule 'A boundary ends the headers that declare it'
  save no-empty-line.eml <<'END'
Content-Type: multipart/mixed; boundary=b
--b
Content-Type: a/b; name=c
Content-Transfer-Encoding: base64

aGk=
--b

text
--b--
END
  run --envelope=mime --list no-empty-line.eml

  save preamble-in-headers.eml <<'END'
Content-Type: multipart/mixed; boundary=b
This is MIME.
--b
Content-Type: a/b; name=c
Content-Transfer-Encoding: base64

aGk=
--b--
END
  run --envelope=mime --list preamble-in-headers.eml
}

skipped_text() {
  rule 'Text that is skipped'
  save inner-has-no-parts.eml <<'END'
Content-Type: multipart/mixed; boundary=b

--b

a
--b
Content-Type: multipart/mixed; boundary=c

hi
--b--
END
  run --envelope=mime --list inner-has-no-parts.eml

  save no-parts.eml <<'END'
Content-Type: multipart/mixed; boundary=b

text
END
  run --envelope=mime --list no-parts.eml

  save damaged-first-boundary.eml <<'END'
Content-Type: multipart/mixed; boundary=b

- -b
Content-Type: a/b; name=c
Content-Transfer-Encoding: base64

aGk=
--b

text
--b--
END
  run --envelope=mime --list damaged-first-boundary.eml

  save mail-in-epilogue.eml <<'END'
Content-Type: multipart/mixed; boundary=b

--b
Content-Type: a/b; name=c
Content-Transfer-Encoding: base64

aGk=
--b--
To: a
Content-Type: a/b; name=c
Content-Transfer-Encoding: base64

aGk=
END
  run --envelope=mime -d mail-in-epilogue.eml

  save harmless-notes.eml <<'END'
Content-Type: multipart/mixed; boundary=b

Note: MIME
--b
Content-Type: a/b; name=c
Content-Transfer-Encoding: base64

aGk=
--b--
To leave: write
END
  run --envelope=mime -d harmless-notes.eml

  save mail-after-base64.eml <<'END'
Content-Type: a/b; name=c
Content-Transfer-Encoding: base64

QUJD
Subject: two
Content-Type: a/b; name=c
Content-Transfer-Encoding: base64

QUJD
END
  run --envelope=mime -d mail-after-base64.eml

  for body in 'QU: JD' 'aA== ignored' 'aA== \naA== aGk='; do
    save text-in-base64.eml <<END
Content-Type: a/b; name=c
Content-Transfer-Encoding: base64

$body
END
    run --envelope=mime -d text-in-base64.eml
  done
}

# list_apple_part LENGTH BODY: list a mail whose part declares that LENGTH.
list_apple_part() {
  save apple.eml <<END
Content-Type: multipart/mixed; boundary=b

--b
X-Apple-Content-Length: $1
Content-Type: a/b; name=c
Content-Transfer-Encoding: base64

$2
--b--
END
  run --envelope=mime --list apple.eml
}

apple_mail() {
  rule 'A body that Apple Mail keeps elsewhere'
  list_apple_part 4 '\n'
  list_apple_part 4 aGk=
  list_apple_part 0 ''
  save apple-forwarded.eml <<'END'
Content-Type: multipart/mixed; boundary=b

--b
X-Apple-Content-Length: 4
Content-Type: message/rfc822


--b--
END
  run --envelope=mime --list apple-forwarded.eml
}

http() {
  rule 'HTTP'
  for body in '5\r\nhello\r\n0\r\n\r\n' '1f;a=b\r\ncut' 'hello\r\n' '2\r\nlonger\r\n' '42\n'; do
    save chunks.http <<END
HTTP/1.1 200 OK\r
Transfer-Encoding: gzip, Chunked\r
Content-Length: 99\r
\r
$body\c
END
    run --envelope=mime -d chunks.http
  done

  save parts-in-chunks.http <<'END'
HTTP/1.1 200 OK\r
Transfer-Encoding: gzip, Chunked\r
Content-Type: multipart/mixed; boundary=b
\r
7\r
--b

ab\r
8\r
c
--b--
\r
0\r
\r
END
  run --envelope=mime --list parts-in-chunks.http

  for length in 4 5 6; do
    mail "HTTP/1.1 200 OK\r\nContent-Length: $length\r\n\r\nhello" -d
  done

  save short-multipart.http <<'END'
HTTP/1.1 200 OK\r
Content-Length: 999\r
Content-Type: multipart/mixed; boundary=b
\r
--b
Content-Type: a/b; name=c
Content-Transfer-Encoding: base64

aGk=
--b--\c
END
  run --envelope=mime -d short-multipart.http

  save redirected.http <<'END'
HTTP/2 302\r
Content-Length: 20\r
\r
HTTP/1.1 200 OK\r
Content-Length: 2\r
\r
hi\c
END
  run --envelope=mime -d redirected.http

  save two-responses.http <<'END'
HTTP/1.1 200 OK\r
Content-Length: 2\r
\r
hiHTTP/1.1 200 OK\r
To: a\r
\r
ho\c
END
  run --envelope=mime -d two-responses.http

  save response-as-body.http <<'END'
HTTP/1.1 200 OK\r
Content-Length: 26\r
\r
HTTP/1.1 200 OK\r
To: a\r
\r
END
  run --envelope=mime -d response-as-body.http
}

names() {
  rule 'Names'
  mail 'Content-Type: a/b; name="C:\\dir\\\\a \\"b\\".txt"\n\n' --list
}

unpacking() {
  rule 'What --unpack saves'
  save forwarded.eml <<'END'
Content-Type: multipart/mixed; boundary=b

--b

text
--b
Content-Type: image/png

1
--b
Content-Type: message/rfc822; name=f.eml

Content-Type: a/b; name=c
Content-Transfer-Encoding: base64

aGk=
--b--
END
  for select in '' '--select=a/*' '--select=*.eml' --shallow; do
    rm -rf out
    run --envelope=mime --unpack=out ${select:+"$select"} forwarded.eml
  done
}

# list_coded CODING BODY: list a response whose BODY is shorter than declared.
list_coded() {
  save coded.http <<END
HTTP/1.1 200 OK
Content-Length: 22
Content-Encoding: $1

$2\c
END
  run --envelope=mime --list coded.http
}

decompressed() {
  rule 'A body that has been decompressed has lost its length'
  list_coded gzip hi
  list_coded gzip '\0037\0213\0010'
  list_coded br hi
  list_coded br '\0013\0001\0200'
  list_coded UTF-8 hi
}

hidden_parts() {
  rule 'Parts that hide others'
  for type in application/x-pkcs7-mime application/vnd.ms-tnef 'a/b; name=WINMAIL.DAT' \
    application/pkcs7-signature; do
    save hiding.eml <<END
Content-Type: multipart/mixed; boundary=b

--b

hi
--b
Content-Type: $type

x
--b--
END
    run --envelope=mime --list --select=1 hiding.eml
  done

  save encrypted.eml <<'END'
Content-Type: multipart/encrypted; boundary=b

--b
Content-Type: application/pgp-encrypted

x
--b
Content-Type: a/b

x
--b--
END
  run --envelope=mime --list encrypted.eml
  rm -rf hidden
  run --envelope=mime --unpack=hidden encrypted.eml
}

hints() {
  rule 'Hints'
  save uuencode-in-text.eml <<'END'
Content-Type: multipart/mixed; boundary=b

--b

begin 644 f
#86)C
`
end
--b--
END
  run --envelope=mime -d uuencode-in-text.eml
  try "From a $date\rSubject: x\r\rhi\r" --envelope=auto --select=2
  for option in --list '--list --forgiving' '--base64 -d'; do
    # shellcheck disable=SC2086
    try 'From: a\rTo: b\r\rhi\r' $option
  done
  try 'From: a\r\r\nTo: b\r\n\r\nhi' --list
}

long_headers() {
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

transcript() {
  mailbox_splits
  boundary_in_headers
  skipped_text
  apple_mail
  http
  names
  unpacking
  decompressed
  hidden_parts
  hints
  long_headers
}

compare_transcripts
