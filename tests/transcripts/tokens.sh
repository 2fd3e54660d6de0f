#!/bin/sh
# JWTs and integrity values.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/transcript.sh
. "${abs_srcdir:?}/tests/transcript.sh"

token=eyJhbGciOiJub25lIn0.eyJzdWIiOiI0MiJ9
sha1=sha1-$(repeat 27 A)=

transcript() {
  rule 'JWTs'
  try "$token.\n" --envelope=jwt -d
  try "authorization: bearer  $token.Zm9v\r\n" --envelope=auto --list
  try "$token.Zm9v" --envelope=jwt --base64url --select=header
  try "$token.\n\nBearer $token.Zm9v\n" --envelope=auto -d --lines
  try "\"$token.Zm9v\"" --envelope=jwt -d --forgiving
  try "$token.Zm9vY" --envelope=jwt -d
  for text in "$token" "$token.Z*" "$token.Zg.Zg.Zg" "$token.\n$token.\n" www.example.com; do
    try "$text" --envelope=jwt -d
  done
  try "Bearer $token.Zm9v" --base64 -d --forgiving
  run --envelope=jwt
  rule 'Integrity values'
  try "$(repeat 19 a)\n" --envelope=sri --label=sha1
  try "$(repeat 40 a)" --envelope=sri --label=sha1
  try a --envelope=sri --label=md5
  try a --envelope=sri
  try "$sha1\n$sha1\n" --envelope=auto --to=base16 --lines
  try "$sha1?option SHA256-$(repeat 43 A)\n" --envelope=sri --list
  try "sha256-${sha1#*-}" --envelope=sri -d
  try "Zm9v\n$sha1\n" --base64 -d --forgiving --lines
  try sha1-AAA --base64url -d
  rule 'Any white space parts integrity values, and unknown hashes are skipped'
  zeros=$(repeat 27 A)
  try "sha1-$zeros=\tsha1-$zeros\nmd5-AA==\fsha1-AAAA\n${zeros#AAAA}\n=\n" --envelope=sri --list
  try 'md5-AA==' --envelope=sri -d

  rule '--strict wants the parts of a JWT without padding'
  try 'eyJhbGciOiJub25lIn0.eyJhIjoxfQ.' --envelope=jwt -d --strict
  try 'eyJhbGciOiJub25lIn0.eyJhIjoxfQ==.' --envelope=jwt -d --strict
}

compare_transcripts
