#!/bin/sh
# Percent-encoding.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/transcript.sh
. "${abs_srcdir:?}/tests/transcript.sh"

transcript() {
  rule 'Encoding'
  try 'a b/\303\251~-._+\n' --percent
  try '\377' --percent --lower -w0
  try 'a b\nc&d\n' --percent --lines
  try a --percent -w76
  rule 'Decoding'
  try 'a%%20b+%%c3%%A9 \r\n' --percent -d
  try 'a\n100%%\n' --percent -d
  try '100%% %%4 %%41' --percent -d --forgiving
  rule 'Strictly'
  for text in 'a%%2F\n' 'a%%2f' 'a b' 'a\nb' '\303\251'; do
    try "$text" --percent -d --strict
  done
  try 'a%%2f' --percent -d --strict --lower
}

compare_transcripts
