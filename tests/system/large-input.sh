#!/bin/sh
# Input past 4 GiB, and large input in 4 MiB of memory.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/init.sh
. "${abs_srcdir:?}/tests/init.sh"
runs_natively || skip 'an emulator or a sanitizer is too large and too slow'
env time -f %M true 2>/dev/null || skip 'GNU time is not installed'

small() {
  peak=$(mktemp peak.XXXXXX)
  env time -f %M -o "$peak" basenc "$@" || fail "status $? from: $*"
  [ "$(tail -n 1 "$peak")" -le 4096 ] || fail "$(cat "$peak") KiB for: $*"
}
count() {
  wc -c | tr -d ' '
}

# A sparse file, one line of output, and a column number past 32 bits.
dd of=sparse bs=1048576 seek=4098 </dev/null 2>/dev/null
ends_badly() {
  { small --base64 -w0 sparse && echo '*'; } | basenc --base64 -d >/dev/null
}
refuses "basenc: invalid input at line 1, column 5729419265: '*' is not in the base64 alphabet" \
  ends_badly

size=60000000
same "$(repeat $size A | small --base64 -d --lines | count)" 45000001
same "$(repeat $size a | small --base32 --lines | count)" 96000001
same "$(repeat $size ' ' | small --quoted-printable -d | count)" $size
same "$({ printf data:, && repeat $size ' '; } | small --envelope=auto -d | count)" 0
same "$({ repeat $size - && echo && cat chain.pem; } |
  small --envelope=pem --list | cut -f1 | tail -n 1)" 2

same "$({
  printf 'Content-Type: multipart/mixed; boundary=b\n\n--b\n'
  printf 'Content-Transfer-Encoding: base64\nSubject: ' && repeat $size x && printf '\n\n'
  head -c 1073741824 sparse | basenc --base64
  awk 'BEGIN {
    for (i = 2; i <= 100000; i++)
      printf "--b\nContent-Type: a/b; name=\"=?latin1?B?YQ==?=%d\"\n\nx\n", i
    print "--b--"
  }'
} | small --envelope=mime --list | sed -n '1p; $p' | tr '\t\n' ' ;')" \
  '1 1073741824 text/plain ;100000 1 a/b a100000;'

copies() {
  awk '{ text = text $0 "\n" } END { for (i = 0; i < 30000; i++) print text }' inbox.mbox
}
same "$(copies | small --envelope=mime --list --utf8 | cut -f1 | tail -n 1)" 120000
same "$(repeat $size a | small --envelope=header | small --envelope=header -d | count)" $((size + 1))
same "$(repeat $size a | small --ascii85 | small --ascii85 --to=percent | count)" $size
same "$({ printf '<a href="data:;base64,' && repeat $size A && echo '">'; } |
  small --envelope=data-uri --forgiving -d | count)" 45000000

# Near misses, and an SVG that never closes.
copies_of() {
  awk -v text="$1" 'BEGIN { for (i = 0; i < 1000000; i++) printf "%s", text }'
}
for miss in data- data: 'begin ' ----- '-----END '; do
  same "$({ printf '<p>' && copies_of "$miss" && echo ' (data:a/b,hi)'; } | small --select=1)" hi
done
same "$({ printf '<img src=data:a/b,' && copies_of '<svg a>'; } | small --list --forgiving 2>/dev/null | cut -f2)" 7000000
