#!/bin/sh
# A JWT is detected and read even if its parts are padded.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/init.sh
. "${abs_srcdir:?}/tests/init.sh"

for header in '{"alg":"none"}' '{"alg":"none" }' '{"alg": "none" }'; do
  token=$(printf '%s\n' "$header" '{"a":1}' hi | basenc --base64url --lines | paste -s -d . -)
  for text in "$token" "Bearer $token"; do
    echo "$text" >token
    same "$(basenc --envelope=auto -d token)" '{"a":1}'
    same "$(basenc --select=header token) $(basenc --select=signature token)" "$header hi"
    same "$(cat token token | basenc --envelope=auto -d --lines | tr -d '\n')" '{"a":1}{"a":1}'
  done
done

# Padded JSON with no dot after it is no token.
echo eyJhIjoxfQ== | fails basenc --list 2>messages
grep -q 'no envelope' messages
