#!/bin/sh
# --to: from one encoding to another.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/transcript.sh
. "${abs_srcdir:?}/tests/transcript.sh"

transcript() {
  rule 'The options for the form describe the output'
  try '666f6f62\n' --base16 --to=base64 -w4 --crlf --no-padding
  try '/w==' --base64 --to=base16 --lower -b0
  try '.##....#' --base2msbf --alphabet=.# --to=base16
  try 'Basic YSBi' --envelope=basic --to=percent
  run --envelope=mime --select=2 --to=base32 --break=16 message.eml
  rule 'A value at a time'
  try 'AAo=\n\n/w==\n' --base64 --to=base16 --lines
  try '610a\n' --base16 --to=quoted-printable --null --crlf
  rule 'Faults'
  try '666f6f62zz' --base16 --to=base64
  try '61626364\n61\n' --base16 --to=z85 --lines
  for options in --to=base99 '--to=base64 --lower' '--to=percent -w8' '--to=z85 --strict'; do
    # shellcheck disable=SC2086 # Each is an option.
    try 66 --base16 $options
  done
  run --envelope=pem --to=z85 --list

  rule 'Nothing is written for a checksum line, whoever refuses it'
  for name in db notes; do
    try "d41d8cd98f00b204e9800998ecf8427e  $name\n" --base16 --to=base64
    try "d41d8cd98f00b204e9800998ecf8427e  $name\n" --base16 --to=base64 --lines
  done
}

compare_transcripts
