#!/bin/sh
# The one-line envelopes, and telling envelopes apart.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/transcript.sh
. "${abs_srcdir:?}/tests/transcript.sh"

transcript() {
  rule 'Data URIs'
  try 'f\n' --envelope=data-uri
  try 'f\nfo' --envelope=data-uri --label='text/plain;charset=utf-8' --lines
  try f --envelope=data-uri --label='a#b'
  try ' DATA:a/b; BASE64 ,Zm%%39v Y\nh==#top\n\n' --envelope=data-uri -d
  try 'data:,a%%20b+%%zz%%4\n1 c%%4 \r\n' --envelope=data-uri -d
  try 'data:;base64;x,a #b' --envelope=data-uri -d
  try 'data:Image/PNG;x=y;base64,Zm9v' --envelope=data-uri --list
  try 'data:,a' --envelope=data-uri --select=text/plain
  try 'data:,a' --envelope=data-uri --select=2
  try 'data:;base64,Zm9v*' --envelope=data-uri -d
  try 'data:a#b,c' --envelope=data-uri -d
  try 'data:text/plain\n' --envelope=data-uri -d
  try 'data:,a#b\ndata:,c\n' --envelope=data-uri -d
  { printf data: && repeat 70000 a; } >long-header
  run --envelope=data-uri -d long-header
  rule 'Credentials'
  try 'user:secret\r\n' --envelope=basic
  try 'a\n\n' --envelope=basic --crlf
  try 'proxy-authorization:\tBASIC  Zm9v\r\n' --envelope=basic -d
  try 'Basic' --envelope=basic -d
  try 'Basically' --envelope=basic -d
  try '' --envelope=basic -d
  rule 'Links'
  for kind in thunder flashget qqdl; do
    try 'a:b\n' --envelope=$kind
  done
  try 'THUNDER://QUFhOmJaWg==/\n' --envelope=thunder -d
  try 'flashget://W0ZMQVNIR0VUXWE6YltGTEFTSEdFVF0=/&1\n' --envelope=flashget -d
  try 'qqdl://YTpi/' --envelope=qqdl -d
  try 'qqdl://YTo/\n' --envelope=qqdl -d
  try 'qqdl://YTpi/ x' --envelope=qqdl -d
  try 'thunder://YTpiWlo=' --envelope=thunder -d
  try 'thunder://QUFhOmJj' --envelope=thunder -d
  try 'qqdl://YT*i/' --envelope=qqdl -d
  try 'qqdl://YTpi\n \nqqdl://\n' --envelope=qqdl -d --lines
  try 'abc' --envelope=qqdl --no-padding --null
  rule 'auto'
  try 'qqdl://YTpi\n\nBasic Zm9v\r\ndata:,x\n' --envelope=auto -d --lines
  try 'qqdl://YTpi\n-----BEGIN A-----\n' --envelope=auto -d --lines
  try 'data:\n  key: |\n    -----BEGIN A-----\n    Zg\n    -----END A-----\n' --envelope=auto -d
  try 'Subject: a\n\n-----BEGIN A-----\nZg\n-----END A-----\n' --envelope=auto -d
  try 'From: a@example.com\n\n-----BEGIN A-----\n' --envelope=auto -d
  try 'Subject: a\n\nbody' --envelope=auto -d
  try '\377\376d\0a\0t\0a\0:\0,\0\351\0' --envelope=auto -d
  try 'Zm9v\n' --envelope=auto -d
  { repeat 65536 '\n' && cat chain.pem; } >late
  run --envelope=auto --list late
  rule 'A media type from the name of the file'
  for name in a.PNG a.jpeg a.unknown; do
    printf hi >$name
    run --envelope=data-uri --label=auto $name
  done
  try hi --envelope=data-uri --label=auto
  try hi --envelope=pem --label=auto

  rule 'A list of codecs keeps its commas, but only before ;base64,'
  try 'data:video/webm;codecs=vp8,opus;base64,aGk=\n' --envelope=data-uri -d
  try 'data:video/mp4; Codecs="avc1.42E01E, mp4a.40.2,ac-3"; base64,aGk=\n' --list
  try 'data:video/webm;codecs=vp8,opus;base64,aGk=\ndata:,a\n' --envelope=data-uri -d --lines
  try 'data:text/plain,a;base64,aGk=\n' --envelope=data-uri -d
  try 'data:a/b;codecs=vp8;x=y,opus;base64,aGk=\n' --envelope=data-uri -d
  try 'data:a/b;codecs=vp8,two words;base64,aGk=\n' --envelope=data-uri -d
  try 'data:a/b;codecs=vp8,;base64,aGk=\n' --envelope=data-uri -d
  try 'data:a/b;codecs=vp8,opus;base64' --envelope=data-uri -d

  rule 'A # that cuts a known format short gets a warning'
  try 'data:image/svg+xml,<svg fill="#f00"/>\n' --envelope=data-uri -d
  try 'data:image/svg+xml,<svg a=#f00/>\n' --list
  try 'data:,<svg/>#a\ndata:,<svg><a b="#c"/></svg>\ndata:,a#b\n' --envelope=data-uri -d --lines
  try 'data:;base64,UklGRgcAAABXRUJQ#eHh4\n' --envelope=data-uri -d
  rule 'But not one that follows a whole image or padding'
  try 'data:image/svg+xml,<svg/>#icon\n' --envelope=data-uri -d
  try 'data:;base64,R0lGODlhAQABAA==#a\n' --envelope=data-uri -d
  try 'data:image/svg+xml,<svg fill=\n' --envelope=data-uri -d

  rule 'The type may have the escape of JSON, and 64 KiB before the comma'
  try 'data:image\\/png;base64,aGk=' --envelope=data-uri --list
  for size in 65536 65537; do
    { printf data: && repeat $size a && printf ,hi; } >long-header
    run --envelope=data-uri -d long-header
  done
}

compare_transcripts
