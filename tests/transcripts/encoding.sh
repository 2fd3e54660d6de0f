#!/bin/sh
# Each encoding, and the forms of its output.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/transcript.sh
. "${abs_srcdir:?}/tests/transcript.sh"

transcript() {
  rule 'The vectors of RFC 4648 section 10'
  for encoding in base64 base32 base32hex base16; do
    for text in '' f fo foo foob fooba foobar; do
      try "$text" --$encoding
    done
  done
  rule 'The other encodings'
  try '\373\357\377\376' --base64url
  try ab --base2msbf
  try ab --base2lsbf
  try '\206\117\322\157\265\131\367\133' --z85
  try '\377\377\377\377' --z85
  try abcde --z85
  try 'Hello World!' --base58
  try '\0\0\50\177\264\315' --base58
  try '\0' --base58
  try '' --base58
  rule 'Wrapping'
  try "$(repeat 57 a)" --base64
  try "$(repeat 58 a)" --base64
  try foob --base64 -w0
  try foob --base64 -w3
  try foob --base64 -w1 --crlf
  try foob --base64 --wrap=010
  try foob --base64 -w 9223372036854775807
  try foob --base64 -w 9223372036854775808
  try 'Hello World!' --base58 -w5 --crlf
  rule 'Padding, case and alphabets'
  try '\377' --base64url --no-padding
  try foo --base32 --lower --no-padding
  try foo --base32hex --lower
  try '\253' --base16 --lower --no-padding
  try foobar --base32 --no-padding --alphabet=0123456789ABCDEFGHJKMNPQRSTVWXYZ
  try a --base2msbf --alphabet=.=
  try abc --base58 --alphabet=123456789abcdefghijkmnopqrstuvwxyzABCDEFGHJKLMNPQRSTUVWXYZ
  rule 'A byte-order mark is data'
  try '\357\273\277' --base16
}

compare_transcripts
