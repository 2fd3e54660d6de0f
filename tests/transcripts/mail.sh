#!/bin/sh
# The MIME envelope.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/transcript.sh
. "${abs_srcdir:?}/tests/transcript.sh"

mail() {
  try "$@" --envelope=mime
}

# named PARAMETERS: list a part that has them.
named() {
  mail "Content-Disposition: inline; $1\n\n" --list
}

# nest DEPTH: a message whose one leaf is so deep.
nest() {
  awk -v depth="$1" 'BEGIN {
    for (i = 0; i < depth; i++)
      printf "Content-Type: multipart/mixed; boundary=%d\n\n--%d\n", i, i
    print "\nleaf"
    while (i--) printf "--%d--\n", i
  }'
}

transcript() {
  rule 'The one attachment, or the body'
  run --envelope=mime -d message.eml
  sed "s/\$/$(printf '\r')/" message.eml >crlf.eml
  run --envelope=mime -d crlf.eml
  mail 'Subject: a\n\nbody\n' -d
  mail 'Content-Transfer-Encoding: base64\r\n\r\nZm*9v -_Yh==\r\n' -d
  save only-text.eml <<'END'
Content-Type: multipart/mixed; boundary=b

--b

text
--b--\c
END
  run --envelope=mime -d only-text.eml

  rule 'Untidy mail'
  run --envelope=mime --list untidy.eml
  for which in 1 2 3 4 'plan (2).png' IMAGE/PNG 6 7 8; do
    run --envelope=mime --select="$which" untidy.eml
  done
  run --envelope=mime -d untidy.eml
  save encoded-message.eml <<'END'
Content-Type: message/rfc822
Content-Transfer-Encoding: base64

QTogYgoK\c
END
  run --envelope=mime -d encoded-message.eml
  save comments.eml <<'END'
Content-Type: (a \\) b) multipart/mixed; boundary="b " (open

--b

text
--b--\c
END
  run --envelope=mime --list comments.eml

  rule 'Patterns, and names as the list shows them'
  for which in '*.PNG' 'image/*' 'r*s*.txt' '*' '*.pn'; do
    run --envelope=mime --select="$which" untidy.eml
  done
  mail 'Content-Type: a/b; name="caf\351\tb"\n\nbody' --select='caf\xe9\tb'

  rule 'A number is never taken for a name'
  save named-2.eml <<'END'
Content-Type: multipart/mixed; boundary=b

--b
Content-Type: a/b; name=2

one
--b

two
--b--
END
  run --envelope=mime --select=2 named-2.eml

  rule 'File names'
  named 'filename="a\\"b;c"; filename=second'
  named '"stray"; size; filename*0="=?utf-8?q?a"; filename*1="b?="; filename*1=c'
  named "filename*=no-such-charset''%%E9"
  named 'filename="=?utf-8?q?a?= =?bad =?utf-8?x?y?="'
  named "filename*=utf-8''a%%0A2%%09%%1B[2J%%00%%C2%%9B%%E2%%80%%AE%%5C%%0D"

  rule 'Truncated or broken mail is never a success'
  mail '' -d
  mail 'Zm9v YmFy\n' -d
  mail 'Subject: a\n' -d
  mail 'Subject: a\nContent-Ty' -d
  mail 'Content-Transfer-Encoding: base64\n\nZm9vY\n' -d
  save cut-boundary.eml <<'END'
Content-Type: multipart/mixed; boundary=b

--b
Content-Type: a/b; name=c

data
--b\c
END
  run --envelope=mime -d cut-boundary.eml
  save inner-left-open.eml <<'END'
Content-Type: multipart/mixed; boundary=b

--b
Content-Type: multipart/mixed; boundary=c

--c

--b--
END
  run --envelope=mime --list inner-left-open.eml
  mail 'Content-Type: multipart/mixed\n\n' -d
  save cut-base64.eml <<'END'
Content-Type: multipart/mixed; boundary=b

--b
Content-Transfer-Encoding: base64

Zm9vY
--b--\c
END
  run --envelope=mime --select=1 cut-base64.eml

  rule 'Limits'
  save long-line.eml >/dev/null <<END
Content-Type: multipart/mixed; boundary=b

--b

--b$(repeat 70000 ' ')x
--b--\c
END
  run --envelope=mime --list long-line.eml
  printf 'Content-Type: multipart/mixed; boundary=%s\n\n' "$(repeat 999 b)" >long-boundary.eml
  run --envelope=mime --list long-boundary.eml
  nest 64 >deep.eml
  run --envelope=mime --select=1 deep.eml
  nest 65 >deeper.eml
  run --envelope=mime --select=1 deeper.eml
  for name in Subject Content-Type; do
    { printf '%s: a/b;\n ' $name && repeat 65536 x && printf '\n\nbody'; } >$name.eml
    run --envelope=mime -d $name.eml
  done

  rule 'A choice implies the envelope, and a list shows its matches'
  run --list untidy.eml
  run --list --select='text/*' untidy.eml
  run --list --select='*.zip' untidy.eml
  run --select=1 message.eml

  rule 'Blanks at the ends of a file name are dropped, however it is encoded'
  for name in '=" a b.pdf\t"' '="=?utf-8?q?_a.pdf_?="' "*=utf-8''%%20a.pdf%%20" '=" "'; do
    try "Content-Type: a/b; name=b\nContent-Disposition: inline; filename$name\n\nx" --fields=name
  done

  rule 'A forwarded message is entered under every spelling of no encoding'
  for spelling in 8-bit 7bits '8 bit' plain NONE; do
    try "Content-Type: message/rfc822\nContent-Transfer-Encoding: $spelling\n\nContent-Type: a/b; name=a\n\nx" --list
  done

  rule 'A boundary with a colon is not the first header of a message'
  soap='--uuid:1\nContent-Type: application/pdf\n\nx\n--uuid:1--\n'
  try "$soap" --select=1
  try "\n$soap" --select=1
  try "$soap" --envelope=mime --select=1
  try "Content-Type: multipart/related; boundary=\"uuid:1\"\n\n$soap" --select=1

  rule 'Wrong bytes in the headers of a part get one warning, with its line'
  wrong='Content-Type: multipart/mixed; boundary=b\n\n--b\nContent-Type: =?utf-8?q?a/b;_name=3D=FF?='
  try "$wrong\n\nx\n--b--\n" --list
  try "$wrong;\n-a;\n-b;\n-c\nContent-Disposition: inline; filename*=utf-8''%%FF\n\nx\n--b--\n" --list

  rule '--utf8 leaves alone a file that names no charset, and a binary one'
  # shellcheck disable=SC2016
  try 'Content-Type: text/plain; charset=utf-8\nContent-Transfer-Encoding: x-uuencode\n\nbegin 644 a\n&)5!$1BWB\n`\nend\n' --select=1 --utf8
  for type in 'text/csv; name=a.csv' 'text/csv; name=a.csv; charset=utf-8' text/csv; do
    try "Content-Type: $type\n\ncaf\351" --select=1 --utf8
  done
  try 'Content-Type: text/plain; charset=utf-8\n\n%%PDF-\351' --select=1 --utf8
}

compare_transcripts
