#!/bin/sh
# No kernel is offered on a CPU that lacks an instruction that it uses.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/init.sh
. "${abs_srcdir:?}/tests/init.sh"

# kernels_without FEATURE: have the C library hide that feature of the CPU.
kernels_without() {
  checked env GLIBC_TUNABLES="glibc.cpu.hwcaps=-$1" basenc --kernels | paste -s -d ' ' -
}

basenc --kernels | grep -qx avx2 || skip 'there is no avx2 kernel'
case $(kernels_without AVX2) in *avx2*) skip 'this C library cannot hide a feature' ;; esac
same "$(kernels_without POPCNT)" 'ssse3 portable'
