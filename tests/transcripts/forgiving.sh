#!/bin/sh
# What --forgiving takes, and what it still refuses.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/transcript.sh
. "${abs_srcdir:?}/tests/transcript.sh"

forgive() {
  try "$@" -d --forgiving
}

transcript() {
  rule 'Spaces and quotes'
  forgive '"Z m\f9\vv"\047Y\302\240m\342\200\213F\357\273\277y\047' --base64
  forgive '\377\376Z\0\240\0\013\040g\0*\0' --base64
  forgive 'Zg\302\241' --base64
  forgive '"Hel lo"' --z85
  rule 'In base16 and base2, only between bytes'
  forgive '"66" 6 \n f' --base16
  forgive '6 6' --base16
  forgive '6"6' --base16
  forgive '0110\302\2400001' --base2msbf
  rule 'Spare bits and padding'
  forgive 'Zh=Zg====Zm9v=Zm9' --base64
  forgive 'Zm9vY' --base64
  forgive 'Z=g' --base64
  rule 'Other symbols'
  forgive '-_+/' --base64
  forgive '-_+/' --base64url
  forgive 'mzx w6-ytb-0i' --base32
  forgive 'MZXW6YTBO1' --base32
  forgive 'cpnm-uoj1-e8' --base32hex
  rule 'Hexadecimal as programs print it'
  forgive '0x66, 0X6f:6f-62\\x61\\x72 0x0001' --base16
  forgive '6:f' --base16
  forgive '0x6, 0x66' --base16
  forgive '60x66' --base16
  forgive '0\nx66' --base16
  forgive '66\\n' --base16
  rule 'Escapes'
  forgive 'Zm9v\\r\\n\\t\\/w\\u003d\\u00a0%%3D%%2Bw' --base64
  forgive 'MY%%3d\\n' --base32
  forgive 'Zm9v\\n%%2A' --base64
  forgive 'Zg%%253D' --base64
  forgive 'Zm9v%%41' --base64
  forgive 'Zg%%3' --base64
  rule 'With -i, escapes are read first'
  forgive 'Zm9v\\n*Yh' --base64 -i
  forgive '0x66x;0x6f' --base16 -i
  rule 'Under --alphabet, no aliases, and symbols are never skipped'
  forgive 'csqp-yrk1-e8' --base32 --alphabet=0123456789ABCDEFGHJKMNPQRSTVWXYZ
  forgive 'y0' --base32 --alphabet=ybndrfg8ejkmcpqxot1uwisza345h769
  forgive '0x66' --base16 --alphabet=0123456789abcdef
  forgive '6-:6,' --base16 --alphabet=0123456789abcd-,
  rule 'Python, word processors, terminals, XML and C'
  for text in "b'aGk='" " \"b'aGk='\"" "b'aGkh'\n b'aGk='" "'b''Gk='" bGk= '\342\200\234aGk=\342\200\235' \
    'aG\\\r\nk=' '\033[1;32maG\033[mk=' 'aG&#xD;&#107;&#X3d;&#160;' 'aG\033[2Jk=' 'aG&#k;' 'aG&#8230;'; do
    try "$text" --base64 -d --forgiving
  done
  try "b'aGk='\nb\"Zm9v\"\n" --base64 -d --forgiving --lines
  try "b'6869'" --base16 -d --forgiving --alphabet=0123456789abcdef
  try '{0x66, 0x6f}' --base16 -d --forgiving
  try 'Hello#####\033[0mHello' --z85 -d --forgiving
}

compare_transcripts
