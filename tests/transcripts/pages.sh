#!/bin/sh
# Data URIs inside other text.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/transcript.sh
. "${abs_srcdir:?}/tests/transcript.sh"

uri='data:a/b;base64,'

page() {
  try "$1" --envelope=data-uri --forgiving --list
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
  rule 'Only when forgiving'
  try "x \"${uri}Zm9v\"" --envelope=data-uri -d
  try "x \"${uri}Zm9v\" \"${uri}Zm9v\"" --envelope=data-uri -d
}

compare_transcripts
