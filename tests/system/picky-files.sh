#!/bin/sh
# A name that is refused costs no file, and the umask holds on any kernel.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/init.sh
. "${abs_srcdir:?}/tests/init.sh"
require cc
runs_natively || skip 'the program does not run by itself'
cc -shared -fPIC -o picky.so "$abs_srcdir/tests/system/picky-files.c" || skip 'this needs Linux'
picky() {
  env LD_PRELOAD="$PWD/picky.so" "$@"
}
basenc --version >/dev/null
picky basenc --version >/dev/null || skip 'the program has another C library'

{
  printf 'Content-Type: multipart/mixed; boundary=b\n\n'
  printf -- '--b\nContent-Type: a/b; name="%s"\n\ndata\n' 'what?.pdf' 'a.b?' after.txt
  echo --b--
} >names.eml
picky basenc --envelope=mime --unpack=out names.eml >paths
printf 'out/%s\n' payload-1.pdf payload-2 after.txt | diff - paths
same "$(cat out/*)" datadatadata

umask 027
picky FORGETS_UMASK=yes basenc --envelope=mime --unpack=masked names.eml >paths
picky FORGETS_UMASK=yes basenc --base64 -o masked/text names.eml
same "$(find masked -type f -perm 640 | wc -l | tr -d ' ')" 4
