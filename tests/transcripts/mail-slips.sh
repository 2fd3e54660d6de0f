#!/bin/sh
# Mail with one small slip: the bytes are right, or there is a message.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/transcript.sh
. "${abs_srcdir:?}/tests/transcript.sh"

base64='Content-Transfer-Encoding: base64\n'
mixed='Content-Type: multipart/mixed; boundary=b\n\n'

transcript() {
  rule 'A stray character in base64 gets one warning for its part'
  try "$base64\nHello, world! How are you doing?\n" --select=1
  try "$base64\naGVs!!!!bG8K\n" --select=1
  try "$base64\naGVs!!!!bG8K\n" --select=1 -i
  try "$base64\naGVs!!!!bG8K\n" --select=1 --forgiving
  try "$base64\naGVs!!!!bG8K\n" --select=1 --strict
  try "$base64\naGVs\nbG8K\naGVs\nbG8K\naG\000Vs\nbG\3778K\n" --select=1
  try "$base64\naGk=\377\n" --select=1
  try "$mixed--b\n$base64\naG.k=\n--b\n$base64\naGk=\n--b\n$base64\naG*k=\n--b--\n" --list
  try "$mixed--b\n$base64\naG.k=\n--b\n$base64\naGk=\n--b--\n" --select=2
  try 'Content-Transfer-Encoding: x-uuencode\n\nbegin-base64 644 a\naG!k=\n====\n' --select=1
  rule 'White space gets none'
  try "$base64\n aG\fV\vs\t\r\n\r\nbG8K \n" --select=1

  rule 'After base64 is declared, a line that could not start it continues the header'
  try "${base64}X-Spam Score: 1\n\naGVsbG8K\n" --select=1
  try "${base64}Subject: annual\nreport\nof 2024\n\naGVsbG8K\n" --select=1
  try "${base64}Subject: a\nfifteenlettersx\n\naGVsbG8K\n" --select=1
  try "$mixed--b\n${base64}Content-Type: a/b; name=\"annual\nreport.pdf\"\n\naGk=\n--b--\n" --list
  try "${base64}Subject: annual\nplan\nContent-Type: a/b\n\naGVsbG8K\n" --select=1
  try 'Content-Transfer-Encoding:\nbase64\n\naGVsbG8K\n' --select=1
  try "Content-Transfer-Encoding:\nbase64\nX-Spam Score: 12\n\naGVsbG8K\n" --select=1
  try "Content-Transfer-Encoding: \r\n \r\nbase64\r\nX-Spam Score: 12\r\n\r\naGVsbG8K\r\n" --select=1
  try "${base64}aGVsbG8h!\n\nd29ybGQh\n" --select=1
  try "$mixed--b\n${base64}report\n\naGk=\n--b--\n" --list --exclude=1 --allow-empty
  rule 'A long line starts it even with one stray character'
  try "$base64$(repeat 30 A)!$(repeat 30 A)\n\nAAAA\n" --list
  try "$base64$(repeat 30 A)\302\240$(repeat 30 A)\n\nAAAA\n" --list
  try "$base64$(repeat 30 A)\302\240$(repeat 29 A)\n\nAAAA\n" --list
  try "$base64$(repeat 30 A)!$(repeat 30 A)!\n\nAAAA\n" --list
  rule 'A line that is a header but for its name is not joined to a finished one'
  name="${base64}Content-Disposition: attachment; filename="
  try "${name}a.pdf\nX Tag: 1\n more\n\naGk=\n" --fields=name
  try "$name\"a\\\\\"b.pdf\"\nX-Gr\303\266\303\237e:\nContent-ID: <a>\n\naGk=\n" --fields=name
  try "${base64}Subject: hi\nX Tag: 1\n\naGk=\n" --fields=subject
  rule 'But it is to an unfinished one'
  try "$name\"Re\nthe plan: 2.pdf\"\n\naGk=\n" --fields=name
  try "${base64}Subject:\nRe the plan: 2\n\naGk=\n" --fields=subject
  try "${base64}Content-Type: a/b;\nx y: z; name=a\n\naGk=\n" --fields=name
  rule 'The columns do not change the warnings'
  try "${base64}Subject:\naGVs*bG8g\n\naGk=\n" --fields=subject
  try "${base64}Subject:\naGVs*bG8g\n\naGk=\n" --fields=size
  rule 'Any other line that joins a finished name or type gets a warning'
  try "${name}annual\nreport.pdf\nContent-ID: <a>\n\naGk=\n" --fields=name
  try "${name}at\n: noon.pdf\n\naGk=\n" --fields=name
  try "${name}at\nabout 12:30.pdf\n\naGk=\n" --fields=name
  try "${name}a.pdf\nurgent\n\naGk=\n" --list --include='*.pdf' --allow-empty
  try "${name}a.pdf\nurgent\n\naGk=\n" --list --select=2 --allow-empty
  try "${base64}Content-Type: a/b\nx name=\"a: b\"\n\naGk=\n" --fields=name
  try 'Content-Type: text/\nhtml\nContent-ID: <a>\n\nhi\n' --list
  rule 'In other encodings it starts the body'
  try 'Content-Transfer-Encoding: 7bit\nDear Ann,\n\nhello\n' --select=1
  try 'Content-Transfer-Encoding: \nDear Ann,\n\nhello\n' --select=1
  try 'Content-Transfer-Encoding: 7bit\nbase64\n\nhello\n' --select=1
  rule 'Base64 without its empty line is a guess'
  try "${base64}aGVsbG8K\n" --select=1
  try "${base64}aGk= \r\n" --select=1
  try "${base64}aGVsbG8KaGVsbG8Ka\nGk=\n" --select=1
  try "$base64 \naGVsbG8K\n" --select=1
  try "$mixed--b\n${base64}aGk=\n--b\n\ntext\n--b--\n" --list
  try "$mixed--b\n${base64}aGk=\n--b\n\ntext\n--b--\n" --select=2
  rule 'A body is not lost among the headers in silence'
  try "$mixed--b\n${base64}aGk\n--b--\n" --list
  try "$mixed--b\n${base64}aG!k=\n!\n\n\n--b--\n" --list
  try "$mixed--b\n${base64}Content-Disposition: attachment;\naGk=\n--b--\n" --list
  try "${base64}aGk\n" --select=1
  rule 'An empty attachment is no such loss'
  try "$mixed--b\n$base64\n--b--\n" --list
  try "$mixed--b\n${base64}Content-Type: a/b;\nname=a\nContent-ID: <a>\n\n--b--\n" --list

  rule 'A whole value may be in encoded words'
  try 'Content-Disposition: =?utf-8?q?attachment=3B_file?=\n =?UTF-8?q?name=3D=22caf=C3=A9=2Ecsv=22?=\n\nx' --fields=role,name
  try 'Content-Type:\t=?utf-8?b?YS9iOw==?= name=a\nContent-Disposition: =?utf-8?q?inline?=\n\nx' --list
  try 'Content-Type: =?utf-8?q?multipart/mixed=3B_boundary=3Db?=\n--b\n\nx\n--b--\n' --list
  try 'Content-Transfer-Encoding: =?utf-8?q?base64?=\n\naGk=' --select=1
  rule 'Elsewhere a word cannot add punctuation'
  try 'Content-Type: a/b; name="=?utf-8?q?a=22=3B_b?="\n\nx' --list
  try 'Content-Type: =?a/b; name=a\n\nx' --list

  rule 'A forwarded message that is labelled base64 may not be encoded'
  forwarded="Content-Type: message/rfc822; name=old.eml\n$base64\n"
  try "$mixed--b\n${forwarded}MIME-Version: 1.0\nSubject: hi\n\nhello\n--b--\n" --select=1
  try "$mixed--b\n${forwarded}Subject: hi\n\nhello\n--b\n$base64\naGk=\n--b--\n" --list
  try "$mixed--b\n${forwarded}Subject: hi\n\nhello\n--b\n$base64\naGk=\n--b--\n" --select=2
  try "${forwarded}\nKeywords:none\n\nhello\n" --select=1 --utf8
  try "${forwarded}From ann\nSubject: hi\n\nhello\n" --select=1
  try "${forwarded}VG86IGEKCmhpCg==\n" --select=1
  try "Content-Type: multipart/mixed; boundary=\"a:b\"\n\n--a:b\n$forwarded--a:b--\n" --list

  rule 'A note about a missing file does not take its name'
  save notes.eml <<'END'
Content-Type: multipart/mixed; boundary=b

--b
Content-Type: text/x-moz-deleted; name="Deleted: a.pdf"
Content-Disposition: inline; filename="Deleted: a.pdf"

You deleted an attachment.
--b
Content-Type: message/external-body; access-type=x-mutt-deleted; name=b.pdf
Content-Disposition: attachment

Content-Type: application/pdf
--b--
END
  run --fields=number,role,name notes.eml
  run --unpack=notes --select='*.pdf' notes.eml
  run --select=1 notes.eml

  rule 'In AppleDouble a file without a name gets that of its metadata, or of the multipart'
  apple() {
    try "Content-Type: multipart/appledouble; boundary=b$1\n\n--b\nContent-Type: application/applefile$2\n\nmeta\n--b\nContent-Type: $3\n\nx\n--b\nContent-Type: a/b\n\ny\n--b--\n" \
      --fields=role,name
  }
  apple '; name=whole' '; name=meta' 'image/gif; name=own'
  apple '; name=whole' '; name=meta' image/gif
  apple '; name=whole' '' text/plain
  apple '' '' image/gif
  apple '; name=whole' '; name=meta' text/x-moz-deleted

  rule 'Of two types the first counts, with a warning if only the second is a multipart'
  inner='Content-Type:\n Multipart/mixed; boundary=i\n'
  parts='\n--i\nContent-Type: a/b; name=a.pdf\n\nx\n--i--\n'
  try "$mixed--b\nContent-Type: text/html\n$inner$parts--b\n\ntext\n--b--\n" --list
  try "Content-Type: a/b\n$inner$parts" --list
  try "${inner}Content-Type: multipart/related; boundary=j\n$parts" --list
  try 'Content-Type: a/b\nContent-Type: c/d\n\nx' --list

  rule 'A stray line that starts a part makes text of its headers'
  try "$mixed--b\nX-Spam Score: 1\n$base64\naGk=\n--b--\n" --list
  try "$mixed--b\ntext\n\n$base64--b--\n" --list

  rule 'Text after padding is a footer, also on a line with a colon or a lone CR'
  try "$base64\naGk= note: text\n" --select=1
  try "$base64\naGk= some text\rmore\n" --select=1

  rule 'A second type may be of any length'
  { printf 'Content-Type: a/b\nContent-Type: c/d; e=' && repeat 200000 f && printf '\n\nx'; } >long.eml
  run --list long.eml

  rule 'Text past a refusal gets no warning'
  try "$mixed--b\nContent-Transfer-Encoding: quoted-printable\n\n\377\n--b-\n$base64\naGk=\n--b--\n" --list --strict

  rule 'No footer starts at a stray character after more data, nor at a colon far into a line'
  try "$base64\naGVs\n\nbG8K\naG!k=\n" --select=1
  { printf '%b' "$base64\n" && repeat 8000 A && printf ':AAAA\naGk=\n'; } >colon.eml
  run --list colon.eml

  rule 'Only a quote at the start of a value leaves a header unfinished'
  for name in '12"vinyl.pdf' '"12' ' "12' '"a="'; do
    try "Content-Disposition: attachment; filename=$name\nX Tag: 1\nContent-Type: a/b\n\nx" --fields=name
  done

  rule 'A boundary in encoded words counts even after stray lines'
  try 'Content-Type: =?utf-8?q?multipart/mixed=3B?= a=b;\n-c=d;\n boundary=b\n\n--b\n\nx\n--b--\n' --list

  rule 'A header that starts the base64 is blamed, however much comes after it'
  for size in 90 900000; do
    { printf '%b' "$base64\nContent-Type: a/b\n\n" && repeat $size a | basenc --base64; } >early.eml
    run --list early.eml
  done

  rule 'A stray header does not cost a small file its data in silence'
  for data in aGk= aGVsbG8K 'aGVs\nbA=='; do
    try "$mixed--b\n$base64\nContent-ID: <a@b>\n\n$data\n--b--\n" --list
  done
  rule 'But a mail that follows an empty file, or a word that follows data, is only a footer'
  try "$base64\nSubject: next\n\nHello\nthe end\n" --list
  try "$base64\naGVs\nSubject: next\n\nTest\n" --list

  rule 'Base64 has begun even if it is indented, so a footer ends it'
  try "$base64\n aGVs\n-- \nTest\n" --select=1
  rule 'A short part may end in a soft break while its format is being judged'
  try 'Content-Transfer-Encoding: quoted-printable\n\nab=' --select=application/pdf
  try 'Content-Transfer-Encoding: quoted-printable\n\nab=' --fields=role,size
}

compare_transcripts
