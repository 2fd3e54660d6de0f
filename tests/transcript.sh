# shellcheck shell=sh
# Start a test that defines the function 'transcript', whose
# output under every kernel must be the file beside it that ends in .expected.
# SPDX-License-Identifier: GPL-3.0-or-later

expected=$(cd "$(dirname "$0")" && pwd)/$(basename "$0" .sh).expected
# shellcheck source=tests/init.sh
. "${abs_srcdir:?run the tests with make check}/tests/init.sh"

rule() {
  printf '\n# %s\n' "$1"
}

# Show bytes on one line, with the escapes of printf.
visible() {
  od -An -v -tu1 | awk '{
    for (i = 1; i <= NF; i++)
      if ($i == 9) printf "\\t"
      else if ($i == 10) printf "\\n"
      else if ($i == 13) printf "\\r"
      else if ($i < 32 || $i > 126 || $i == 92) printf "\\%03o", $i
      else printf "%c", $i
  }'
}

# If the text in brackets is too wide to read, start a new line after each \n.
break_long_line() {
  sed '/.\{80\}/ { s/\\n/&\
 /g; s/\n ]$/]/; }'
}

# run ARGUMENT...: show basenc's output in brackets, its messages, and its
# status unless that is 0.
run() {
  printf '$ %s\n' "${fed:+$fed | }basenc${*:+ }$*"
  fed=
  status_of basenc "$@" >stdout 2>stderr
  [ ! -s stdout ] || printf '[%s]\n' "$(visible <stdout)" | break_long_line
  cat stderr
  [ "$status" = 0 ] || echo "status $status"
}

# try INPUT ARGUMENT...: likewise, on the INPUT that printf makes.
try() {
  fed="'$1'"
  # shellcheck disable=SC2059
  printf -- "$1" >stdin
  shift
  run "$@" <stdin
}

# save FILE <<END: write the text to FILE, and show it with its line numbers.
# It may have the escapes of printf's %b, where \c ends the text with no newline.
save() {
  printf %b "$(cat && printf '\\c')" >"$1"
  printf '\n%s:\n' "$1"
  { visible <"$1" && echo; } | awk '{
    count = split($0, lines, /\\n/)
    if (lines[count] == "") count--
    else lines[count] = lines[count] "\\c"
    for (i = 1; i <= count; i++) {
      line = lines[i]
      if (sub(/ $/, "", line)) line = line "\\040"
      printf "%4d|%s\n", i, line == "" ? "" : " " line
    }
  }'
}

# With UPDATE_EXPECTED=yes, write the file instead.  Then read its diff.
compare_transcripts() {
  kernels=$(basenc --kernels)
  for kernel in ${kernels:?}; do
    (export BASENC_KERNEL="$kernel" && transcript) </dev/null >actual
    [ "${UPDATE_EXPECTED-}" != yes ] || cp actual "$expected"
    diff -u "$expected" actual || fail "under the $kernel kernel"
  done
}
