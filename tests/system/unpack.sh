#!/bin/sh
# --unpack trusts no name, replaces nothing, and leaves only whole files.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/init.sh
. "${abs_srcdir:?}/tests/init.sh"

provide "$abs_builddir/tests/system/flaky-basenc" flaky

start() {
  printf 'Content-Type: multipart/mixed; boundary=b\n\n--b\n\ntext\n'
}
# parts NAME...: attachments that each hold "data", with names as in RFC 2231.
parts() {
  printf -- "--b\nContent-Disposition: attachment; filename*=utf-8''%s\n\ndata\n" "$@"
}
mail_of() {
  start && parts "$@" && echo --b--
}

# The second program may make no hard links.
for program in basenc flaky; do
  rm -rf deep outside
  long=$(repeat 300 x) accents=$(repeat 200 e | sed 's/e/é/g')
  mail_of ../../a.txt /etc/b 'C:%5Cdir%5Cc.doc' .. .profile -rf 'a%0Ab%00%FF%E2%80%AE' ./dir/ '' \
    "$long.pdf" "$long.pdf" "$accents.t" link dangling directory a.txt a.txt >names.eml
  mkdir -p deep/out/directory
  echo kept >outside
  echo kept >deep/out/a-18.txt
  ln -s ../../outside deep/out/link
  ln -s ../../absent deep/out/dangling
  (umask 027 && $program --envelope=mime --unpack=deep/out names.eml) >paths
  printf 'deep/out/%s\n' a.txt b c.doc _. _profile _rf a_b_�_ payload-9 payload-10 \
    "$(repeat 251 x).pdf" "$(repeat 248 x)-12.pdf" "$(repeat 126 e | sed 's/e/é/g').t" \
    link-14 dangling-15 directory-16 a-17.txt a-18-2.txt | diff - paths
  while read -r path; do
    same "$(cat "$path")" data
  done <paths
  same "$(cat outside deep/out/a-18.txt | tr -d '\n') $(ls -A deep)" 'keptkept out'
  same "$(find deep -type f -perm 640 | wc -l | tr -d ' ')" 17
  same "$(find deep -type f | wc -l | tr -d ' ')" 18
  test ! -e absent
done

# Each end of each range of controls, and the characters just outside it.
for control in %1F %7F %C2%80 %C2%9F %E2%80%A8 %E2%80%A9 %E2%80%AE %E2%81%A6 %E2%81%A7 %E2%81%A8 %E2%81%A9; do
  rm -rf odd
  same "$(mail_of "a${control}b" | basenc --unpack=odd)" odd/a_b
  same "$(mail_of "a${control}b" | basenc --include=attachment --fields=name)" \
    "a$(printf %s $control | sed 's/%/\\x/g; y/ABCDEF/abcdef/')b"
done
for printable in %20 %7E %C2%A0 %E2%80%A7 %E2%80%AF %E2%81%A5 %E2%81%AA; do
  same "$(mail_of "a${printable}b" | basenc --unpack=odd)" "odd/$(echo "a${printable}b" | basenc --percent -d)"
done

# An extension has 128 bytes at most.
for size in 127 128; do
  mail_of "$long.$(repeat $size e)" | basenc --unpack=odd
done >paths
printf 'odd/%s\n' "$(repeat 127 x).$(repeat 127 e)" "$(repeat 255 x)" | diff - paths

# Other envelopes, a choice, and directories that are missing.
same "$(basenc --envelope=auto --unpack=new/er/ chain.pem | tr '\n' ' ')" \
  'new/er/payload-1 new/er/payload-2 '
basenc --envelope=pem --select=2 chain.pem | cmp - new/er/payload-2
same "$(mail_of a.pdf b.png c.PDF | basenc --envelope=mime --unpack=pdf --select='*.pdf' | tr '\n' ' ')" \
  'pdf/a.pdf pdf/c.PDF '
# What is left of a longer name does not complete a pattern.
same "$(mail_of a.pdf a.pd | basenc --select='*.pdf' --fields=name)" a.pdf
printf 'Subject: a\n\nbody' | fails basenc --envelope=mime --unpack=none 2>messages
test ! -e none
refuses "basenc: '': No such file or directory" basenc --unpack= chain.pem
test ! -e payload-1
refuses 'basenc: outside/a/: Not a directory' basenc --envelope=pem --unpack=outside/a chain.pem

# -E adds an extension where there is none, or the format shows a wrong one.
{
  start
  printf -- '--b\nContent-Type: %s\n\ndata\n' image/PNG 'image/png; name=a.bin' 'image/jpeg; name=b' \
    'image/jpeg; name=b' a/unknown
  echo --b--
} >types.eml
same "$(basenc -E --unpack=E types.eml | tr '\n' ' ')" 'E/payload-2.png E/a.bin E/b.jpg E/b-5.jpg E/payload-6 '
for start in 'a/b\n\n%%PDF-1.4' 'a/b; name=b\n\n<?xml?>\n<svg/>' 'a/b; name=c.bin\n\nGIF89a' 'image/png\n\nGIF89a'; do
  # shellcheck disable=SC2059
  printf "Content-Type: $start" | basenc -E --unpack=F
done >paths
same "$(tr '\n' ' ' <paths)" 'F/payload-1.pdf F/b.svg F/c.bin.gif F/payload-1.gif '
# Arrays of small numbers, such as glTF's indices, start as icons and fonts do.
for start in 0000010002000300020001000400050006000700060005000800 \
  0000020001000300010002000400060005000700050006000800 \
  0001000000030000000200000001000000040000000500000006 \
  0000010001001010000001002000680400001600000028000000 \
  0000020001002020000000000000300100001600000028000000 \
  00010000000A0080000300204F532F32000000000000000000AC; do
  printf 'data:a/b;base64,%s\n' "$(printf '%s%024d' $start 0 | basenc --base16 --to=base64)"
done >numbers.txt
same "$(basenc -E --envelope=page --unpack=N numbers.txt | tr '\n' ' ')" \
  'N/payload-1 N/payload-2 N/payload-3 N/payload-4.ico N/payload-5.cur N/payload-6.ttf '
for label in CERTIFICATE 'OPENSSH PRIVATE KEY' 'PGP MESSAGE'; do
  basenc --envelope=pem --label="$label" body.txt
done >blocks.pem
same "$(basenc -E --unpack=P blocks.pem | tr '\n' ' ')" 'P/payload-1.der P/payload-2 P/payload-3 '

# Each of many parts with one name is tried under two names, not under all.
# shellcheck disable=SC2046 # Each line is an argument.
mail_of $(yes a.txt | head -n 2000) | basenc --envelope=mime --unpack=many >paths
same "$(tail -n 1 paths)" many/a-2001.txt

# A disk that fills, or a signal, costs only the file being written.
{ start && parts small large && repeat 300000 x && echo; } >unfinished.eml
{ cat unfinished.eml && echo --b--; } >large.eml
mkfifo fifo
for program in basenc flaky; do
  rm -rf full stopped
  refuses "$program: full/large: File too large" \
    sh -c "ulimit -f 8 && exec $program --envelope=mime --unpack=full large.eml"
  same "$(ls -A full)" small

  exec $program --envelope=mime --unpack=stopped fifo &
  exec 3>fifo
  cat unfinished.eml >&3
  kill $!
  dies_of TERM wait $!
  same "$(ls -A stopped)" small
  exec 3>&-
done
