#!/bin/sh
# Mail that a nightly job meets: none is passed over, and none fails for nothing.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/transcript.sh
. "${abs_srcdir:?}/tests/transcript.sh"

# with_part FILE: save a mail that holds a.pdf and then the part on standard input.
with_part() {
  save "$1" <<END
Content-Type: multipart/mixed; boundary=b

--b
Content-Type: application/pdf; name=a.pdf

A
--b
$(cat && echo --b--)
END
}

hidden_parts() {
  rule 'A forwarded mail that is itself in base64'
  with_part encoded.eml <<'END'
Content-Type: message/rfc822
Content-Transfer-Encoding: base64

Q29udGVudC1UeXBlOiBhL2I7IG5hbWU9Yi5wZGYKCnk=
END
  run --unpack=out/encoded encoded.eml
  run --list --include='*.pdf' encoded.eml
  run --list encoded.eml
  basenc --select=2 encoded.eml >inner
  run --list inner

  rule 'A scan that is split over two mails'
  save first.eml <<'END'
Content-Type: message/partial; id=s; number=1; total=2

Content-Type: application/pdf; name=scan.pdf

one
END
  save second.eml <<'END'
Content-Type: message/partial; id=s; number=2; total=2

two
END
  run --unpack=out/partial first.eml second.eml
  { basenc --select=1 first.eml && basenc --select=1 second.eml; } >joined
  run --select=scan.pdf joined
}

detached_parts() {
  rule 'An attachment that Thunderbird has detached'
  for type in application/pdf message/rfc822; do
    with_part detached.eml <<END
Content-Type: $type; name="bill.pdf"
Content-Disposition: attachment; filename="bill.pdf"
X-Mozilla-External-Attachment-URL: file:///home/ann/bill.pdf
X-Mozilla-Altered: AttachmentDetached; date="Mon Jan 01 09:00:00 2024"

You deleted an attachment from this message.
END
    run --list detached.eml
    run --unpack="out/$type" detached.eml
  done
  run --select=bill.pdf detached.eml
  run --select=bill.pdf --forgiving detached.eml
  run --select=a.pdf detached.eml
}

apple_double() {
  rule 'In AppleDouble, the name belongs to the file and not to its metadata'
  save double.eml <<'END'
Content-Type: multipart/appledouble; boundary=b

--b
Content-Type: application/applefile; name=a.pdf
Content-Disposition: attachment; filename=a.pdf

metadata
--b
Content-Type: application/pdf; name=a.pdf

document
--b--
END
  run --select='*.pdf' double.eml
  run --envelope=mime -d double.eml
  run --unpack=out/double --fields=type,path double.eml
  rule 'Elsewhere application/applefile holds both'
  sed s/appledouble/mixed/ double.eml >single.eml
  run --list single.eml
}

limits() {
  rule 'A part that passes a limit costs no other part or message'
  from='From a Mon Jan  1 09:00:00 2024'
  { echo "Content-Type: a/b; name=$(repeat 70000 x)" && echo && echo data; } >long-header
  { yes 'Content-Type: message/rfc822' | head -n 65 | sed G && echo data; } >deep
  for part in long-header deep; do
    with_part nested.eml <$part >/dev/null
    with_part last.eml >/dev/null <<'END'
Content-Type: a/b; name=last

found
END
    for message in $part nested.eml last.eml; do
      echo "$from" && cat "$message" && echo
    done >$part.mbox
    run --fields=message,number,name $part.mbox
    run --select=last $part.mbox
    run --list --forgiving $part
  done
}

no_body() {
  rule 'A message may have no body'
  try 'From: a\nSubject: b\n' --list
  try 'From: a\r\nContent-Transfer-Encoding: 7bit\r\n' --envelope=mime -d
  save last-has-no-body.mbox <<'END'
From a
From: a

text

From b
From: b
END
  run --list last-has-no-body.mbox
  rule 'Unless it promises one, or ends inside a line'
  for header in 'Content-Type: multipart/mixed; boundary=b\n' 'Content-Type: application/pdf\n' \
    'Content-Disposition: attachment\n' 'Content-Transfer-Encoding: base64\n' 'Subject: b'; do
    try "From: a\n$header" --list
  done
  try 'HTTP/1.1 200 OK\r\nContent-Type: text/plain\r\n' --list
  rule 'Other text with a colon is no such message'
  try 'date: 2024-01-01\nlogo: data:a/b;base64,aGk=\n' --list
  for text in 'data:image/png;base64,aGk=' 'Authorization: Basic YTpi' 'key: aGk='; do
    try "$text\n" --envelope=mime -d
  done
  rule 'One header of mail is enough, wherever it stands'
  try 'X-A: 1\nSubject: b\nX-Longer-Than-The-Window-For-Names: 2\n' --envelope=mime --list
  try 'From a\nFrom: a\n\ntext\n\nFrom b\nX-A: 1\n' --list
}

hints() {
  rule 'Options that a hint cannot be tried with are not taken for damage'
  run --envelope=pem --to=base16 -o /dev/null chain.pem
  run --base64 --to=base16 chain.pem
  run --base64 -d --lines chain.pem
  try 'sha1-2jmj7l5rSw0yVb/vlWAYkK/YBwk= sha1-2jmj7l5rSw0yVb/vlWAYkK/YBwk=' --envelope=sri --to=base16 --lines
  try 'See data:a/b;base64,aGk= and data:a/b;base64,aGk=' --envelope=data-uri --to=base16
}

only_bodies() {
  rule 'Filters that match only bodies'
  run --unpack=out/bodies --include=text/plain message.eml
  run --unpack=out/bodies --include=body message.eml message.eml
  run --unpack=out/bodies --select=text/plain message.eml
}

transcript() {
  rm -rf out
  hidden_parts
  detached_parts
  apple_double
  limits
  no_body
  hints
  only_bodies
}

compare_transcripts
