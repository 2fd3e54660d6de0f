#!/bin/sh
# Space is allocated ahead of the writes to a large file on ext4.  That changes
# no byte, and no space is left over, however the run ends.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/init.sh
. "${abs_srcdir:?}/tests/init.sh"

PATH=$PATH:/usr/sbin:/sbin
require filefrag
[ "$(stat -f -c %t .)" = ef53 ] || skip 'the scratch directory is not on ext4'
[ "$(df -Pm . | awk 'NR == 2 { print $4 }')" -ge 500 ] || skip 'the disk is nearly full'

# fits FILE: FILE must take no more space than its bytes need.  The margin is
# for ext4's own records, and is less than any one allocation of basenc's.
fits() {
  spare=$(($(stat -c '%b * %B - %s' "$1")))
  [ $spare -lt 65536 ] || fail "$1 takes $spare bytes more than its size"
}

# is_placed OFFSET FILE: does the byte at OFFSET have a place on the disk yet?
# After an ordinary write it gets one only when it leaves the cache.
is_placed() {
  filefrag -v -b1 "$2" | awk -F '[:. ]+' -v offset="$1" '
    $3 <= offset && offset <= $4 && /^ *[0-9]+:/ && !/delalloc/ { found = 1 }
    END { exit !found }'
}

noise 57000 >seed
for _ in $(seq 300); do cat seed; done >raw
filefrag -v raw >extents || skip 'the file system does not show extents'
lsattr raw | grep -q '^[^ ]*e' || skip 'the file system is ext2 or ext3'
basenc --base64 raw | cat >text
{ cat text && echo '*' && cat text; } >damaged

for threads in 1 2; do
  export OMP_NUM_THREADS=$threads
  rm -f out
  basenc --base64 raw >out
  is_placed 20000000 out || fail 'nothing was preallocated'
  cmp out text
  fits out

  fails basenc --base64 -d damaged >out
  cmp out raw
  fits out

  # Others write before and after, through the same descriptor.
  { echo first && basenc --base64 raw && echo last; } >out
  { echo first && cat text && echo last; } | cmp - out
  fits out

  cp seed out
  basenc --base64 raw >>out
  cat seed text | cmp - out
  fits out

  # Old bytes beyond the output stay.
  cat text seed >out
  basenc --base64 raw 1<>out
  cat text seed | cmp - out

  # The limit, in blocks of 512 bytes, is just above 17 MiB.
  status_of sh -c "trap '' XFSZ; ulimit -f 34817; exec basenc --base64 raw >out"
  same "$status" 1
  head -c "$(wc -c <out)" text | cmp - out
  fits out
done

# Two runs that share a descriptor lose nothing of each other's.
{
  basenc --base64 raw &
  basenc --base64 raw
  wait
} >out
same "$(wc -c <out)" $((2 * $(wc -c <text)))
fits out
