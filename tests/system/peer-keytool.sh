#!/bin/sh
# The keystores that Java writes are secrets.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/init.sh
. "${abs_srcdir:?}/tests/init.sh"
# shellcheck source=tests/system/modes.sh
. "$abs_srcdir/tests/system/modes.sh"
require keytool

for type in jks jceks pkcs12; do
  keytool -importcert -noprompt -file chain.pem -storetype $type -keystore $type -storepass secret ||
    skip 'keytool does not work'
  decodes_as $private $type
done
