#!/bin/sh
# Exchange armour with GnuPG.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/init.sh
. "${abs_srcdir:?}/tests/init.sh"
# shellcheck source=tests/system/modes.sh
. "$abs_srcdir/tests/system/modes.sh"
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
  gpg --homedir home --batch --no-autostart -z0 --store --armor <raw >armour
  tr '\n' ' ' <armour | basenc --to=pem --forgiving |
    gpg --homedir home --batch --no-autostart --decrypt | cmp - raw
done

# Making a key needs the agent, which may not be installed.
if gpg --homedir home --batch --passphrase '' --quick-generate-key a ed25519; then
  gpg --homedir home --batch --armor --export >public.asc
  gpg --homedir home --batch --armor --export-secret-keys >secret.asc
  gpgconf --homedir home --kill gpg-agent
  decodes_as $public public.asc
  decodes_as $private secret.asc
  makes $public --envelope=auto -d public.asc
  makes $private --envelope=auto -d secret.asc
else
  echo 'not trying keys, which this GnuPG cannot make'
fi
