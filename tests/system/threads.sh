#!/bin/sh
# Nothing that a user sees depends on the second thread.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/init.sh
. "${abs_srcdir:?}/tests/init.sh"
grep -q 'define USE_POSIX_THREADS 1' "$abs_builddir/lib/config.h" || skip 'this build has no threads'

# This program reads 120 bytes at a time, and calls 64 KiB long.
provide "$abs_builddir/tests/system/tiny-basenc" tiny

# outcome THREADS COMMAND: all that the shell COMMAND lets a user see.
outcome() {
  rm -f started out
  status_of env OMP_NUM_THREADS="$1" BEFORE_THREAD=": >started; ${meddling-}" \
    sh -c "$2" >printed 2>messages
  echo "status $status"
  cat messages printed
  [ ! -f out ] || cat out
}

# alike STATUS COMMAND: two threads do run, and do as one does.
alike() {
  outcome 1 "$2" >one
  test ! -e started
  outcome 2 "$2" >two
  [ -e started ] || fail "no second thread in: $2"
  cmp one two || fail "two threads differ in: $2"
  same "$(head -n 1 two)" "status $1"
}

noise 70000 >raw
for encoding in base64 base32 base16 base2msbf z85 ascii85 base58 quoted-printable percent; do
  basenc --$encoding raw >$encoding
  alike 0 "tiny --$encoding raw"
  cmp printed $encoding
  alike 0 "tiny --$encoding -d $encoding -o out"
  cmp out raw
done
basenc --envelope=pem --label='PRIVATE KEY' raw >key.pem
alike 0 'tiny --envelope=pem -d key.pem -o out && ls -l out | cut -c1-10'
same "$(cat printed)" -rw-------
{ head -c 16000 raw && cat key.pem; } | basenc --base16 >key.hex
for option in -d --to=base32; do
  alike 0 "tiny --base16 $option key.hex -o out && ls -l out | cut -c1-10"
  same "$(cat printed)" -rw-------
done
alike 0 'tiny --base2msbf -w1 raw'
alike 0 'tiny --base16 --to=base64 --lines base16'
alike 0 'tiny --base64 raw >/dev/null'

# Two threads that pay are started again after each sample of one, and two that
# do not are tried once.
for slow in '' SLOW_THREADS=yes; do
  : >starts
  checked env $slow OMP_NUM_THREADS=2 BEFORE_THREAD='echo >>starts' tiny --base64 raw >printed
  cmp printed base64
  wc -l <starts
done | tr -d ' ' | paste -s -d ' ' - >counts
same "$(cat counts)" '3 1'

# The bytes before an error, its place, its hint, and the offset afterwards.
for line in 60 150 151 152 153 154 155 156 157 158 225 230 235 240 245 1228; do
  sed "${line}s/^./_/" base64 >bad
  alike 1 'tiny --base64 -d bad'
  grep -q "line $line, column 1" messages
  grep -q 'hint: .*--forgiving' messages
  alike 0 '{ tiny --base64 -d; echo "status $?" >&2; wc -c; } <bad'
  grep -qx 'status 1' messages
done
alike 0 '{ dd bs=77 count=3 of=/dev/null 2>/dev/null; tiny --base64 -d && wc -c; } <base64'

# Warnings keep their order, and end where the disk fills.
head -n 600 base64 | while read -r line; do
  printf 'From a\nContent-Transfer-Encoding: base64\n\n%s\n-- \nfooter\n\n' "$line"
done >box
alike 0 'tiny --list box'
same "$(grep -c warning messages)" 600
{ cat box && printf 'From a\nContent-Type: multipart/mixed; boundary=b\n\n--b\n\ncut'; } >cut-box
for blocks in 2 3 4 5 8; do
  alike 0 "(trap '' XFSZ; ulimit -f $blocks; tiny --list cut-box 2>&1 >out; echo status \$?) | cat"
  grep -qx 'status 1' printed
  grep -q 'write error' printed
done
alike 0 'tiny --list chain.pem box chain.pem box'
for blocks in 3 5 20; do
  alike 0 "(trap '' XFSZ; ulimit -f $blocks; tiny --list chain.pem cut-box box 2>&1 >out; echo status \$?) | cat"
  grep -qx 'status 1' printed
done

# A warning from the middle of a payload moves no bytes.
for line in 150 151 152 153 154 155 156 157; do
  { printf 'Content-Transfer-Encoding: base64\n\n' && sed "${line}s/^/*/" base64; } >stray.eml
  alike 0 'tiny --select=1 stray.eml'
  grep -q 'warning: .*skipped' messages
  cmp printed raw
done

# A message to a closed pipe ends the run, whichever thread has it.
mkfifo closed
for line in 150 151 152 153 154 155 156 157 158 159 160 161; do
  { printf 'Content-Transfer-Encoding: base64\n\n' && sed "${line}s/^/--/" base64; } >footer.eml
  alike 0 'exec 3<>closed 4>closed 3<&-; tiny --list footer.eml 2>&4; kill -l $?'
  same "$(cat printed)" PIPE
done

sed '400s/^./*/' base64 >bad
for blocks in 42 43 44 45; do
  alike 1 "trap '' XFSZ; ulimit -f $blocks; exec tiny --base64 -d bad >out"
done

# A file that changes after its size is known, and a thread that cannot be made.
for meddling in 'cat raw >>changing' 'dd if=/dev/null of=changing bs=9001 seek=1 2>/dev/null' false; do
  cp raw changing
  outcome 2 'tiny --base64 changing' >two
  same "$status" 0
  test -e started
  basenc --base64 changing | cmp - printed
done

# -o under a signal leaves the file as it was.
mkdir kept
echo old >kept/file
meddling=
dd of=endless bs=1048576 seek=4096 </dev/null 2>/dev/null
rm -f started
OMP_NUM_THREADS=2 BEFORE_THREAD=': >started' tiny --base64 endless -o kept/file &
await test -e started
sleep 0.2
kill $!
dies_of TERM wait $!
same "$(ls -A kept) $(cat kept/file)" 'file old'

# Short runs, pipes, and messages that go into the output keep to one thread.
mkfifo pipe
for command in 'tiny --base64 body.txt' 'cat pipe & tiny --base64 raw >pipe && wait' \
  'cat raw | tiny --base64' 'tiny --list box 2>&1' 'tiny --unpack=files chain.pem box'; do
  outcome 2 "$command" >two
  same "$status" 0
  [ ! -e started ] || fail "a second thread in: $command"
done
