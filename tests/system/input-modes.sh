#!/bin/sh
# A new file gives group and others no more than its source does.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/init.sh
. "${abs_srcdir:?}/tests/init.sh"
# shellcheck source=tests/system/modes.sh
. "$abs_srcdir/tests/system/modes.sh"

# The owner's permissions are not limited, and nobody's are extended.
umask 000
echo aGk= >text
while read -r mode expected; do
  chmod "$mode" text
  makes "$expected" --base64 text
  makes "$expected" --base64 -d text
  makes "$expected" --base64 -d <text
done <<END
400 rw-------
640 rw-r-----
604 rw----r--
622 rw--w--w-
777 rw-rw-rw-
END
umask 022
makes $public --base64 text

# The mode of a pipe says nothing about its data.
mkfifo -m 600 fifo
echo hi >fifo &
makes $public --base64 fifo
echo hi | makes $public --base64

# An existing file keeps its mode, even if it is the input.
chmod 600 text
basenc --base64 text -o made
basenc --base64 text -o text
same "$(modes made text)" "$public $private"

# Each input counts, but only for the file of -o.
mkdir folder
cp invoice.eml folder/a
cp invoice.eml folder/b
makes $public --list folder
chmod 640 folder/a
makes rw-r----- --list folder
makes rw-r----- --list folder/a folder/b
echo hi | basenc --envelope=data-uri >uri
chmod 600 uri
unpacks $public uri

# uuencoded MODE NAME, and mail_part MODE NAME.
uuencoded() {
  printf '%s\n' "begin $1 $2" '#:&D*' '`' end
}
mail_part() {
  printf -- '--b\nContent-Type: a/b; name=%s\nContent-Transfer-Encoding: x-uuencode\n\n' "$2"
  uuencoded "$@"
}
mail_of() {
  printf 'Content-Type: multipart/mixed; boundary=b\n\n%s\n--b--\n' "$(cat)"
}

umask 002
while read -r mode expected; do
  uuencoded "$mode" a >historical
  printf 'begin-base64 %s a\naGk=\n====\n' "$mode" >base64
  mail_part "$mode" a | mail_of >mail
  for file in historical base64 mail; do
    makes "$expected" --envelope=auto -d $file
    unpacks "$expected" $file
  done
done <<END
600 rw-------
0640 rw-r-----
000 rw-------
44 rw-r--r--
4624 rw--w-r--
777 rw-rw-r--
END

# A mode applies to its own file alone.
umask 022
{ uuencoded 600 a && uuencoded 644 b && uuencoded 640 c; } >several
{ mail_part 600 a && mail_part 644 b && mail_part 640 c; } | mail_of >mail
for file in several mail; do
  unpacks "$private $public rw-r-----" $file
  makes $public --select=b $file
  makes $public --list $file
  makes $private --select=b --to=pem --label='PRIVATE KEY' --envelope=auto $file
done
