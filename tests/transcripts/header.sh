#!/bin/sh
# The envelope of a header: encoded words.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/transcript.sh
. "${abs_srcdir:?}/tests/transcript.sh"

transcript() {
  rule 'Decoding'
  for text in 'Subject: =?utf-8?Q?a_b?= and =?UTF-8*fr?b?w6k=?=\n' \
    '=?utf-8?B?ww==?=\r\n\t=?UTF-8?q?=A9?=\r\n b\r\nc' \
    '=?utf-8?q?a=0A=1B=C2=9Bb?= =? =?a?=' '=?utf-8?q?a?= =?x-none?q?b?= =?utf-8?q?c?=' \
    '=?utf-8?q?=FFa=C3?=' '=?utf-8?b?a*Gk?='; do
    try "$text" --envelope=header -d
  done
  try '=?utf-8?Q?a_b?=\n' --envelope=auto -d
  try 'Subject: =?utf-8?Q?a_b?=\n' --envelope=auto -d
  try '=?utf-8?Q?a_b?=\n' --quoted-printable -d --forgiving
  rule 'Encoding'
  try '\303\251\n' --envelope=header
  try '' --envelope=header
  try "$(repeat 44 a)\342\202\254" --envelope=header --crlf
  try 'caf\351' --envelope=header
}

compare_transcripts
