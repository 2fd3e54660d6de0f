#!/bin/sh
# What auto chooses, and what it says of the text that it passes over.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/transcript.sh
. "${abs_srcdir:?}/tests/transcript.sh"

uri='data:a/b;base64,aGk='
pem='-----BEGIN X-----\naGk=\n-----END X-----\n'
flat='-----BEGIN X-----\\naGk=\\n-----END X-----\\n'
uu='begin 644 a\n#86)C\n`\nend\n'

# late FIRST LAST OPTION...: texts with 70 KB between them.
late() {
  # shellcheck disable=SC2059
  { printf -- "$1\n" && yes 'some text' | head -n 7000 && printf -- "$2"; } >late
  fed="'$1' ... '$2'"
  shift 2
  run --list "$@" <late
}

# in_chunks BODY: save a response whose BODY is in chunks.
in_chunks() {
  save chunks.http <<END
HTTP/1.1 200 OK\r
Transfer-Encoding: chunked\r
\r
$1\r
0\r
\r
END
}

chunks() {
  rule 'A saved HTTP body that is still in chunks'
  in_chunks "27\r\n$pem"
  run --envelope=auto -d chunks.http
  in_chunks '0016\r\n-----BEGIN X-----\naGkh\r\n0015\r\naGk=\n-----END X-----\n'
  run --list chunks.http
  in_chunks '15\r\n data:a/b;base64,aGkh\r\n4\r\naGk='
  run --list --envelope=page chunks.http
  in_chunks "27\r\n$pem\r\n27\r\n$pem"
  run --list --envelope=pem chunks.http
}

