#!/bin/sh
# --fields.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/transcript.sh
. "${abs_srcdir:?}/tests/transcript.sh"

transcript() {
  rule 'Columns'
  run --fields=input,message,number,size,type,name,role,date,from,to,subject,message-id --select=3 invoice.eml
  run --fields=number,role --fields=name invoice.eml chain.pem
  save two.mbox <<'END'
From a
Subject: one

x

From b
To: c

y
END
  run --fields=message,subject,number two.mbox
  run --fields=input,message,from <chain.pem
  rm -rf 'o\t'
  run --unpack='o\t' --fields=size,path,date invoice.eml
  rule 'A header is the first of its name, in the stored message'
  save forwarded.eml <<'END'
subject:
Subject: b
TO:  c,\r
\td \r
Content-Type: message/rfc822

From: e

x\c
END
  run --fields=subject,to,from forwarded.eml
  try 'From: a\nSubject: lost\nits indent\nContent-Type: a/b\n\nx' --fields=subject
  rule "A sender's text is harmless"
  try 'From: a\33[1m\rb\302\233\377\nSubject: =?utf-8?Q?a=0Ab=09c=E2=80=AE?=\n\nx' --fields=from,subject
  try 'From: =?none?Q?a?=\nSubject: =?none?Q?a?=\n\nx' --fields=subject
  { printf 'From: a\nSubject: ' && repeat 200000 x && printf '\nTo: b\n\nx'; } >long.eml
  basenc --fields=subject,to long.eml 2>stderr | wc -c | tr -d ' '
  cat stderr
  run --fields=to long.eml
  rule 'Mistakes'
  run --fields=name,sender
  run --fields=name,
  run --fields=path
  run --fields=name --to=base16
}

compare_transcripts
