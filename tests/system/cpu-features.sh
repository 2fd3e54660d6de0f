#!/bin/sh
# No kernel is offered on a CPU that lacks an instruction that it uses.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/init.sh
. "${abs_srcdir:?}/tests/init.sh"

provide "$abs_builddir/tests/system/libc-features" libc-features

# without FEATURE COMMAND...: have the C library hide that feature of the CPU.
without() {
  feature=$1
  shift
  checked env GLIBC_TUNABLES="glibc.cpu.hwcaps=-$feature" "$@" | paste -s -d ' ' -
}

# Whether to skip must not depend on the code that is tested.
[ "$(checked libc-features | paste -s -d ' ' -)" = 'AVX2 POPCNT' ] ||
  skip 'there is no avx2 kernel, or the C library does not report its features'
[ "$(without AVX2 libc-features) $(without POPCNT libc-features)" = 'POPCNT AVX2' ] ||
  skip 'this C library cannot hide a feature'

same "$(basenc --kernels | grep -v avx512 | paste -s -d ' ' -)" 'avx2 ssse3 portable'
same "$(without AVX2 basenc --kernels | sed 's/^avx512 //')" 'ssse3 portable'
same "$(without POPCNT basenc --kernels)" 'ssse3 portable'
