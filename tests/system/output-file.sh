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
  for name in /dev/stdout /dev/stderr /dev/fd/3; do
    { echo first && printf f | basenc --base64 -o $name && echo last; } >log 2>&1 3>&1
    same "$(tr '\n' ' ' <log)" 'first Zg== last '
  done
  refuses 'basenc: /dev/fd/3: Bad file descriptor' basenc --base64 -o /dev/fd/3 log 3>&-
fi
if [ -d /proc/self/fd ]; then
  echo 'much longer' >out/x
  printf f | basenc --base64 -o /dev/fd/3/x 3<out
  same "$(cat out/x)" Zg==
  rm out/x

  # The program's own descriptor is shared, and another's file is appended to.
  for name in self thread-self '$$'; do
    echo 'old text' >log
    sh -c "exec basenc --base64 -o /proc/$name/fd/3 target" 3<>log
    same "$(cat log)" Wm05dgo=
  done
  echo 'old text' >log
  sh -c 'basenc --base64 -o /proc/$$/fd/3 target && :' 3<>log
  same "$(tr '\n' ' ' <log)" 'old text Wm05dgo= '
fi
if command -v perl >/dev/null; then
  same "$(printf f | checked perl -MSocket -e 'socketpair A, B, AF_UNIX, SOCK_STREAM, 0;
    unless (fork) { open STDOUT, ">&A"; exec @ARGV } close A; print <B>; wait; exit !!$?' \
    basenc --base64 -o /dev/stdout)" Zg==
fi
mkdir -p 1/fd
printf f | basenc --base64 -o 1/fd/3
same "$(cat 1/fd/3)" Zg==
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
refuses 'basenc: out/file: write error: File too large' \
  sh -c 'ulimit -f 8 && exec basenc --base64 -o out/file raw'
untouched

# This copy of the program cannot make files without names.
provide "$abs_builddir/tests/system/flaky-basenc" flaky
has_temporary() {
  temporary=$(find out -name '.basenc-*' -size +0)
  [ -n "$temporary" ]
}
# The renaming itself can fail.
flaky --base64 -o out/late fifo 2>messages &
exec 3>fifo
echo data >&3
await has_temporary
mkdir out/late
exec 3>&-
fails wait $!
same "$(cat messages)" 'flaky: out/late: write error: Is a directory'
rmdir out/late
untouched

for signal in TERM HUP USR1 ALRM SYS VTALRM; do
  flaky --base64 -o out/file fifo &
  exec 3>fifo
  echo data >&3
  await has_temporary
  same "$(mode "$temporary")" --w-------
  kill -s $signal $!
  dies_of $signal wait $!
  exec 3>&-
  untouched
done

# Where they can have none, not even SIGKILL leaves one.
if [ -d /proc/self/fd ] && runs_natively; then
  exec basenc --base64 -o out/file fifo &
  exec 3>fifo
  cat raw >&3
  if has_temporary; then
    echo 'this file system has no O_TMPFILE'
    exec 3>&-
    wait $!
  else
    kill -s KILL $!
    dies_of KILL wait $!
    untouched
  fi
fi
