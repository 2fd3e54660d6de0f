#!/bin/sh
# What the readers tolerate is checked, and what fails a check is damaged.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/transcript.sh
. "${abs_srcdir:?}/tests/transcript.sh"

base64='Content-Transfer-Encoding: base64\n'
mixed='Content-Type: multipart/mixed; boundary=b\n\n'
gif=data:image/gif\;base64,R0lGODlhAQABAAAA
webp=data:image/webp\;base64,UklGRgcAAABXRUJQ # It lacks three bytes.

# list_as_uri BYTES: list a data URI of the bytes that printf makes.
list_as_uri() {
  # shellcheck disable=SC2059
  echo "'data:a/b;base64,$(printf "$1" | basenc --base64 -w0 --no-padding)'" >image
  fed="'$1' as a URI"
  run --list <image
}

# extent START END: START is cut short, and with END is whole whatever follows.
extent() {
  list_as_uri "$1"
  list_as_uri "$1$2"
  list_as_uri "$1$2%99s."
}

# der HEAD SIZE [LABEL]: list a block of the bytes HEAD, in hex, and SIZE more.
der() {
  { echo "$1" | basenc --base16 -d && repeat "$2" x; } |
    basenc --envelope=pem --label="${3-CERTIFICATE}" >"$1+$2"
  run --list "$1+$2"
}

# for_each_envelope DATA: list DATA in each place where blanks are skipped.
for_each_envelope() {
  try "$base64\n$1\n" --list
  try "data:;base64,$1\n" --list --forgiving
  try "<a href=\"data:;base64,$1\">\n" --list
  try "-----BEGIN A-----\n$1\n-----END A-----\n" --list --forgiving
}

