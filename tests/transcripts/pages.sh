#!/bin/sh
# Data URIs inside other text.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/transcript.sh
. "${abs_srcdir:?}/tests/transcript.sh"

uri='data:a/b;base64,'

page() {
  try "$1" --envelope=page --list
}

transcript() {
  rule 'HTML, CSS, Markdown and JSON'
  page "<p style='x:url( ${uri}Zm9v )'>data: none, meta${uri}Zg</p><img src=\"DATA:c/d;base64,Zm9v\n  Zg==\">"
  page "![a](${uri}Zm9v \"title\") or ${uri}Zm8 here"
  page "<img srcset=\"${uri}Zm9v 1x, ${uri}Zm8= 2x\">"
  page '{"a": "<img src=\\"data:a\\/b;base64,\\/w%%3D%%3D\\">", "b": "data:,text"}'
  page "url(&quot;${uri}Zm&#43;v&quot;) '$uri' + x"
  try "<a href=\"${uri}aGk=\">" --envelope=auto -d --forgiving
  rule 'Damage'
  page "x \"${uri}Zm9v...\" \"${uri}Zm9vY\" \"${uri}Zg\" \"${uri}Zm9v"
  try "x \"${uri}Zm9v...\"" --envelope=data-uri -d --forgiving
  page 'no URI'
  rule 'Escapes, at any depth'
  page '"\\\\\\"data:a\\\\\\/b;base64,\\\\\\/\\\\u002B8A\\\\\\"" \\u0022data:c\\u002Fd;base64,Zm9v\\u0022'
  page "<a b='data&#x3a;a&#x2f;b&#x3b;base64&#x2c;Zm9v'> &amp;quot;${uri}Zm&plus;v&amp;quot; '${uri}Zm\\\\\n9v'"
  for escape in '\\3c a\\00003ea\\3c/\\A \\e9 ' '\\b ' '\\74' '\\110000 ' '\\ud83d\\ude00' '\\ud83d.' '\\ude00'; do
    try "a{b:url(\"data:a/b,x$escape\")}" --select=1
  done
  try '"{\\"a\\": \\"data:a/b,\\\\ud83d\\\\ude00\\"}"' --select=1
  for reference in '&#xD7FF;' '&#xD800;' '&#57343;' '&#xD83D;&#xDE00;' '&#x110000;'; do
    try "<img src=\"data:a/b,x${reference}y\">" --select=1
  done
  rule 'Base64 that does not say so'
  for text in image/gif,R0lGODlhLi4AOw== image/svg+xml,PHN2ZyAvPg== text/plain,PHN2ZyAvPg== image/png,aGVsbG8h \
    "image/svg+xml,$(printf '<?xml version="1.0" encoding="UTF-8"?><svg/>' | basenc --base64 -w0)"; do
    try "<c style=\"image=data:$text;html=1;\"/>" --select=1
  done
  rule 'An SVG outside quotes'
  for text in '<img src=data:a/b,%%3Csvg/%%3E>text' '![a](data:a/b,%%3Csvg/%%3E "title")' \
    '<a src=data:a/b,<svg a="1"><g/></svg> alt=x>' 'x data:a/b,<svg a="1"> never closes\nmore' \
    'x data:a/b,<p a="1">' 'url(data:a/b,<svg a="(1)"/> )'; do
    try "$text" --select=1
  done
  rule 'Ends'
  page "?u=${uri}Zm9v&x=1 <${uri}Zm9v> \`${uri}Zm9v\` ${uri}Zm9v. '${uri}Zm9v#x' \"a\" ${uri}Zm9v b"
  page "PHOTO:data:a/\r\n b\\\\;base64\\\\,Zm9v\r\n Zg=\r\n =\r\nA:${uri}Zm9v\n and text\n${uri}Zm9v\n  text\n"
  page "x,\"<a b=\"\"${uri}Zm9v\"\"Zm9v\"\">\""
  rule 'Whatever else interrupts a URI is damage'
  for rest in '" +\n "Zm9v"' '"\n "Zm9v"' '" . "a"' '\\qZm9v"' '&what;Zm9v"' "'Zm9v" ',Zm9v"'; do
    page "x \"${uri}Zm9v$rest"
  done
  page "x ${uri}Zm9v&what; ${uri}Zm9v... ${uri}Zm9v*Zm9v"
  rule 'Doubtful ends'
  page "x ${uri}Zm9v\nZm9vZg==\n (${uri}Zm9v is a dot) ${uri}Zg==Zg== <a b=\"${uri}Zm9v alt=\"c\">"
  long=Z$(repeat 32 a)
  for rest in "' + '$long'" " $long" "\n$long"; do
    page "x ${rest%%[!\']*}$uri$rest '${uri}Zm9v'"
  done
  page "x ${uri}Zm9v $long '${uri}Zm9v',\n '$long' '${uri}Zm9v'$long"
  rule 'But a long name in a program, or another value on the line, raises no doubt'
  page "x = '$uri' + $long; y = '$uri'+$long + 'a'; z = ['${uri}Zm9v', '$long'] ${uri}Zm9v,$long"
  rule "A '#' must be followed by no more than the name of a fragment"
  for fragment in '#a?b=c/d' '#a ' '#a,b' '#a b' '#a%%3E' "#a'"; do
    try "<a href=\"data:a/b,x$fragment\">" --list
  done
  page 'See data:a/b,x#a, data:a/b,x#a,b or url(data:a/b,x#a), "data:a/b,<svg/>#v(1,2)"'
  rule 'A line end inside percent-encoded data is safe in an attribute'
  page '<a href="data:a/b,x\ny"> ![a](data:a/b,x\ny (z) z)'
  rule 'Percent-encoding'
  for text in "url(\"data:a/b,%%3Ca b='(c)'%%3E\")" 'url(data:a/b,c(d)e\\() x' 'url("data:a/b,<a b=\\"&amp;\\\\\\">")' \
    '<a b="data:a/b,&lt;c&amp;lt;">' '"url(\\"data:a/b,c\\\\\\"\\/\\u00e9\\")"' '<p>data:a/b,c</p>' \
    '"data:a/b,c%%20 1x, d"' '"data:a/b,c #d"' "\"data:a/b,<a b='#c'>\"" '"data:a/b,c" + d' '"data:a/b,c\\q"' \
    '"data:a/b,c' '{data:a,b:1,data:c/2,d:1} "data:a/b," "data:a/b,{{c}}"'; do
    try "$text" --envelope=page -d
  done
  rule 'Every way of reading a page finds the same payloads'
  for options in --envelope=page --envelope=auto '--envelope=auto --forgiving' \
    '--envelope=data-uri --forgiving' --envelope=data-uri; do
    # shellcheck disable=SC2086 # Each is an option.
    try "url(data:c/d,e) url(${uri}Zm9v)" $options --list
  done
  rule 'Only when forgiving'
  try "x \"${uri}Zm9v\"" --envelope=data-uri -d
  try "x \"${uri}Zm9v\" \"${uri}Zm9v\"" --envelope=data-uri -d

  rule 'Data may start with a stray %'
  try '<a href="data:text/plain,%% of total">\n' --envelope=page -d
  try 'data:,%%zz%%' --envelope=data-uri -d

  rule 'A list of codecs keeps its commas'
  try '{"clip":"data:video/webm;codecs=vp8,opus;base64,aGk="}\n' --list
  try '{"clip":"data:video\\/mp4;codecs=\\"avc1, mp4a\\";base64,aGk"}\n' --envelope=page -d
  try '<video src="data:video/mp4;codecs=&quot;avc1,mp4a&quot;;base64,aGk">\n' --envelope=data-uri -d --forgiving
  try '<a href="data:a/b;codecs=vp8,opus">\n' --envelope=page -d

  rule 'A size ends a URI in a srcset after any number of blanks'
  for start in 'data:;base64,aGk' 'data:a/b,hi'; do
    { printf '<img srcset="%s' "$start" && repeat 3000 ' ' && printf '\t&#32;2x">\n'; } >blanks
    run --envelope=page -d blanks
  done
  rule 'Line ends may stand around the size too'
  try '<img SRCSET = "data:;base64,aGkh\r\n100w"><img srcset="data:a/b,hi\n2x\n">' --unpack=sizes --fields=size
  try '{"sizes": "data:;base64,aGkh\n1.5x\n, b.png 2x"}' -d --envelope=page
  try '<img srcset="data:;base64,aGkh 100w\n, b.png 200w">' -d --envelope=page
  rule 'But the last line of other wrapped data is no size'
  try '<img src="data:;base64,aGkh\n100w">' -d --envelope=page
  try '<img src="data:;base64,aGkh\n  100w\n">' -d --envelope=page
}

compare_transcripts
