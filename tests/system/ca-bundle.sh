#!/bin/sh
# Split the system's bundle of certificates, and join the files again.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/init.sh
. "${abs_srcdir:?}/tests/init.sh"

bundle=/etc/ssl/certs/ca-certificates.crt
[ -s $bundle ] || skip "this system has no $bundle"

# A certificate that was added by hand may have text around it, or another
# layout.  Those of the distribution come back byte for byte.
sed -n '/^-----BEGIN/,/^-----END/p' $bundle >blocks
basenc --to=pem --unpack=split -E $bundle >paths
same "$(grep -c '\.pem$' paths)" "$(grep -c '^-----BEGIN' blocks)"
xargs cat <paths >joined
basenc --to=pem $bundle | cmp - joined
! grep -q '^.\{65\}' blocks || skip 'some certificates here have longer lines'
cmp joined blocks
