#!/bin/sh
# Only its owner may read a new file that holds a password or a token.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/init.sh
. "${abs_srcdir:?}/tests/init.sh"
# shellcheck source=tests/system/modes.sh
. "$abs_srcdir/tests/system/modes.sh"

echo user:password >plain
makes $private --envelope=basic plain
makes $private --envelope=basic --lines plain
cat made >basic
for option in --envelope=basic --envelope=auto --select=1; do
  makes $private -d $option basic
done
makes $private --envelope=basic -d --lines basic
makes $private --envelope=basic -d --to=base16 basic
unpacks $private basic

echo 'Bearer eyJhbGciOiJub25lIn0.eyJzdWIiOiJtZSJ9.c2ln' >token
makes $private --envelope=auto -d token
for part in header claims signature; do
  makes $private --select=$part token
done
unpacks "$private $private $private" token

# A list shows none of the secret, and the other one-line envelopes hold none.
makes $public --list basic token
for envelope in qqdl thunder data-uri; do
  makes $public --envelope=$envelope plain
  cat made >text
  makes $public --envelope=$envelope -d text
  unpacks $public text
done
