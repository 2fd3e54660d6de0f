/* The AVX2 and SSSE3 kernels, which are both built around the byte shuffle
   PSHUFB.  The pshufb-*.c files are compiled once for each.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_KERNEL_X86_PSHUFB_H
#define BASENC_KERNEL_X86_PSHUFB_H

#include "kernel/kernel.h"

extern struct kernel const avx2_kernel;
extern struct kernel const ssse3_kernel;

#endif
