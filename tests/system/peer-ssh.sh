#!/bin/sh
# Read the keys that OpenSSH writes.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/init.sh
. "${abs_srcdir:?}/tests/init.sh"
# shellcheck source=tests/system/modes.sh
. "$abs_srcdir/tests/system/modes.sh"
require ssh-keygen

ssh-keygen -q -t rsa -b 1024 -N '' -C "$(repeat 90 c)" -f key
cut -d' ' -f2 key.pub | basenc --base64 -d >blob
ssh-keygen -e -f key.pub | basenc --envelope=auto -d | cmp - blob

basenc --envelope=pem -d key | basenc --envelope=pem --label='OPENSSH PRIVATE KEY' -w70 | cmp - key
fails basenc --base64 -d --forgiving key.pub >/dev/null 2>messages
grep -q 'an SSH key' messages

# A key that has lost its line ends is mended, and made private enough for ssh.
tr '\n' ' ' <key | basenc --to=pem --forgiving -o mended
ssh-keygen -y -f mended | cmp - key.pub

# ssh-keygen refuses a private key that others can read.
decodes_as $public key.pub
decodes_as $private key
ssh-keygen -y -f made >/dev/null
