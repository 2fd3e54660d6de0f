#!/bin/sh
# --include and --exclude.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/transcript.sh
. "${abs_srcdir:?}/tests/transcript.sh"

transcript() {
  rule 'They narrow a list, and numbers stay'
  run --list --include='*.PDF' --include='image/*' invoice.eml
  run --list --exclude=body --exclude=logo.gif invoice.eml
  run --list --include='*' --exclude=2 --select='*l*' invoice.eml
  run --list --include='*.doc' invoice.eml
  rule 'And what is written'
  run --exclude=embedded invoice.eml
  run --exclude=body invoice.eml
  run --select='*' --exclude=body invoice.eml
  run --include=body invoice.eml
  run --include=3 invoice.eml --to=base16
  rule 'Roles'
  save roles.eml <<'END'
Content-Type: multipart/related; boundary=b

--b
Content-Type: image/gif

GIF89a
--b
Content-Type: image/gif
Content-Disposition: attachment

GIF89a
--b
Content-Type: a/b; name=embedded

GIF89a
--b
Content-Type: text/plain; name=body

GIF89a
--b
Content-Type: message/rfc822

Content-Type: image/gif

GIF89a
--b
Content-Type: multipart/mixed; boundary=c

--c
Content-Type: image/gif

--c--

GIF89a
--b

GIF89a
--b

Text
--b--
END
  for role in embedded attachment body; do
    run --list --include=$role roles.eml
  done
  rule 'Under -E a name has its new extension too'
  save names.eml <<'END'
Content-Type: multipart/mixed; boundary=b

--b
Content-Type: image/gif; name=a

GIF89a
--b
Content-Type: a/b; name=b

GIF89a
--b
Content-Type: a/b; name=c.bin

GIF89a
--b--
END
  for options in '-E --include=*.gif' '-E --exclude=b.gif' '-E --include=*.png' '--include=*.gif'; do
    rm -rf out
    # shellcheck disable=SC2086
    run --unpack=out $options names.eml
    find . -path './out*' | sort | tr '\n' ' '
    echo
  done
  rule 'Mistakes'
  run --list --select=1 --select=3 invoice.eml
  run --base64 --include=1
  run --exclude=1 --lines

  rule 'A media type also matches the format that the first bytes show'
  save unlabelled.eml <<'END'
Content-Type: multipart/mixed; boundary=b

--b
Content-Type: a/b; name=getfile.php
Content-Transfer-Encoding: base64

JVBERi0xLjQK
--b
Content-Type: text/plain
Content-Transfer-Encoding: quoted-printable

=25PD=
F-1.4
--b
Content-Type: a/b; name="Invoice 2024.01"
Content-Transfer-Encoding: x-uuencode

begin 644 a
%)5!$1BT`
`
end
--b
Content-Type: application/pdf; name=photo.JPEG

\0377\0330\0377
--b
Content-Type: a/b; name=a.zip

PK\03\04
--b
Content-Type: a/b; name=late.pdf

 %PDF-1.4
--b--
END
  run --list --include=Application/PDF unlabelled.eml
  run --list --include='image/*' unlabelled.eml
  run --list --exclude='*/pdf' unlabelled.eml
  run --select=application/pdf unlabelled.eml
  run --include=image/jpeg unlabelled.eml
  run --include=application/pdf unlabelled.eml
  rule 'But only with a slash, and only for PDF and the four images'
  run --list --include='*pdf*' unlabelled.eml
  run --list --include=application/zip unlabelled.eml
  rule 'In every envelope, and past a payload that is damaged'
  try '-----BEGIN A-----\naG!k\n-----END A-----\n-----BEGIN B-----\nJVBERi0=\n-----END B-----\n' --select=application/pdf
  try '"data:a/b;base64,a!Gk=" "data:a/b,%%25PDF-1" "data:a/b;base64,JVBERi0="' --select=application/pdf
  # shellcheck disable=SC2016
  try 'begin 644 a\n#86)C\n`\nend\nbegin 644 b\n%%)5!$1BT`\n`\nend\n' --select=application/pdf
  try 'data:;base64,JVBERi0=' --select=application/pdf
  try 'data:;base64,aGk=' --select=application/pdf
  rule 'A damaged payload of that format is an error'
  try '"data:a/b;base64,JVBERi0x!LjQK" "data:a/b;base64,JVBERi0="' --select=application/pdf

  rule '-E adds the extension of those formats to a name that ends otherwise'
  rm -rf bills unchanged photos
  run --unpack=bills -E --include=application/pdf unlabelled.eml
  run --unpack=bills -E --include='*.pdf' unlabelled.eml
  run --unpack=unchanged --include=application/pdf unlabelled.eml
  for name in a.png a.jpe a.jfif a a. a.tar.gz; do
    try "Content-Type: image/png; name=$name\n\n\377\330\377" --unpack=photos -E
  done

  rule 'The last component of a path loses its blanks too'
  rm -rf trimmed
  try 'Content-Type: a/b; name="./ b.txt"\n\nhi' --unpack=trimmed

  rule 'A short SVG gets its extension for the filters even after a prolog'
  svg=$(printf '<?xml version="1.0" encoding="UTF-8"?><svg/>' | basenc --base64)
  try "Content-Type: a/b; name=x\nContent-Transfer-Encoding: base64\n\n$svg\n" --unpack=trimmed -E --include='*.svg'
}

compare_transcripts
