#!/bin/sh
# The recipe in doc/performance.md gives the bytes that one process does.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/init.sh
. "${abs_srcdir:?}/tests/init.sh"
require parallel
parallel --version | grep -q GNU || skip 'parallel is not GNU parallel'
export PARALLEL_HOME="$PWD/home"

# Run it as written, but with small pieces.
recipe=$(sed -n 's/^    \(parallel --pipepart .*\)/\1/p' "$abs_srcdir/doc/performance.md" |
  sed 's/57M/57K/')
noise 500001 >big.bin
sh -c "${recipe:?}"
basenc --base64 big.bin | cmp - big.b64
