#!/bin/sh
# -o FILE keeps the owner and attributes, and widens no rights.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/init.sh
. "${abs_srcdir:?}/tests/init.sh"
[ "$(id -u)" = 0 ] || skip 'only root can give files away'
require setpriv setfacl getfacl setfattr getfattr

rights() {
  stat -c '%u:%g %a' "$1"
}

echo old >file
chown 12345:12346 file
chmod 4750 file
printf f | basenc --base64 -o file
same "$(rights file)" '12345:12346 4750'

# A user who cannot keep the group does not hand its rights to another.
cp "$abs_builddir/src/basenc" copy
chmod 755 "$scratch" copy
chmod 777 .
as_user() {
  # A build for coverage needs a place where this user can write its counters.
  export GCOV_PREFIX="$PWD"
  # shellcheck disable=SC2086 # The runner may have options.
  setpriv --reuid=12345 --regid=12345 --clear-groups $TEST_RUNNER ./copy "$@"
}
as_user --version >/dev/null || skip "other users cannot reach $scratch"
chmod 664 file
printf f | as_user --base64 -o file
same "$(rights file)" '12345:12345 644'

chmod 444 file
refuses 'copy: file: Permission denied' as_user --base64 -o file /dev/null

# A file that may be written, in a directory where it may not be replaced.
mkdir locked
for mode in 555 1777; do
  echo 'much longer' >locked/file
  chmod 666 locked/file
  chmod $mode locked
  printf f | as_user --base64 -o locked/file
  as_user --base64 -o locked/file locked/file
  fails as_user --base16 -d -o locked/file locked/file
  same "$(ls -A locked) $(cat locked/file) $(rights locked/file)" 'file Wmc9PQo= 0:0 666'
done

touch mounted source
if unshare -m mount --bind source mounted; then
  unshare -m sh -c 'mount --bind source mounted && printf f | basenc --base64 -o mounted'
  same "$(cat source)" Zg==
else
  echo 'not trying a bind mount, which is not allowed here'
fi

chmod 600 file
setfattr -n user.origin -v here file || skip 'this file system has no extended attributes'
setfacl -m user:12347:r file || skip 'this file system has no access lists'
before=$(getfacl file)
printf f | basenc --base64 -o file
same "$(getfacl file)" "$before"
same "$(getfattr --only-values -n user.origin file)" here
