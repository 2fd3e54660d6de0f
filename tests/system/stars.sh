#!/bin/sh
# A star in a pattern stands for any text of a name, and for nothing beyond it.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/init.sh
. "${abs_srcdir:?}/tests/init.sh"

# Each name is read over what is left of the longer ones before it.
{
  printf 'Content-Type: multipart/mixed; boundary=b\n\n'
  printf -- '--b\nContent-Type: x/y; name=%s\n\ndata\n' abcb abc aab ab a b
  echo --b--
} >names.eml

while read -r pattern names; do
  same "$(basenc --select="$pattern" --allow-empty --fields=name names.eml | paste -s -d ' ' -)" "$names"
done <<END
a* abcb abc aab ab a
ab* abcb abc ab
*b abcb aab ab b
*ab aab ab
a*b abcb aab ab
a**c abc
*c* abcb abc
*b*b abcb
a*a
abcb*b
END
