#!/bin/sh
# Read the armour that GnuPG writes.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/init.sh
. "${abs_srcdir:?}/tests/init.sh"
require gpg

mkdir -m 700 home
for size in 1 47 48 100000; do
  noise $size >raw
  gpg --homedir home --batch --no-autostart --comment 'a: b' --enarmor <raw >armour
  basenc --envelope=auto -d armour | cmp - raw
done