mail() {
  rule 'In mail'
  save three-kinds.eml <<END
From: a

hi
$uu($uri)
$pem\c
END
  run --list three-kinds.eml
  try "From: a\n\nhi\n$uu" --envelope=mime -d
  try "From: a\n\nWe\nbegin 100 minutes late.\nBye.\n" --list

  save in-parts.eml <<'END'
Content-Type: multipart/mixed; boundary=b

--b

begin 644 a
#86)C
`
end
--b
Content-Type: a/b

begin 644 a
#86)C
`
end
--b--
END
  run --list --select=2 in-parts.eml

  save around-parts.eml <<'END'
Content-Type: multipart/mixed; boundary=b

begin 644 a
#86)C
`
end
--b

x
--b--
-----BEGIN X-----
aGk=
-----END X-----
END
  run --list around-parts.eml
  run --list --envelope=mime around-parts.eml

  rule 'A damaged boundary in a text part'
  for line in --c ' --b' '>--b' '--b and more' 'a list:' '--------<br>' '--other' '- item'; do
    save damaged.eml <<END
Content-Type: multipart/mixed; boundary=b

--b

text
$line
Content-Type: a/b

x
--b--
END
    run --list damaged.eml
  done

  save quoted.eml <<'END'
Content-Type: multipart/mixed; boundary=b

--b
Content-Transfer-Encoding: quoted-printable

a=
b
-b
content-type: a/b
--b--
END
  run --select=1 quoted.eml

  rule 'A hidden part that is a file is an error'
  start='Content-Type: multipart/mixed; boundary=b\n\n--b\n'
  base64='Content-Transfer-Encoding: base64\n'
  for file in 'Content-Type: a/b;\n name=a\n\nx' "Content-Disposition: a; filename*=''a\n\nx" \
    "Content-Type: a/b\n$base64\naGk=" 'Content-Type: a/b; surname=a\n\nx'; do
    try "$start\ntext\n --b\n$file\n--b--\n" --list
  done
  file="Content-Type: a/b; name=a\n$base64\naGk=\n"
  try "$start\ntext\n --b\n$file--b--\n" --select=1
  try "$start\ntext\n --b\n$file--b--\n" --list --forgiving
  rule 'After base64 too, whether that is wanted or not'
  try "$start$base64\naGk=\n-b\n$file--b--\n" --list
  try "$start$base64\naGk=\n$file--b--\n" --list --include=a --allow-empty
  try "$base64\naGk=\nFrom: a\n$file" --list
  rule 'And where its boundary is lost, does not count, or has closed the multipart'
  try "$start\ntext\n\n$file--b--\n" --list
  try "Content-Type: multipart/mixed\n\n--b\n$file--b--\n" --unpack=none --allow-empty
  try "Content-Type: a/b\n$start$file--b--\n" --list
  try "$start\ntext\n--b--\n$file" --list
  rule 'But not where a mail or its headers are only quoted'
  for before in '--other' 'Subject: a' 'Subject: a\n b'; do
    try "$start\ntext\n$before\n$file--b--\n" --list
  done
  try "$start\nMine has\n\n$base64\nand fails.\n--b--\n" --list
  rule 'A uuencoded file is not missed if its text is saved'
  try "Content-Type: text/plain; name=a.uu\n\n$uu" --list
  rule 'A second HTTP response is missed if it has a body'
  response='HTTP/1.1 200 OK\r\nContent-Length: 2\r\n\r\n'
  try "${response}hi${response}ho" --envelope=mime --list
  try "${response}hiHTTP/1.1 204 No Content\r\nDate: today\r\n\r\n" --envelope=mime --list
  rule 'A footer that holds more base64 is a damaged line'
  line=$(repeat 60 A)
  try "$base64\n$line\n\nAAAA!AAAA\n$line\n" --list
  try "$base64\n$line\n\nAAAA!AAAA\n${line#A}\n" --list
  try "$base64\naGk=\n-- \n$line\n" --list
}

transcript() {
  rule 'A text is read to its end'
  late '' "<img src='$uri'>"
  late '' "'data:a/b;base64,' + x"
  late '' "$uu$pem"
  late '\0' "$uri"
  { printf '\377\376' && yes ' ' | head -n 40000 | tr '\n' '\0' &&
    echo "($uri)" | sed 's/./&_/g' | tr -d '\n' | tr _ '\0'; } >utf16
  run --list utf16
  rule 'What is not text is named'
  for start in '\37\213\10\0' '\320\317\21\340\241\261\32\341\0' '%%PDF-1.4\n' '\0\1\2'; do
    try "$start" --list
  done
  try '\37\213\10\0' --list --envelope=mime
  rule 'A mention of PEM is no block'
  try "It starts with -----BEGIN X----- and ($uri)" --list
  try "-----BEGIN X----- is its first line.\n($uri)" --list
  try "s = \"-----BEGIN X-----\\\\n\" + key; ($uri)" --list --forgiving
  late 'See -----BEGIN X----- below.' "($uri)"
  late 'See -----BEGIN X----- below.' "$pem"
  late 'See -----BEGIN X----- below.' ''
  try "See -----BEGIN X----- below.\n$uu" --list
  try "See -----BEGIN X----- below.\n$uu$pem" --list
  for placeholder in '...' '<your key>' 'is its first line.' ''; do
    try "($uri)\n-----BEGIN X-----\n$placeholder\n" --list
  done
  try "-----BEGIN%%20X----- is how it starts in a URL.\n$pem" --list
  rule 'Each other kind gets one error'
  try "($uri)\n$pem($uri)\n$uu$uu" --list
  try "$uu$pem$pem($uri) 'data:a/b,text'" --list
  try "{\"key\": \"$flat\", \"logo\": \"$uri\"}" --list
  try "{\"key\": \"$flat\", \"logo\": \"$uri\"}" --list --forgiving
  try "${pem}begin 100 days later\nor so. 'data:a/b;base64,' + x" --list
  try "begin 644 empty\n\nend\n($uri)" --list
  try "x -----BEGIN X----- -----END X----- ---- BEGIN S ---- aGk= ---- END S ---- ($uri)" --list --forgiving
  try "-----BEGIN%%20X-----%%0D%%0AaGk%%3D%%0A-----END%%20X-----\n$pem" --list
  rule 'Which --allow-empty does not excuse, and which spoils the only payload too'
  try "$pem$uu" --list --select=9 --allow-empty
  try "$pem$uu" --envelope=auto -d
  rule 'It is a warning under --forgiving, or if --select finds its payload'
  try "$pem$uu" --list --forgiving
  try "($uri)\n$pem" --select=1
  rule 'A PEM block in a string is an error too, beside other blocks or alone'
  strings='key = "-----BEGIN X-----\\n" +\n  "aGVsbG8gaGVsbG8gaGVsbG8g\\n" +\n  "-----END X-----";\n'
  try "$pem{\"key\": \"$flat\"}" --list
  try "$pem{\"key\": \"$flat\"}" --list --forgiving
  try "$pem$strings" --list
  try 'key = [-----BEGIN X-----] "aGVsbG8gaGVsbG8gaGVsbG8g"' --envelope=pem --list
  mkdir -p keys
  # shellcheck disable=SC2059
  printf "{\"key\": \"$flat\"}" >keys/key.json && printf "$strings" >keys/key.go
  printf 's = "-----BEGIN X-----\\n" + key + "-----END X-----"\n' >keys/template.js
  run --list keys
  run --list --envelope=pem keys
  run --list --envelope=pem --allow-empty keys/key.json
  run --list --forgiving keys/key.json keys/template.js
  rule 'Unless the kind was named'
  try "($uri)\n$pem$uu" --list --envelope=pem
  try "($uri)\n$pem$uu" --list --envelope=page
  try "($uri)\n$pem$uu" --list --envelope=uuencode
  chunks
  mail

  rule 'A date alone does not make a mail'
  try 'Title: Post\nDate: 2024-01-01\n\n![](data:a/b;base64,aGk=)\n' --list
  try 'Subject: Post\nDate: 2024-01-01\n\n![](data:a/b;base64,aGk=)\n' --list
}

compare_transcripts
