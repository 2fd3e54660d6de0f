#!/bin/sh
# The default rules for decoding, and -i.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/transcript.sh
. "${abs_srcdir:?}/tests/transcript.sh"

transcript() {
  rule 'Each encoding'
  try 'Zm9vYmE=' --base64 -d
  try '--___g==' --base64url -d
  try 'mzxw6YTBoi======' --base32 -d
  try 'cpnmuoj1E8' --base32hex -d
  try '666f6F' --base16 -d
  try '0110000101100010' --base2msbf -d
  try '1000011001000110' --base2lsbf -d
  try 'HelloWorld%%nSc0' --z85 -d
  try '11233QC4' --base58 -d
  rule 'Line breaks anywhere, and blanks at the ends of a line'
  try 'Z\nm\r9\r\nvYg=\n=\n\n' --base64 -d
  try ' \tZm9 \t\r\n   vYg \r Zg ' --base64 -d
  try ' ZiCa \r\n' --base58 -d
  rule 'Blanks inside a line only where people group digits'
  try 'Zm9v YmFy' --base64 -d
  try '66 6f\t\t6f 6\n2 61' --base16 -d
  try '66 6 f' --base16 -d
  try 'MY== ==== mzxw 6ytb oi' --base32 -d
  try 'MY ======' --base32 -d
  try '01100001 0110 0010' --base2msbf -d
  try 'Hello World' --z85 -d
  try 'Zm9v *' --base64 -d
  rule 'Byte-order marks'
  try '\357\273\277Zm9v*' --base64 -d
  try '\357\273' --base64 -d
  try 'Zm9v\357\273\277' --base64 -d
  try '\377\376Z\0g\0\r\0\n\0=\0=\0' --base64 -d
  try '\376\377\0Z\0g\0\n\0=\116\101' --base64 -d
  try '\377\376Z\0g\0=' --base64 -d
  try '\377\376Z\0g\0\0\330=\0' --base64 -d
  try '\377\376\075\330\0\336\0\334Z\0h\0' --base64 -di
  rule 'Padding is complete or absent'
  try 'Zg==Zm8=\nZg' --base64 -d
  try 'Zg=\n\n' --base64 -d
  try 'Zg=Zg==' --base64 -d
  try 'Zg===' --base64 -d
  try 'Z===' --base64 -d
  try 'MZX=====' --base32 -d
  try '66=' --base16 -d
  rule 'Spare bits are zero, and the data ends on a byte'
  try 'Zg==\nZg==\nZh\n\n==' --base64 -d
  try 'Zm9' --base64 -d
  try 'Zm9vY \n\n' --base64 -d
  try 'MZXW6A' --base32 -d
  try '011000010' --base2msbf -d
  rule 'After a fault, the bytes that the symbols before it determine'
  try 'Zm9v\nYmFy\nYm\0y' --base64 -d
  try 'HelloWorl' --z85 -d
  try 'Hello\n%%nS\nc1\nHello~' --z85 -d
  try 'ZiC0' --base58 -d
  rule 'Other alphabets keep both cases unless a letter is there in both'
  try 'csqpyrk1E8' --base32 -d --alphabet=0123456789ABCDEFGHJKMNPQRSTVWXYZ
  try 'aAbC' --base16 -d --alphabet=0123456789aAbBcd
  rule '-i drops all but symbols and padding'
  try 'Z*m\0009 v\377\nYg=.=' --base64 -di
  try 'mzxw-6ytb-oi' --base32 -di
  try '66=6F' --base16 -di
  try 'Zh==' --base64 -di
  try 'Zg=' --base64 -di
  rule '-i warns of a prefix'
  try '{0x660' --base16 -di
  try '0x66' --base16 -di --forgiving
  try 'data:;base64,AAZm9v' --base64 -di
}

compare_transcripts
