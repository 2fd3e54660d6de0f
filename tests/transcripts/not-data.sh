#!/bin/sh
# Text that is not data: refusals, and warnings where GNU decodes it.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/transcript.sh
. "${abs_srcdir:?}/tests/transcript.sh"

transcript() {
  rule 'Labels are refused, however tolerant the decoder'
  for text in 'Bearer Zm9v' ' "Basic dTpwdw=="' 'ssh-rsa AAAA me' SAMLResponse=aGk= API_KEY=aGk= \
    'KEY="aGk="' 'export KEY = aGk=' 'password: aGk=' '-----BEGIN A-----\naGk=\n-----END A-----\n'; do
    try "$text" --base64 -d --forgiving
  done
  try 'tls.crt: aGk=' --base64 -d --forgiving
  try 'my-api-token=aGk=' --base64 -d --forgiving
  try 'Zm9v\nBearer Zm9v\n' --base64 -d --forgiving --lines
  try 'key=MY' --base32 -d --forgiving
  rule 'By default they keep their own error'
  try 'Bearer Zm9v' --base64 -d
  try SAMLResponse=aGk= --base64 -d
  try '00000000: 6869  hi\n' --base16 -d
  rule 'PEM that is percent-encoded'
  escaped='-----BEGIN%%20A-----%%0AaGkh%%0A-----END%%20A-----%%0A'
  try "$escaped" --base64 -d --forgiving
  try "\"$escaped\"" --base64url -d
  try "cert=$escaped" --base64 -d
  try "-----BEGIN A-----\naGkh\n-----END A-----\n$escaped" --base64 -d
  try "Subject: a\n\n$escaped" --base64 -d
  rule 'Dumps'
  try '000000 68 69\n000002\n' --base16 -d
  try '00000000: 6162 6364  abcd\n' --base16 -d --forgiving
  rule 'Data that resembles those'
  try 'Zm8=Zm8=' --base64 -d --forgiving
  try 'API_KEY=aGk=' --base64url -d
  try 'Basic\nZm9' --base64 -d
  try 'face: 66' --base16 -d --forgiving
  try 'fa-ce: 66' --base16 -d --forgiving
  try 'Pj4-Pj4=Zm8=' --base64url -d
  try '00000000 00000001' --base16 -d
  try '000000 68' --base16 -d --alphabet=0123456789abcdef
  rule 'Warnings'
  try 'password: Zm9v' --base64 -di
  try 'key: AZm9v\nkey: AZm9v\n' --base64 -di --lines
  try "b'Zm9'" --base64 -di
  try '"b\047YWJjZGU\047"' --base64 -di
  try 'Pz8_Pz8' --base64url -di
  try 'Pz8_Pz8_Pz' --base64 -di
  try 'Pz8_Pz8/Pz8/Q' --base64 -di
  try 'Zg\nZg\nZg\nZg\nZg\nZg\nZg\nZg' --base64 -d
  rule 'One value on many lines is no list'
  try 'Zm9v\nZm9v\nZm9v\nZm9v\nZm9v\nZm9v\nZm9v\nZm9v\nZg\n' --base64 -d
  try 'Zm\n9v\nZm\n9v\nZm\n9v\nZm\n9v\n' --base64 -d
  rule '--forgiving warns where it joins unlike pieces'
  for text in 'token aGk=' 'id=aGVsbG8=' 'Here is the key\naGVsbG8gd29ybGQh' \
    'aGVsbG8gd29ybGQh\nBest wishes' 'aGV sbG8gd29y' ' v1\n Secret\n Opaque\n YWRtaW4=' 'v1\nSecret\nabc\nYWRtaW4=' '"token"\n"aGk"'; do
    try "$text\n" --base64 -d --forgiving
  done
  try 'token aGk=\n' --base64 -d
  try 'id=aGVsbG8=\n' --base64 -d
  rule 'But not on wrapped or grouped data, or on what the default rules take'
  for text in 'aGVs bG8g d29y bGQ=' 'aGVsb G8gd2 9ybGQ haGVs\nbG8gd 28=' 'aGk= aGk=aGkh aA' \
    '"aGVsb\nG8gd29ybGQh\naGVsbG8gd29\nybA=="' 'token\naGk' 'aG\033[1mVsbG8\342\200\213g'; do
    try "$text\n" --base64 -d --forgiving
  done
  rule 'Short offsets that stand apart'
  for text in '0000   68 69' '0000\t6869' '0000 68 69' '00000 6869 6869' '0000 6869 68' '0000 68' '000 68 69'; do
    try "$text\n" --base16 -d
  done
  for text in '\t0x0000:  6869' '0000 - 68 69' '0000: 68' '0000:0000:0001' '0x0000 0x6869'; do
    try "$text\n" --base16 -d --forgiving
  done
  rule 'Other offsets are checked against the second line'
  for text in '00000010  41 42\n00000012  43 44' '000010 41 42\n000012' '0010\t4142\r\n0012\t43' \
    '0009  41 42\n0011' '0007  41 42\n0011' '0010  41424344\n0014  45' '0010  6162 6364  abcd\n0014  65'; do
    try "$text\n" --base16 -d -o out
  done
  for text in '00: 41 42\n02: 43 44' '0010 - 41 42-43 44\n0014 - 45' '0x10:\t0x41\t0x42\n0x12:\t0x43'; do
    try "$text\n" --base16 -d -o out
    try "$text\n" --base16 -d -o out --forgiving
  done
  try '000010 41 42\n000012\n' --base16 --to=base64 --lines -o out
  try '000010 41 42\n*\n000016\n' --base16 -di --lines
  try '\n \n000010 41 42\n000012 43\n' --base16 -d --lines
  try '000010 41 42\n\n000012\n' --base16 -d --lines --forgiving
  try '00000010: 6162 6364  abcd\n' --base16 -d -o out --forgiving
  rule 'Groups that fail the check are data'
  for text in '00 41 42\n02 43 44' 'cafebabe 41 42\n00000012 43 44' '10  41 42\n13  43 44' '10  41 42\n10  43 44' \
    '000010 414243\n000013 444546' '000010 4142 4344\n000012' \
    '10  41 42\n1200' '10  41 42  43 44\n12  45' '00  01  02  03\n04  05' '3132  3334  34' \
    'ffffffffffffffff  41 42\n0000000000000001' '010000000000000010  41 42\n020000000000000012'; do
    try "$text\n" --base16 --to=base16
  done
  try '0010: 6162 6364  abce\n' --base16 --to=base16 --forgiving
  try '41  42\n10  41 42\n12  43 44\n' --base16 --to=base16 --lines
  rule 'Checksums'
  md5=d41d8cd98f00b204e9800998ecf8427e
  for text in "$md5  db" "$md5 *db" "  $md5  db" "$md5  db\n$md5  cafe" 'SHA2-256(f)= 6869' '(stdin)= 6869' \
    'SHA256 (f) = 6869' 'sha1 Fingerprint=84:E0:5C'; do
    try "$text\n" --base16 -d -o out
  done
  try "$md5  -\n" --base16 -d -o out --forgiving
  try "$md5  db\n" --base16 -d -o out --strict --lower
  try "$md5\n$md5  db\n" --base16 --to=base64 --lines -o out
  try "$md5  cafe.txt\n" --base16 --to=base16 -i
  try 'sha1 Fingerprint=84:E0:5C\n' --base16 --to=base16 -i
  rule 'Data that resembles a checksum'
  for text in "$md5 db" "$md5  " "$md5  \r\ndb" "${md5}00  db"; do
    try "$text\n" --base16 --to=base16
  done
  try '66 67=68\n' --base16 -di
  rule 'JSON'
  try '{"data": "aGk="}' --base64 -d
  try '[\n  {\n    "data" : "aGk="}]' --base64 -d -i
  try '{"ab":"cd"}' --base16 -d --forgiving
  try '{"68", "69"}' --base16 -d --forgiving
  rule 'A name that is good data too'
  for text in msg=aGk= 'MSG=aGk=' 'aGk=aGk=' 'msg=\naGk='; do
    try "$text" --base64 -d
  done
  try 'aGk=\nmsg=aGk=\nmsg=aGk=\n' --base64 -d --lines
  try msg=aGk= --base64 -d -i
  rule 'Another program is named only where it would be right'
  row='6162 6364 6566 6768 696a 6b6c 6d6e 6f70'
  for text in "00000000: $row  abcdefghijklmnop\n00000010: 71  q" "00000000: $row $row\n00000020: 71" \
    '00000000  68 69  |hi|\n00000002' '0000000 68 69\n0000002' '000000: 61 62  63 64\n000004: 65'; do
    try "$text\n" --base16 -d
  done
  try 'apiVersion: v1\nkind: Secret\n' --base64 -d
  try 'aGk=%%\n' --base64 -d
  try 'aGk=%%aGk=%%\n' --base64 -d
}

compare_transcripts
