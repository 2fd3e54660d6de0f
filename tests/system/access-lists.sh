#!/bin/sh
# A default access list applies to a new file, but gives nobody a secret.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/init.sh
. "${abs_srcdir:?}/tests/init.sh"
# shellcheck source=tests/system/modes.sh
. "$abs_srcdir/tests/system/modes.sh"
require setfacl getfacl

# This copy of the program cannot change the mode of a file.
provide "$abs_builddir/tests/system/flaky-basenc" flaky

mkdir shared
setfacl -d -m "u::rwx,u:$(id -u):rwx,g::rx,o::r" shared ||
  skip 'this file system has no access lists'
: >shared/usual

noise 200000 >raw
basenc --envelope=pem --label='PRIVATE KEY' raw >key.pem
basenc --envelope=pem --label=MESSAGE raw >message.pem
chmod 666 key.pem message.pem

# The list overrides the umask, whether that is stricter or not.
for program in basenc flaky; do
  for mask in 000 022 077; do
    mkdir shared/new
    for name in message key; do
      (umask $mask && $program --envelope=pem -d $name.pem -o shared/new/$name)
      cmp raw shared/new/$name
    done
    (umask $mask && $program --unpack=shared/new message.pem key.pem >paths)
    same "$(modes shared/new/key shared/new/payload-2)" "$private $private"
    same "$(getfacl -c shared/new/message)" "$(getfacl -c shared/usual)"
    same "$(getfacl -c shared/new/payload-1)" "$(getfacl -c shared/usual)"
    same "$(find shared/new -type f | wc -l | tr -d ' ')" 4
    rm -r shared/new
  done
done

# A key is known by its bytes too.  The mode of the input limits the mask.
basenc --envelope=uuencode --label=key key.pem >key.uu
chmod 640 message.pem
for program in basenc flaky; do
  mkdir shared/new
  $program --envelope=uuencode -d key.uu -o shared/new/a
  $program --envelope=pem -d message.pem -o shared/new/b
  $program --unpack=shared/new key.uu >paths
  same "$(modes shared/new/*)" "$private rw-r----- $private"
  rm -r shared/new
done

# An existing file that has no list does not gain one.
echo old >shared/old
setfacl -b shared/old
before=$(getfacl -c shared/old)
basenc --envelope=pem -d key.pem -o shared/old
same "$(getfacl -c shared/old)" "$before"

# While a secret is being written, the mask of the list allows nothing.
has_temporary() {
  temporary=$(find shared -name '.basenc-*' -size +0)
  [ -n "$temporary" ]
}
mkfifo fifo
for option in -oshared/key --unpack=shared; do
  flaky --envelope=pem -d $option fifo >paths &
  exec 3>fifo
  sed '$d' key.pem >&3
  await has_temporary
  same "$(modes "$temporary")" $private
  tail -n 1 key.pem >&3
  exec 3>&-
  wait $!
done
