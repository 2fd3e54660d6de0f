#!/bin/sh
# What a job that nobody watches relies on: its log, and its exit status.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/init.sh
. "${abs_srcdir:?}/tests/init.sh"

provide "$abs_builddir/tests/system/flaky-basenc" flaky

# mail_of NAME...: a mail whose attachments each hold their own name.
mail_of() {
  printf 'Content-Type: multipart/mixed; boundary=b\n\n'
  for name; do
    printf -- '--b\nContent-Type: a/b; name=%s\n\n%s\n' "$name" "$name"
  done
  echo --b--
}
mail_of a >a.eml
mail_of b log >b.eml

# -o gets the lines that --unpack prints.  The second program has to give its
# temporary files names.
for program in basenc flaky; do
  rm -rf out log
  $program --unpack=out --fields=path -o log a.eml b.eml
  same "$(tr '\n' ' ' <log)" 'out/a out/b out/log '
  same "$(cat out/*) $(echo .basenc-* out/.basenc-*)" 'ablog .basenc-* out/.basenc-*'
done

# A log in the same directory replaces no attachment of its name.
mkdir both
basenc --unpack=both -o both/log b.eml
same "$(tr '\n' ' ' <both/log)$(cat both/log-2)" 'both/b both/log-2 log'

# A signal leaves no saved file without its line.
# shellcheck disable=SC2046 # Each line is an argument.
mail_of $(awk 'BEGIN { for (i = 1; i <= 3000; i++) print i }') | sed '$d' >unfinished.eml
mkfifo fifo
for program in basenc flaky; do
  for awaited in 1 20 150 400 1000; do
    rm -rf stopped
    exec $program --envelope=mime --unpack=stopped fifo >lines &
    job=$!
    exec 3>fifo
    cat unfinished.eml >&3 &
    tries=10000000
    while [ ! -e stopped/$awaited ] && [ $((tries -= 1)) -gt 0 ]; do :; done
    kill $job
    dies_of TERM wait $job
    exec 3>&-
    wait
    sort lines >printed
    find stopped -type f | sort | diff - printed
  done
done

# No more files are saved once their lines cannot be written.
if [ -w /dev/full ]; then
  refuses 'basenc: write error: No space left on device' sh -c 'basenc --unpack=full b.eml >/dev/full'
  same "$(echo full/*)" full/b
fi

# --unique finds a file under its second or third name when the first is free.
mkdir again
printf other | tee again/a again/b >again/b-3e23e816
basenc --unpack=again --unique --fields=path a.eml b.eml >paths
same "$(tr '\n' ' ' <paths)" 'again/a-ca978112 again/b-3e23e816-2 again/log '
rm again/a again/b
basenc --unpack=again --unique a.eml b.eml >paths
same "$(cat paths)$(echo again/*)" 'again/a-ca978112 again/b-3e23e816 again/b-3e23e816-2 again/log'

# It says so if it cannot compare.  Without its capabilities, root cannot either.
chmod 0 again/log
as_mortal=
[ "$(id -u)" != 0 ] || as_mortal='setpriv --bounding-set=-all'
if $as_mortal test ! -r again/log; then
  $as_mortal basenc --unpack=again --unique b.eml >paths 2>messages
  same "$(cat paths messages)" 'again/log-836ff184
basenc: warning: cannot compare with again/log, so this may be saved twice: Permission denied'
else
  echo 'not trying an unreadable file, since this user can read any'
fi

# Under -E, filters match the name with its new extension.  Its number counts
# through the run, even where --unique saves the file under a digest.
printf 'Content-Type: image/png\n\nabc' >image.eml
printf 'Content-Type: a/b\n\n%%PDF-1.4' >document.eml
# saves OPTION...
saves() {
  rm -rf named
  basenc -E --unpack=named --fields=path "$@" image.eml document.eml image.eml >paths
  tr '\n' ' ' <paths
}
same "$(saves --include=payload-3.png --include=payload-2.pdf)" 'named/payload-2.pdf named/payload-3.png '
same "$(saves --exclude=payload-1.*)" 'named/payload-2.pdf named/payload-3.png '
same "$(saves --unique --include=payload-2.pdf)" 'named/payload-e16fa5d9.pdf '

# A ~ that the shell has left makes no directory.
refuses "basenc: '~/my bills': refusing to create a directory named ~
basenc: hint: the shell expands no ~ after '='; use --unpack ~/'my bills'" basenc --unpack=~/'my bills' a.eml
refuses "basenc: new/~: refusing to create a directory named ~" basenc --unpack=new/~ a.eml
test ! -e ./~
test ! -e new
mkdir ./~
basenc --unpack=~/a~/~b a.eml >paths
same "$(cat ./~/a~/~b/a)" a

# With --allow-empty, a quiet night is no failure, and a fault still is.
mkdir -p quiet/cur quiet/new
: >empty.mbox
printf 'From: a\n\ntext\n' >text.eml
for inputs in quiet empty.mbox text.eml a.eml 'a.eml text.eml empty.mbox'; do
  for action in --list --unpack=none; do
    # shellcheck disable=SC2086 # Each is an operand.
    set -- "$action" --include='*.pdf' $inputs
    fails basenc "$@" 2>messages
    basenc --allow-empty "$@" >printed 2>&1
    test ! -s printed
  done
done
test ! -e none
: >quiet/new/1
refuses 'basenc: quiet/new/1: invalid input at line 1, column 1: the input is empty' \
  basenc --allow-empty --list quiet
refuses 'basenc: absent: No such file or directory' basenc --allow-empty --list absent
refuses 'basenc: a.eml/a/: Not a directory' basenc --allow-empty --unpack=a.eml/a a.eml
refuses "basenc: --allow-empty needs --list or --unpack
Try 'basenc --help' for more information." basenc --allow-empty --select=a a.eml

# What Dovecot, mbsync and notmuch keep in a Maildir is read without a word, and
# so is mail that lies among it.
mkdir -p box/cur box/new box/tmp box/.notmuch/xapian box/sieve
cp a.eml box/cur/1:2,S
cp a.eml box/tmp/2
cp b.eml box/saved.eml
printf '3 V1704067200 N2 G0123456789abcdef\n1 :1\n' >box/dovecot-uidlist
printf 'FarUidValidity 1\nNearUidValidity 2\n\n1 1 S\n' >box/.mbsyncstate
printf 'V\t2\n\nSent\n' >box/subscriptions
printf '\1\10\0\0 -----BEGIN PGP MESSAGE----- Version: 2 (data:a/b;base64,aGk=)' >box/dovecot.index.cache
printf '\17\15Xapian Glass\4n\0' >box/.notmuch/xapian/iamglass
printf '\0\5\26\7' >box/cur/._1
echo 'keep;' >box/sieve/main.sieve
ln -s sieve/main.sieve box/.dovecot.sieve
: >box/maildirfolder
basenc --fields=input,name box >rows 2>&1
same "$(tr '\t\n' '= ' <rows)" 'box/cur/1:2,S=a box/saved.eml=b box/saved.eml=log '

# Its links stand for mail, so they are counted.
ln -s ../../b.eml box/new/3
ln -s ../quiet box/.Shared
basenc --fields=name box >rows 2>messages
same "$(tr '\n' ' ' <rows)" 'a b log '
same "$(cat messages)" 'basenc: warning: 2 symbolic links in a Maildir were not followed; the first is box/.Shared;'\
' to read such mail, name it as an operand, as in FOLDER/cur/*'
basenc --fields=name box/new/* >rows
same "$(tr '\n' ' ' <rows)" 'b log '
