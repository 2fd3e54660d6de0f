#!/bin/sh
# On a terminal, a message starts on a line of its own.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/init.sh
. "${abs_srcdir:?}/tests/init.sh"
require python3
python3 -c 'import pty; pty.openpty()' || skip 'this system has no pseudo-terminal'

shown() {
  printf %s "$1" | fails python3 "$abs_srcdir/tests/system/terminal.py" basenc --base64 -d | cut -c1-15
}
same "$(shown 'aGkh*')" "$(printf 'hi!\nbasenc: invalid')"
same "$(shown 'aGkK*')" "$(printf 'hi\nbasenc: invalid')"
same "$(shown '*')" 'basenc: invalid'
same "$(printf 'aGkh*' | fails basenc --base64 -d 2>&1 | cut -c1-10)" 'hi!basenc:'
