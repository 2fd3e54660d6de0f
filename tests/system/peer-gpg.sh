#!/bin/sh
# Exchange armour with GnuPG.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/init.sh
. "${abs_srcdir:?}/tests/init.sh"
require gpg

mkdir -m 700 home
for size in 1 2 3 47 48 100000 100001 100002; do
  noise $size >raw
  gpg --homedir home --batch --no-autostart --comment 'a: b' --enarmor <raw >armour
  basenc --envelope=auto -d armour | cmp - raw
  basenc --envelope=pem --label='PGP ARMORED FILE' raw |
    gpg --homedir home --batch --no-autostart --dearmor | cmp - raw

  gpg --homedir home --batch --no-autostart -z0 --store <raw >message
  basenc --envelope=pem --label='PGP MESSAGE' message >armour
  gpg --homedir home --batch --no-autostart --decrypt armour | cmp - raw
done

# Armour that --to=pem has mended.
for size in 47 48 100002; do
  noise $size >raw
  gpg --homedir home --batch --no-autostart -z0 --store --armor <raw | tr '\n' ' ' |
    basenc --to=pem --forgiving | gpg --homedir home --batch --no-autostart --decrypt | cmp - raw
done
