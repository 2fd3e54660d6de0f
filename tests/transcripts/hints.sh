#!/bin/sh
# Hints: the way out, where there is one.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/transcript.sh
. "${abs_srcdir:?}/tests/transcript.sh"

transcript() {
  rule 'Another alphabet'
  try 'Zm9v_w==' --base64 -d
  try 'Zm9v/w==' --base64url -d
  try 'CPNMUOJ1' --base32 -d
  try 'MZXW6YTB' --base32hex -d
  try 'Zm9vYmFy' --base16 -d
  try 'eyJhIjoxfQ.eyJiIjoyfQ.c2ln' --base64url -d
  rule 'Another encoding comes before --forgiving'
  try 'NBSWY3DPBI======' --base64 -d -o out
  try 'nbsw y3dp' --base64url -d -o out
  try '68 69 21 0a' --base64 -d -o out
  try 'CPNMUOJ0' --base32 -d -o out
  try 'dGV0dGV0' --base32 -d -o out
  rule 'But not one that fits by chance'
  try 'aGVsbGxsbE' --base64 -d -o out
  try 'MZXW6' --base64 -d -o out
  try 'deadbeef00000' --base16 -d -o out
  try '550e8400-e29b-41d4-a716-446655440000' --base16 -d -o out
  try '0xC0FFEE' --base16 -d -o out
  rule 'Unless nothing else does'
  try 'QUJDREVGWZ90' --base16 -d -o out
  rule "A mail's boundary is not base64url"
  for text in 'aGk=\n--0a1b2c--\n' 'Pz8/\r\n\r\n  --b_1234\r\n' '"aGkh"\n--abcd--\n'; do
    try "$text" --base64 -d -o out
    try "$text" --base64 -d -o out --forgiving
  done
  try 'aGkh\n--abcd--\n' --base64 -d -o out -i
  try 'aGkh\n--abcde--\n' --base64 -d -o out --forgiving
  try '"aGkh\\n--abcd--"\n' --base64 -d -o out --forgiving
  try 'aGkh\n--abcd--\n' --base64 -d -o out --forgiving --lines
  try 'Pz8/\n--abcd--\n' --base64url -d -o out
  try 'Pj4+\n--abcd--\n' --base64url -d -o out
  try 'aGkh\n--abcd--\n' --base32 -d -o out
  rule 'But these are'
  try '"--8="' --base64url -d -o out
  try 'aGkh\n--ab\n' --base64url -d -o out --forgiving
  for text in 'Pz8_\n--ab\n' 'Pj4-\n--ab\n' 'aGkh\n-abc\n' 'aGkh--ab\n'; do
    try "$text" --base64 -d -o out
    try "$text" --base64 -d -o out --forgiving
  done
  rule 'Envelopes'
  run --base64 -d chain.pem
  run --base64 -d message.eml
  try 'Basic Zm9v' --base64 -d
  try 'qqdl://YTpi' --base16 -d --alphabet=0123456789abcdef
  try 'data:;base64,Zm9v' --base64url -d
  grep thunder links.txt >thunder.txt
  run --envelope=pem -d thunder.txt
  cat thunder.txt thunder.txt >twice.txt
  run --envelope=thunder -d twice.txt
  rule 'Saved or pasted text'
  try 'Z\0m\0' --base64 -d
  try '\0Z\0m' --base64 -d
  try '\377\376\0\0Z\0\0\0m\0\0\0' --base64 -d
  try 'Zg%%3D%%3D' --base64 -d
  try 'Zm9v\\nZm9v' --base64 -d
  try 'Zm9v\302\240' --base64 -d
  try '"Zm9v"' --base64 -d
  try 'Subject: a\r\rbody\r' --envelope=mime -d
  try 'qqdl://YTpi\rqqdl://YTpi\r' --envelope=qqdl -d --lines
  try 'Zg==%%\n' --base64 -d
  try "'Zm9v'" --base64 -d
  try '0x66' --base16 -d
  try '66:6f' --base16 -d
  try 'MZXW 6YTB 0I' --base32 -d
  rule 'Lists, and checksums'
  try 'Zm8\nZm8\n' --base64 -d
  try '"Zm8"\n"Zm8"\n' --base64 -d
  try 'd41d8cd98f00b204e9800998ecf8427e  notes\n' --base16 -d
  try '' --envelope=pem -d
  rule 'No option is named that would fail too'
  try 'Zm9v_w*' --base64 -d
  try 'Pz8_\nPz8_\nPz8\n_Pz8_\nPz8_Pz8_Pz8_\n' --base64 -d -o out
  try '"Zm9vY"' --base64 -d
  try '-----BEGIN A-----\nZm9v\n' --base64 -d
  try '-----BEGIN A-----\n-----END A-----\n-----BEGIN A-----\n' --envelope=pem -d
  rule 'No hint where nothing would help'
  try 'Zm9v*secret' --base64 -d
  try '6x' --base16 -d
  rule 'Options that other programs have'
  for option in -h -dh --hex --url --base85 --BASE64 --no-wrap --jwt --pem=a --nothing; do
    # The words of getopt differ between C libraries.
    echo "$option:"
    fails basenc $option 2>&1 | sed -n '/hint/p'
  done
  rule 'Text in place of a file'
  for operand in 'hello world' aGVsbG8= aGVsbG8h missing 'my file.txt' no/such/file; do
    run --base64 -d "$operand"
  done

  rule 'A space where base64 is wrapped is a line end, not a lost +'
  for width in 64 76 72; do
    wrapped=$(repeat 100 a | basenc --base64 -w$width | paste -s -d ' ' -)
    echo "$wrapped" >unquoted
    run --base64 -d -o /dev/null unquoted
  done
  echo "$(repeat 64 A) AAAA *" >unquoted
  run --base64url -d -o /dev/null unquoted
}

compare_transcripts
