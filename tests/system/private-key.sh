#!/bin/sh
# Only its owner may read a new file that holds a private key.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/init.sh
. "${abs_srcdir:?}/tests/init.sh"
# shellcheck source=tests/system/modes.sh
. "$abs_srcdir/tests/system/modes.sh"

# This copy of the program cannot make files without names.
provide "$abs_builddir/tests/system/flaky-basenc" flaky

noise 200000 >raw
for label in CERTIFICATE 'RSA PRIVATE KEY' 'PUBLIC KEY' 'PGP PRIVATE KEY BLOCK'; do
  basenc --envelope=pem --label="$label" raw
done >bundle.pem

for program in basenc flaky; do
  rm -rf out && mkdir out
  $program --envelope=pem --label='PRIVATE KEY' raw -o out/key.pem
  $program --envelope=pem -d out/key.pem -o out/key.der
  $program --select=2 --to=base16 bundle.pem -o out/key.hex
  cmp raw out/key.der
  same "$(modes out/*) $(find out -type f | wc -l | tr -d ' ')" "$private $private $private 3"

  # Neither the other blocks nor the lines about a key are private.
  $program --unpack=out/all bundle.pem -o out/log
  same "$(modes out/all/*)" "$public $private $public $private"
  $program --select=3 bundle.pem -o out/public.der
  $program --envelope=pem --label='PUBLIC KEY' raw -o out/public.pem
  $program --list bundle.pem -o out/list
  same "$(modes out/log out/list out/public.*)" "$public $public $public $public"

  # The umask still applies, and an existing file keeps its mode.
  (umask 277 && $program --select=2 bundle.pem -o out/masked)
  $program --select=2 bundle.pem -o out/list
  cmp raw out/list
  same "$(modes out/masked) $(modes out/list)" "r-------- $public"
  $program --select=2 bundle.pem -o /dev/stdout | cmp - raw
done

# check_label MODE LABEL: both directions must give a file of MODE.
check_label() {
  rm -rf labelled && mkdir labelled
  echo key | basenc --envelope=pem --label="$2" -o labelled/pem
  basenc --envelope=pem -d labelled/pem -o labelled/raw
  basenc --unpack=labelled labelled/pem >paths
  same "$2: $(modes labelled/*)" "$2: $1 $1 $1"
}
for label in 'PGP SECRET KEY BLOCK' 'OpenVPN Static key V1' 'OpenVPN tls-crypt-v2 client key' \
  'private key' PKCS12 'SSL SESSION PARAMETERS' 'PRIVATE CERTIFICATE' 'OUR OWN'; do
  check_label $private "$label"
done
for label in 'PGP PUBLIC KEY BLOCK' 'Public Key' 'EC PARAMETERS' 'X509 CRL' 'PGP MESSAGE' \
  'SSH SIGNATURE' 'CERTIFICATE REQUEST' PKCS7; do
  check_label $public "$label"
done

# The file is private while it is being written too.
has_temporary() {
  temporary=$(find late -name '.basenc-*' -size +0)
  [ -n "$temporary" ]
}
mkfifo fifo
for option in -olate/payload-1 --unpack=late; do
  rm -rf late && mkdir late
  flaky --envelope=pem -d $option fifo >paths &
  exec 3>fifo
  sed '$d' out/key.pem >&3
  await has_temporary
  same "$(modes "$temporary")" $private
  tail -n 1 out/key.pem >&3
  exec 3>&-
  wait $!
  same "$(ls -A late)" payload-1
done
