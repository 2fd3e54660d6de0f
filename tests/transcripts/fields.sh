#!/bin/sh
# --fields.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/transcript.sh
. "${abs_srcdir:?}/tests/transcript.sh"

transcript() {
  rule 'Columns'
  run --fields=input,message,number,size,type,name,role,date,from,to,subject,message-id --select=3 invoice.eml
  run --fields=number,role --fields=name invoice.eml chain.pem
  try 'From a\nSubject: one\n\nx\n\nFrom b\nTo: c\n\ny\n' --fields=message,subject,number
  run --fields=input,message,from <chain.pem
  rm -rf 'o\t'
  run --unpack='o\t' --fields=size,path,date invoice.eml
  rule 'A header is the first of its name, in the stored message'
  try 'subject:\nSubject: b\nTO:  c,\r\n\td \r\nContent-Type: message/rfc822\n\nFrom: e\n\nx' --fields=subject,to,from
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
