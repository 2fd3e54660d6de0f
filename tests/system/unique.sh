#!/bin/sh
# --unique makes --unpack fit to run again.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/init.sh
. "${abs_srcdir:?}/tests/init.sh"

# mail_of NAME=TEXT...
mail_of() {
  printf 'Content-Type: multipart/mixed; boundary=b\n\n'
  for part; do
    printf -- '--b\nContent-Type: a/b; name="%s"\n\n%s\n' "${part%%=*}" "${part#*=}"
  done
  echo --b--
}
saved() {
  basenc --unique --unpack "$@" >paths
  tr '\n' ' ' <paths
}

# The SHA-256 of "abc" starts with ba7816bf.
mail_of a.png=xyz a.png=abc a.png=abc a.png=xyz =abc a.xml.gz=x a.xml.gz=abc v1.20.final.gz=x v1.20.final.gz=abc >one.eml
same "$(saved out one.eml)" \
  'out/a.png out/a-ba7816bf.png out/payload-ba7816bf out/a.xml.gz out/a-ba7816bf.xml.gz out/v1.20.final.gz out/v1.20.final-ba7816bf.gz '
same "$(saved out one.eml one.eml)" ''
same "$(cat out/a.png out/a-ba7816bf.png)" xyzabc

# Whatever is in the way stays, and is not read.
mkdir way way/directory
printf abc >outside
ln -s ../outside way/link
mkfifo way/fifo
printf other | tee way/both way/both-ba7816bf >way/payload-ba7816bf
mail_of link=abc fifo=abc directory=abc both=abc =abc >way.eml
same "$(saved way way.eml)" \
  'way/link-ba7816bf way/fifo-ba7816bf way/directory-ba7816bf way/both-ba7816bf-2 way/payload-ba7816bf-2 '
same "$(saved way way.eml) $(cat way/both-ba7816bf)" ' other'

# Nor is it taken for the payload if it has that size.
mkdir sized
printf abc >sized/abc
ln -s abc sized/link
mkfifo sized/fifo
mail_of link=abc fifo= >sized.eml
same "$(saved sized sized.eml 2>&1)" 'sized/link-ba7816bf sized/fifo-e3b0c442 '

# Large files that differ only at the end.
text=$(repeat 100000 x)
mail_of "big=${text}1" "big=${text}2" "big=${text}1" >big.eml
same "$(saved big big.eml | wc -w | tr -d ' ')" 2

# Two runs at once save each of many parts with one name, and once.
# shellcheck disable=SC2046 # Each line is an argument.
mail_of $(awk 'BEGIN { for (i = 0; i < 2000; i++) print "a.txt=" i }') >many.eml
basenc --unique --unpack=many many.eml >first &
basenc --unique --unpack=many many.eml >second
wait $!
same "$(cat first second | wc -l | tr -d ' ')" 2000
same "$(awk 1 many/* | sort -u | wc -l | tr -d ' ')" 2000

refuses "basenc: --unique needs --unpack
Try 'basenc --help' for more information." basenc --unique one.eml