transcript() {
  rule 'A lone data URI must reach the end of its format'
  try "${webp}eHh4\n" --list
  try "$webp\n" --list
  try "$webp" --list --strict
  try "$webp\n" --list --forgiving
  try "$webp\n" --list --select=2 --allow-empty
  try 'data:,<svg><g>\r\n' --envelope=data-uri -d
  try 'data:,<svg/>\ndata:,<svg>\ndata:,<svg/>\n' --envelope=data-uri -d --lines
  try 'data:,<svg>\n' --envelope=data-uri --to=base16
  rule 'Its format explains a last group that is cut too'
  try "${webp}e\n" --list
  try "${webp}eH\n" --list
  rule 'Unless it ends in padding'
  try "${webp}eA==\r\n" --list
  try "${webp}eHg%%3D\n" --list
  try "${webp}eA==\ndata:,<svg>\n" --envelope=data-uri --lines --to=base16
  rule 'The end of the URI before it does not count'
  try "${webp}eHh4\n$webp\n" --envelope=data-uri --lines --to=base16
  rule 'Any data may follow the end, but not words after the first blank'
  try "<img src=\"${webp}eHh4eHh4\">" --list
  try "<img src=\"${webp}eHh4 \">" --list
  try "<img src=\"${webp}eHh4 logo\">" --list
  try "<img src=\"$webp eHh4 eHh4\">" --list

  rule 'The end is found by the structure of each format'
  png='\211PNG\r\n\32\n\0\0\0\10IDATIEND\256B`\202crc.'
  extent "$png" '\0\0\0\0IEND\256B`\202'
  extent '\377\330\377\341\0\6\377\331..\377\332\0\2.\377\0\377\320.\377\377\304\0\4\377\331.' '\377\331'
  extent 'GIF89a....\201..%12s!\376\2\0;\0\0,........\200;;;;;;\2\100%64s' '\0;'
  extent 'RIFF\6\1\0\0WEBP%257s' .
  extent 'wOFF....\0\0\0\16.' .
  extent 'wOF2....\0\0\1\16%257s' .
  extent '<?xml a="?>"?><!DOCTYPE svg [<!ENTITY a "<b>">]><s:svg><svg/>' '</s:svg>'
  extent '<svg a="/>"><!-- </svg> --><![CDATA[</svg>]]>' '</svg>'
  rule 'A file with a wrong length inside is whole if it has its trailer'
  list_as_uri '\377\330\377\341\177\0......\377\331'
  rule 'But not if that ends its thumbnail'
  list_as_uri '\377\330\377\341\0\12......\377\331'
  rule 'A short GIF is a placeholder, and other formats show no end'
  for bytes in 'GIF89a%57s' 'GIF89a%58s' 'RIFF\377\377\377\377WAVE..' '%%PDF-..' '<html><svg>'; do
    list_as_uri "$bytes"
  done

  rule 'A PEM block must be as long as its DER says'
  der 308103 3
  der 308103 2
  der 308103 4
  der 30820100 256
  der 30820100 255
  der 3083010000 65535
  der 308400000001 1
  der 3084ffffffff 1
  der 3082 0
  rule 'Other lengths and tags are not checked'
  der 3003 2
  der 3080 0
  der 30850000000009 1
  der 318103 2
  rule 'A short length is checked only in a key'
  der 3003 2 'EC PRIVATE KEY'
  der 3003 3 'PUBLIC KEY'
  der 307f 126 'public key'
  der 3080 0 'PUBLIC KEY'
  der 3103 2 'PUBLIC KEY'
  rule 'Nothing is checked under a label that does not mean DER, or if encrypted'
  der 308103 2 'OPENSSH PRIVATE KEY'
  der 308103 2 'OpenVPN tls-crypt-v2 server key'
  try '-----BEGIN PRIVATE KEY-----\nProc-Type: 4,ENCRYPTED\n\nMIIBAA==\n-----END PRIVATE KEY-----\n' --list
  rule 'A short block is kept under --forgiving, and is not checked if it is unwanted'
  short='-----BEGIN CMS-----\nMIIBAA==\n-----END CMS-----\n'
  try "$short" --list --forgiving
  try "$short-----BEGIN B-----\n-----END B-----\n" --select=2
  try '-----BEGIN CMS-----\nMIIBAA!\n-----END CMS-----\n' --list

  rule "OpenPGP's checksum must be right, if it is well formed"
  for lines in 'Zm9v\n=T8JV' 'Zm9w\n=T8JV' 'Zg==\n=T8JV' 'Zm9w\n=3DT8JV' 'Zm9w\n=T8J' 'Zm9w\n=T8J!' 'Zg\n==' 'Zg=\n='; do
    try "-----BEGIN PGP MESSAGE-----\n\n$lines\n-----END PGP MESSAGE-----\n" --select=1
  done
  for words in 'Zm9v =T8JV' 'Zm9w=T8JV' 'Zm9w =3DT8JV' 'Zg== =3DT8JV' 'Zm8=Zm8='; do
    try "-----BEGIN PGP MESSAGE----- $words -----END PGP MESSAGE-----\n" --select=1 --forgiving
  done
  try '-----BEGIN A-----\nZm9w\n=T8JV\n-----END A-----\n' --select=1

  rule 'Blanks that join unlike pieces may be lost plus signs'
  for_each_envelope 'Pj4 Pj4 Pj4 Pj4 aGkhaGkh'
  try "${base64}\naGkh\naGkh \n aGkh\nPj4 Pj4aG\tkh\nPj4 Pj4aG kh\n" --list
  try "data:;base64,Pj4%%20Pj4aG%%20kh\n" --envelope=data-uri --list -i
  try '<a href="data:;base64,aGk haGkhaGkh">' --list --strict
  rule 'So may one blank, if the data then ends wrongly'
  for_each_envelope 'aGkhaGkh Pj4aGk='
  try "data:;base64,$(repeat 35 A) aGkA\n" --list
  try "data:;base64,$(repeat 36 A) aGk\n" --list
  try "data:;base64,$(repeat 35 A) AaGk=\n" --list
  rule 'A lost plus sign explains data that ends in mid-byte'
  try 'data:;base64,Pj4 Pj4aG khaG=\n' --envelope=data-uri -d
  try 'data:;base64,Pj4 Pj4aG khaGk\n' --envelope=data-uri -d
  try '-----BEGIN A-----\nPj4 Pj4aG kh\n-----END A-----\n' --list
  rule 'Like pieces are whole, and blanks beside a line end do not count'
  for_each_envelope 'aGkhaGkh aGkhaGkh aGk='
  for_each_envelope 'aGkhaGkh \n aGkhaGkhaGkhaGkhaGkh\t\r\n\taGk='
  for count in 4000 4001 4002 4003; do
    noise $((count * 15 / 4 + 1)) | basenc --base64 -w5 | tr '\n' ' ' | sed 's/^/data:;base64,/' >fives
    run --list fives
  done
  try 'PHOTO:data:;base64,aGkh\n aGkhaGkhaGkh\n aGk=\n' --list
  for_each_envelope 'aGkh aGkhaGkh aGkhaGkh aGk='
  for_each_envelope 'aGkh aGkh aGkh\naGkh aGkh aGkh\naGkh aGk='
  for_each_envelope 'aGkhaGkh aGkhaGkh aGkh\naGkh aGkhaGkh aGk='
  try 'PHOTO:data:;base64,aGkhaA=\n =\n<a href="data:;base64,aGkhaA=\n=">' --list
  try '-----BEGIN A-----\naGkh"aGkhaGkh\n-----END A-----\n' --list --forgiving
  rule 'So are unlike pieces, if a plus sign shows that none was lost'
  for_each_envelope 'Pj4+ aGkhaGkhaGkh aGkh aGkhaGkh'
  try 'data:;base64,Pj4%%2B aGkhaGkhaGkh aGkh aGkhaGkh\n' --list
  rule 'The first and last pieces must not be the longer ones'
  try "$base64\naGkhaGkh aGkh aGkh\n" --list
  try "$base64\naGkh aGkh aGkhaGkh\n" --list
  rule 'Words on the last line are no data'
  for_each_envelope 'Pj4+Pj4+\nSent from my iPhone'
  try "$base64\nPj4+ Pj4+\nPj4+ Pj4+ Pj4+\n" --list
  try "$base64\nPj4+Pj4+\nPj4+ Pj4+\n" --list
  rule 'A stray character must leave whole groups'
  for data in 'Pj4+aGVs!G8h' 'Pj4+aGVs!aGk' 'Pj4+!aGVs!bG8h!aGk=' 'aGkh-GkhaGkhaGkh_Gk-aGkh_GkhaGkh'; do
    try "$base64\n$data\n" --list
  done
  rule 'Many like lines count as one by one'
  for width in 5 76; do
    { printf %b "$base64\n" && repeat 3000 a | basenc --base64 -w$width | sed 's/$/!/'; } >marked
    run --list marked
    sed '$ s/!$/a!/' marked >longer
    run --list longer
  done
  rule 'Each payload is judged by itself'
  try "$mixed--b\n$base64\nPj4 aGk=\n--b\n$base64\naGkh aGk=\n--b\n$base64\nPj4 aGk=\n--b--\n" --list

  rule 'The last group shows a lost symbol by its padding or its spare bits'
  for data in aGkhaA= aGkhaB aGkhaGl aGk=aGk; do
    try "$base64\n$data\n" --list
    try "data:;base64,$data\n" --list
  done
  try '<a href="data:;base64,aGkhaA=">' --list
  try '<a href="data:;base64,aGkhaB">' --select=1 --forgiving
  rule 'No padding, all of it and too much are whole'
  for data in aGkhaA aGkhaB== aGk==== aGkh=; do
    try "$base64\n$data\n" --list
    try "data:;base64,$data\n" --list
  done
  rule 'Under --forgiving, a word after the padding shows by its spare bits'
  try '-----BEGIN A-----\naGk=BROKEN==\n-----END A-----\n' --list --forgiving
  try '-----BEGIN A-----\naGl=aGk=\n-----END A-----\n' --list --forgiving
  try 'aGkhaGk=BROKEN==\n' --base64 -d --forgiving
  rule 'And bare base64 with a blank must end in whole groups'
  try 'QUJDREVGR0hJ EE=\n' --base64 -d --forgiving
  try 'QUJDREVGR0hJ aGk\n' --base64 -d --forgiving

  rule 'No symbol may follow the padding of a data URI'
  try 'data:;base64,aGk=aGk=aGk=\n' --list
  try 'data:;base64,aGk=\naGk=\naGk=\n' --list
  try 'data:;base64,aGkh=\r\n%%61Gk=\n' --list --forgiving
  try 'data:;base64,aGk=aGk=\ndata:;base64,aGk=\ndata:;base64,aGk=aGk=\n' -d --envelope=auto --lines
  try '<a href=3D"data:;base64,aGkhaGk=\r\n haGkh">\n' --list
  try '<a href=3D"data:;base64,aGkhaGk=\r\n=3D">\n' --list
  try '<a href=3D"data:;base64,aGkhaA=\n=3D=3D">\n' --list
  try '<a href=3D"data:;base64,aGkhaGk==3D">\n' --list
  try "url(${gif}ACwAOw==\naGkh)\n" --list
  try '"data:;base64,aGk=\naGkh" "data:;base64,aGk="' --select=2
  rule 'Other text may, and any word if nothing opened the URI'
  try '![a](data:;base64,aGk= "b") url(data:;base64,aGk=\n)\n' --list
  try '<img srcset="data:;base64,aGk= 1x, data:;base64,aGk=\n2x">\n' --list
  try 'See data:;base64,aGk=\nor not.\n' --list
  rule 'There, only what looks like more data raises a doubt'
  try "See ${gif}ACw=\nAAAAAQABAAACAUwAOwAAAAAQABAAACAUwAOw\n" --list
  try "See ${gif}ACwAOw==\nAAAAAQABAAACAUwAOwAAAAAQABAAACAUwAOw\n" --list
  try 'See data:;base64,aGk=aGk\n' --list

  rule 'A list of codecs is looked past, or else the URI is damaged'
  for size in 2000 2040 2041 2050 9000; do
    { printf 'data:a/b;codecs=a,' && repeat $size b && echo ';base64,aGk='; } >"codecs-$size"
    run --list "codecs-$size"
  done
  { printf '<a href="data:a/b;codecs=\047a,' && repeat 3000 b && printf '\047;base64,aGk=">'; } >codecs.html
  run --list codecs.html
  { printf 'data:a/b;codecs=a,b/' && repeat 3000 b; } >no-list
  run --list no-list

  rule 'A header at the start of a body gets a warning, and is damage if base64 is at stake'
  try "$mixed--b\nContent-Type: a/b\n\n \r\n\tcontent-disposition : inline\n\nx\n--b--\n" --list
  try "$mixed--b\n\n$base64\naGk=\n--b\n\nContent-Type: a/b\n--b\n\nText\n--b--\n" --unpack=out --allow-empty
  try "Content-Type: a/b\n$base64\nContent-Disposition: attachment\n\naGk=\n" --list
  try 'Content-Type: a/b\n\nX-A: b\nContent-Transfer-Encoding: base64\n\naGk=\n' --select=1 --forgiving
  rule 'Unless its type says so, or the header is another'
  for type in message/delivery-status text/rfc822-headers; do
    try "Content-Type: $type\n\nContent-Type: a/b\n" --list
  done
  try 'From: a\n\nContent-Length: 1\n' --list
  try 'From: a\n\nContent-Type is a header.\n' --list
  rule 'Nor with the rest of a folded header'
  try 'Content-Type: a/b;\r\n\r\n\tname="a"\r\nContent-Transfer-Encoding: base64\r\n\r\naGkh\r\n' --list
  try 'Content-Type: text/plain;\n\n name=a\n\nhi\n' --list
  try 'Content-Disposition: attachment; \n\n\n filename*0=a\n\nhi\n' --list
  rule 'Which needs an unfinished header, an indent and a parameter'
  try 'Content-Type: text/plain;\nContent-Transfer-Encoding: quoted-printable\n\n caf=E9\n' --list
  try 'Content-Type: a/b\nContent-Disposition: attachment\n\n name=a\n' --list
  try 'Content-Type: a/b;\n\n \nname=a\n' --list
  try 'Content-Type: a/b;\n\n name a=b\n' --list
  try 'Content-Type: a/b;\n\n ====\n' --list
  try "$mixed--b\n\n a\n--b\nContent-Type: a/b;\n\nname=a\n--b--\n" --list
  rule 'The base64 of a binary file is damage if no header declares it'
  try 'Content-Type: a/b\n\nJVBERi0xLjQK\n' --select=1
  try 'Content-Type: a/b\nContent-Transfer-Encoding: quoted-printable\n\n\n/9j/4AAQ\n' --list
  try "$mixed--b\n$base64\niVBORw0KGgo=\n--b--\n" --list
  try "$mixed--b\nContent-Type: a/b\n$base64\niVBORw0KGgo=\n--b--\n" --list
  try 'Content-Type: a/b\nContent-Transfer-Encoding: b64\n\nJVBERi0xLjQK\n' --list
  rule 'So are headers that go on in the second paragraph of a file'
  try 'Content-Type: a/b\nVirus Scan: clean\n\nContent-Transfer-Encoding: base64\n\naGk=\n' --list
  try 'Content-Disposition: attachment;\n\n filename=a\n\nContent-Type: a/b\n\nJVBERi0xLjQK\n' --list
  try 'From: a\n\nAdd this:\n\nContent-Transfer-Encoding: base64\n' --list
  rule 'And a stray word that is taken for the start of the base64'
  try 'Content-Transfer-Encoding: base64\nword\nJVBERi0xLjQK\n' --list
  try 'Content-Transfer-Encoding: base64\nword\n\nJVBERi0xLjQK\n' --list
  try 'Content-Transfer-Encoding: base64\nJVBERi0xLjQK\n\naGkhaGkhaGkh\n' --list
  try 'Content-Transfer-Encoding: base64\n\nword\n\nJVBERi0xLjQK\n' --list
  rule 'Base64 in a part that says it is text is no damage'
  try 'Content-Type: application/vcard\n\nBEGIN:VCARD\nLOGO;BASE64;gif:\nR0lGODlhuQAw\n' --list
  for header in 'Type: text/plain' 'Type: a/b; name=a.b64' 'Disposition: inline; filename=A.TXT'; do
    try "Content-$header\n\nJVBERi0xLjQK\n" --list
  done
  try 'Content-Type: a/b\n\n<file>\nJVBERi0xLjQK\n</file>\n' --list
  rule 'Each line of the first paragraph is checked, and the start of the second'
  try 'Content-Type: a/b\r\nX-Note: one\r\ntwo\r\nthree\r\n\r\nJVBERi0xLjQK\r\n' --list
  try 'Content-Type: a/b\nurgent\n\nContent-Disposition: attachment\n\nx' --list
  try 'Content-Type: a/b\nDear Ann,\n\nText\n\nJVBERi0xLjQK\n' --list
  try 'Content-Type: a/b\nDear Ann,\nJVBERi0xLjQK\n' --list
  try 'Content-Type: a/b\n\nDear Ann,\n\nJVBERi0xLjQK\n' --list
  rule 'Text may start like SVG, or like too little of a signature'
  try "$base64\nPHN2Zz48L3N2Zz4=\n" --list
  try 'From: a\n\nJVBERi 0xLjQK\n' --list
  rule 'A binary file is never a body'
  hidden="$mixed--b\n$base64\nJVBERi0xLjQK\n--b\nContent-Type: a/b; name=a\n\nx\n--b--\n"
  try "$hidden" --unpack=out --fields=name
  try "$hidden" --exclude=body
  try "$hidden" --select=2
  try "$hidden" --envelope=mime -d
  rule 'A misread part is an error even if it is passed over, but not beside one that is named'
  misread="$mixed--b\n\n$base64\naGk=\n--b\nContent-Type: a/b; name=a\n\nx\n--b--\n"
  try "$misread" --unpack=misread --fields=name
  try "$misread" --list --include=a/b
  try "$misread" --select=2

  rule 'A bounce may have cut the attachment of the message that it returns'
  returned="$mixed--b\nContent-Type: message/rfc822\n\n"
  inner='Content-Type: multipart/mixed; boundary=i\n\n--i\n'
  file="Content-Type: a/b\n$base64\naGkh"
  try "$returned$inner$file\n--b--\n" --list
  try "$returned$inner$file\n--b\n\nText\n--b--\n" --select=2
  try "$returned$inner${file}a\n--b--\n" --list
  try "$returned$inner$file\n--b--\n" --select=1 --forgiving
  rule 'But not if it ends in padding, its multipart is closed, or it is text, or is not forwarded'
  try "$returned$inner${file}aGk=\n--b--\n" --list
  try "$returned$inner$file\n--i--\n--b--\n" --list
  try "$returned$file\n--b--\n" --list
  try "$returned$inner\nText\n--b--\n" --list
  try "$mixed--b\n$inner$file\n--b--\n" --list
  try "Content-Type: message/rfc822\n\n$mixed--b\n$inner$file\n--b--\n" --list

  rule "OpenPGP's checksum may have the escapes of JSON"
  for end in '=\\/+wG' '\\u003d/\\u002BwG' '\\u003D/+wH'; do
    try '"-----BEGIN PGP MESSAGE-----\\n\\n0WP7j8bkGc1/FuirP0yju0fYj+OFuwkeFO69PHv3LMuXpnqnp8OjGoJev1EGllh4d4qMZJ4BKRuRKemJ\\n'"$end"'\\n-----END PGP MESSAGE-----"' --list --forgiving
  done
  try '"-----BEGIN PGP MESSAGE-----\\n\\naA\\u003d\\u003d\\n\\u003dAAAA\\n-----END PGP MESSAGE-----"' --list --forgiving

  rule 'A PEM block whose last group shows a lost symbol is kept only with a warning'
  try '-----BEGIN A-----\naGk \naGkh\n-----END A-----\n' --envelope=pem -d
  try '-----BEGIN A-----\naGk \naGkh\n-----END A-----\n' --envelope=pem -d --forgiving
  try '-----BEGIN A-----\naGkh\naGk\n-----END A-----\n' --envelope=pem -d --forgiving

  rule 'A URI that is damaged at its first character is not taken for a template'
  for rest in ',&eacute;t' ';base64,_9j_4AAQ' ';base64,__DATA__'; do
    try "<a href=\"data:a/b$rest\"> <a href=\"data:a/b,hi\">" --list
  done
  try 'x = "data:a/b,\\s"; y = "data:a/b,hi"' --list

  rule 'Two blanks make the last line words'
  try "Content-Transfer-Encoding: base64\n\naG+haGkhaGkhaGkh\nSent with iPad\n" --list
  rule 'A block after one in a string may have quotes'
  try '"-----BEGIN A-----\\naGk=\\n-----END A-----"\n-----BEGIN A-----\naG"k="\n-----END A-----\n' --list --forgiving
  rule 'A BEGIN that is not closed is only text, unless the input ends in it'
  try '-----BEGIN A\n-----BEGIN A-----\naGk=\n-----END A-----\n' --envelope=pem --list
}

compare_transcripts
