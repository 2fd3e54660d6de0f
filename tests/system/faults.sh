#!/bin/sh
# Failures of the system: each is reported, and none loses data.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/init.sh
. "${abs_srcdir:?}/tests/init.sh"

noise 300000 >raw
basenc --base64 raw >text

# Short reads and writes, EINTR and EAGAIN.
provide "$abs_builddir/tests/system/flaky-basenc" flaky
checked flaky --base64 raw | cmp - text
flaky --base64 -d -o decoded text
cmp raw decoded

# fails_to WHAT COMMAND: the shell COMMAND must report a read or write error.
fails_to() {
  fails sh -c "$2" 2>messages
  same "$(cut -d: -f2 messages)" " $1 error"
}

# An error that only closing reveals.
fails_to write 'FAILING_CLOSE=1 flaky --base64 raw >/dev/null'
fails_to read 'FAILING_CLOSE=0 flaky --base64 <raw >/dev/null'
echo old >kept
refuses 'flaky: kept: write error: No space left on device' \
  sh -c 'FAILING_CLOSE=5 flaky --base64 -o kept <raw 3>&- 4>&- 5>&-'
same "$(cat kept)" old

# A file system that refuses chmod.
flaky --base64 -o kept raw
cmp kept text

# Closed descriptors.  No file takes the place of one.
fails_to read 'basenc --base64 <&-'
fails_to read 'basenc --base64 -o kept <&-'
fails_to write 'basenc --base64 raw >&-'
basenc --base64 /dev/null >&-
printf '0x660' | basenc --base16 -di -o kept 2>&-
same "$(basenc --base16 kept)" 0660
mkdir folder
cp chain.pem folder
fails basenc --fields=input,number folder - <&- >rows 2>messages
same "$(tr '\t\n' ': ' <rows)" 'folder/chain.pem:1 folder/chain.pem:2 '
same "$(cat messages)" 'basenc: -: read error: Bad file descriptor'

[ -w /dev/full ] || skip 'the rest needs /dev/full'
full='basenc: write error: No space left on device'
for options in '--base64 raw' '--base64 -d text' '--base64 /dev/zero' \
  '--envelope=pem --list chain.pem' --help --version --kernels; do
  refuses "$full" sh -c "basenc $options >/dev/full"
done
refuses 'basenc: /dev/full: write error: No space left on device' basenc --base64 -o /dev/full raw
