#!/bin/sh
# A message is whole, however long the argument that it quotes.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/init.sh
. "${abs_srcdir:?}/tests/init.sh"

long=$(repeat 20000 a)z
fails basenc --select="$long" chain.pem 2>messages
same "$(head -n 1 messages)" "basenc: no payload matches '$long'"
