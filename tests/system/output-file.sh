#!/bin/sh
# -o FILE is all or nothing.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/init.sh
. "${abs_srcdir:?}/tests/init.sh"

mkdir out
mode() {
  # shellcheck disable=SC2012
  ls -ld "$1" | cut -c1-10
}
untouched() {
  same "$(ls -A out) $(cat out/file)" 'file old'
}

# A new file follows the umask; an existing one keeps its mode.
(umask 027 && printf f | basenc --base64 -o out/file)
same "$(cat out/file) $(mode out/file)" 'Zg== -rw-r-----'
chmod 604 out/file
basenc --base64 -d --output=out/file out/file
same "$(cat out/file) $(mode out/file)" 'f -rw----r--'

# Links are followed, also to a file that does not exist yet.
ln -s ../hop out/link
ln -s target hop
printf fo | basenc --base64 -o out/link
printf foo | basenc --base64 -o out/link
test -h out/link
test -h hop
same "$(cat target)" Zm9v
rm out/link

# Standard output, a descriptor and a FIFO are written directly.
same "$(printf f | basenc --base64 -o -)" Zg==
if [ -e /dev/stdout ]; then
  { echo first && printf f | basenc --base64 -o /dev/stdout; } >log
  same "$(tr '\n' ' ' <log)" 'first Zg== '
fi
mkfifo fifo
printf f | basenc --base64 -o fifo &
same "$(cat fifo)" Zg==
wait $!
test -p fifo

# Failures leave the file as it was, and nothing beside it.
echo old >out/file
chmod 600 out/file
printf 'Zm9v*' >bad
refuses "basenc: invalid input at line 1, column 5: '*' is not in the base64 alphabet" \
  basenc --base64 -d -o out/file bad
refuses 'basenc: read error: Is a directory' basenc --base64 -o out/new out
refuses 'basenc: out: Is a directory' basenc --base64 -o out bad
refuses 'basenc: out/no/file: No such file or directory' basenc --base64 -o out/no/file bad
refuses 'basenc: out/file/x: Not a directory' basenc --base64 -o out/file/x bad
untouched

noise 100000 >raw
status=0
(ulimit -f 8 && exec basenc --base64 -o out/file raw) 2>messages || status=$?
same "$status $(cat messages)" '1 basenc: write error: File too large'
untouched

has_temporary() {
  temporary=$(find out -name '.basenc-*' -size +0)
  [ -n "$temporary" ]
}
# The renaming itself can fail.
basenc --base64 -o out/late fifo 2>messages &
exec 3>fifo
echo data >&3
await has_temporary
mkdir out/late
exec 3>&-
status=0
wait $! || status=$?
same "$status $(cat messages)" '1 basenc: write error: Is a directory'
rmdir out/late
untouched

for signal in TERM HUP USR1 ALRM; do
  basenc --base64 -o out/file fifo &
  exec 3>fifo
  echo data >&3
  await has_temporary
  same "$(mode "$temporary")" ----------
  kill -s $signal $!
  status=0
  wait $! || status=$?
  exec 3>&-
  same "$(kill -l $status)" $signal
  untouched
done
