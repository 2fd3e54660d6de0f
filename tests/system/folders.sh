#!/bin/sh
# --list and --unpack on several files, directories and Maildirs.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/init.sh
. "${abs_srcdir:?}/tests/init.sh"

# mail FILE NAME: a mail whose attachment has that NAME, and holds FILE's.
mail() {
  mkdir -p "$(dirname "$1")"
  printf 'Content-Type: multipart/mixed; boundary=b\n\n--b\n\ntext\n--b\n%s\n\n%s\n--b--\n' \
    "Content-Type: a/b; name=$2" "$1" >"$1"
}
inputs() {
  basenc --list "$@" | cut -f1 | uniq | tr '\n' ' '
}
tab=$(printf '\t')

# The order, and what is left out.
for file in d/b d/a/z d/C d/.c "d/e${tab}f"; do
  mail "$file" x.pdf
done
echo 'no envelope' >d/notes
: >d/empty
mkfifo d/fifo
ln -s . d/loop
ln -s b d/link
same "$(inputs d/)" 'd/.c d/C d/a/z d/b d/e\tf '
same "$(inputs d/link - <d/b)" 'd/link - '
same "$(basenc --list --select='*.pdf' d/a d/b)" "$(printf '%s\t2\t%s\ta/b\tx.pdf\n' d/a/z 5 d/b 3)"
basenc --list d >d/listing
test "$(wc -l <d/listing)" -eq 10

for file in cur/1 new/2 tmp/3 uidlist .Sent/cur/4 .Sent/new/5 .Sent/tmp/6 index/7 old/a/cur/8 old/a/new/9; do
  mail "box/$file" x.pdf
done
same "$(inputs box)" 'box/.Sent/cur/4 box/.Sent/new/5 box/cur/1 box/index/7 box/new/2 box/old/a/cur/8 box/old/a/new/9 box/uidlist '

# A folder that has lost its empty half, and files that are no mail.
mail box/.Old/cur/10 x.pdf
mail box/.Old/index x.pdf
same "$(inputs box | cut -d' ' -f1-2)" 'box/.Old/cur/10 box/.Old/index'
printf '\37\213\10\0' >box/cur/zipped
echo note >box/cur/.note
for operand in box box/cur; do
  refuses 'basenc: box/cur/zipped: invalid input at line 1, column 1: no envelope found
basenc: box/cur/zipped: hint: the format of this input is gzip; open it with gzip -dc' \
    basenc --list $operand >rows
done

# Elsewhere they are counted, but for images and fonts.
mail site/page x.pdf
printf '\211PNG\r\n\32\n\0' >site/a.png
printf 'wOF2\0' >site/b.woff2
basenc --list site 2>messages >rows
test ! -s messages
cp box/cur/zipped site/c.gz
printf '\0\0\0' >site/d.bin
basenc --list site 2>messages >rows
same "$(cat messages)" \
  'basenc: warning: 2 files were not read, since they are not text; the first is site/c.gz (gzip; open it with gzip -dc)'

# Messages move while a full pipe holds the run at its first file.
mkdir -p live/cur live/new
awk 'BEGIN { print "Content-Type: multipart/mixed; boundary=b\n"
             for (i = 0; i < 50000; i++) print "--b\n"
             print "--b--" }' >live/cur/0
for file in 'cur/flagged:2,' new/seen new/seen-too new/deleted new/stays; do
  mail "live/$file" x.pdf
done
fails basenc --list live 2>messages | {
  read -r _
  mv live/cur/flagged:2, live/cur/flagged:2,S
  mv live/new/seen live/cur/seen:2,S
  mv live/new/seen-too live/cur/seen-too:2,
  rm live/new/deleted
  grep -v -e '^live/cur/0' -e text/plain | cut -f1 | sort
} >rows
same "$(tr '\n' ' ' <rows)" 'live/cur/flagged:2,S live/cur/seen-too:2, live/cur/seen:2,S live/new/stays '
same "$(cat messages)" 'basenc: live/new/deleted: No such file or directory'

# Numbers in names count through the run, and the output is not read.
mail in/a x.eml
mail in/b x.eml
printf 'Subject: none\n\ntext\n' >in/aa
same "$(basenc --unpack=in/out in)" "$(printf '%s\t%s\n' in/a in/out/x.eml in/b in/out/x-5.eml)"
same "$(cat in/out/x-5.eml)" in/b
cp in/a in/out/mail
same "$(basenc --unpack=in/out in | cut -f2 | tr '\n' ' ')" 'in/out/x-2.eml in/out/x-5-2.eml '

# A file that fails costs only itself, and leaves nothing in the next.
printf -- '-----BEGIN A-----\naGVsbG8g\n*\n' >bad.pem
refuses "basenc: absent: No such file or directory
basenc: bad.pem: invalid input at line 3, column 1: '*' is not in the base64 alphabet (payload 1)
basenc: bad.pem: invalid input at line 4, column 1: the PEM block has no END line" \
  basenc --unpack=some absent bad.pem in/a >paths
same "$(cat paths some/*)" "in/a${tab}some/x.eml
in/a"
fails basenc --list in/a d/notes >rows 2>messages
grep -q '^basenc: d/notes: invalid input .* no envelope' messages

# Having nothing to give is a failure only if all have nothing.
mkdir void
refuses 'basenc: the input holds no attachment' basenc --unpack=none in/aa in/aa
refuses "basenc: no payload matches '*.zip'" basenc --list --select='*.zip' d
refuses 'basenc: the input holds no payload' basenc --list void
refuses 'basenc: read error: Is a directory' basenc --select=1 d

# A failure to write stops the run.
refuses 'basenc: in/a: bad.pem/a/: Not a directory' basenc --unpack=bad.pem/a in/a in/b
[ -w /dev/full ] || skip 'the rest needs /dev/full'
refuses 'basenc: write error: No space left on device' sh -c 'basenc --list d >/dev/full'
